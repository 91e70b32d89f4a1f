import { inspect } from "node:util";

const BRIEFLY = { depth: 0, colors: false, customInspect: false, maxStringLength: 0, showHidden: false };

function looksPending(promise: Promise<unknown>): boolean {
  return /^[^{]*\{\s*<pending>/.test(inspect(promise, BRIEFLY));
}

/** Only `inspect` tells this without a delay. On a Node that words it in another way, the answer is always no. */
export function hasSettled(promise: Promise<unknown>): boolean {
  return !looksPending(promise) && looksPending(new Promise(() => {}));
}
