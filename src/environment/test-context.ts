// jest-circus makes an AsyncLocalStorage for each test file and never disables it. Before Node 24 every promise pays for
// each storage that is enabled, so in one process the fortieth file runs far slower than the first.
import { AsyncLocalStorage } from "node:async_hooks";

type Storage = AsyncLocalStorage<unknown>;

/** Call it as the tests start. It gives the function that disables this file's storage. */
export function catchTestContext(): () => void {
  const { prototype } = AsyncLocalStorage;
  const original = prototype.run;
  const found = new Set<Storage>();
  const restore = (): void => {
    if (prototype.run === catching) prototype.run = original;
  };
  // The storage is private to jest-circus, and shows itself only when it first runs a test or a hook.
  function catching(this: Storage, store: unknown, ...rest: unknown[]): unknown {
    if (typeof store === "object" && store !== null && "test" in store && isCircusEntry(store)) {
      found.add(this);
      restore();
    }
    return Reflect.apply(original, this, [store, ...rest]);
  }
  prototype.run = catching as Storage["run"];
  return () => {
    restore();
    for (const storage of found) storage.disable();
  };
}

function isCircusEntry({ test, hook }: { test: unknown; hook?: unknown }): boolean {
  return "asyncError" in Object(test ?? hook);
}
