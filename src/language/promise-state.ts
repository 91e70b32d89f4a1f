import { inspect, types } from "node:util";

const BRIEFLY = { depth: 0, colors: false, customInspect: false, maxStringLength: 0, showHidden: false };

function printsPending(promise: Promise<unknown>): boolean {
  return /^[^{]*\{\s*<pending>/.test(inspect(promise, BRIEFLY));
}

/**
 * Tells a promise's state at once, and without handling its rejection as `then` would. Only `inspect` can do that.
 * Undefined for another thenable, or if Node prints promises in a new way.
 */
export function peekIsSettled(promise: unknown): boolean | undefined {
  return types.isPromise(promise) && printsPending(new Promise(() => {})) ? !printsPending(promise) : undefined;
}
