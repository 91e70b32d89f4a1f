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
