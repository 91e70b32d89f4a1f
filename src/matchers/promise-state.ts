// Looks at a promise without handling its rejection, which any `then` would do.
import { inspect, types } from "node:util";

const PRINTED = /^[^{]*\bPromise\b[^{]*\{\s*(<pending>)?/;

/** Only `inspect` tells a promise's state. Undefined for another thenable, or if Node prints promises in a new way. */
export function peekIsSettled(promise: unknown): boolean | undefined {
  if (!types.isPromise(promise)) return undefined;
  const printsPending = (value: unknown): boolean =>
    PRINTED.exec(
      inspect(value, { depth: 0, customInspect: false, colors: false, showHidden: false, maxStringLength: 0 }),
    )?.[1] !== undefined;
  return printsPending(new Promise(() => {})) ? !printsPending(promise) : undefined;
}

/** `await`, `then` and `Promise.all` each read a promise's `constructor`. Gives the function that ends the watch. */
export function watchForAwait(promise: object, onAwait: () => void): () => void {
  const { constructor } = promise;
  const get = (): unknown => (onAwait(), constructor);
  const isWatched =
    !Object.hasOwn(promise, "constructor") &&
    Reflect.defineProperty(promise, "constructor", { get, configurable: true });
  if (!isWatched) onAwait();
  return () => void (isWatched && Reflect.deleteProperty(promise, "constructor"));
}
