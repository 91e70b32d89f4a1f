import type { ScopeContext } from "./context";
import { installedClock, suspendClock, timersOf, type Callback, type SinonClock } from "./jest-internals";
import { forwardKeptCopies } from "./kept-copies";
import { Replacements } from "./replacements";

/**
 * Takes the user's own fake timers off the globals for one test, and has the copies that libraries kept of them follow
 * the test's clock. Gives the function that puts them back.
 */
export function setAsideUsersClock(context: ScopeContext): () => void {
  const { environment, clockAtLoad } = context;
  const installed = installedClock(environment);
  const reinstall = installed && suspendClock(environment, installed);
  const replacements = new Replacements();
  for (const clock of new Set([installed, clockAtLoad])) if (clock) forward(clock, context, replacements);
  return () => {
    replacements.restore();
    reinstall?.();
  };
}

function forward(clock: SinonClock, { environment, timers }: ScopeContext, replacements: Replacements): void {
  const { clearTimeout, clearImmediate } = clock;
  forwardKeptCopies(clock, environment.global, replacements);

  // React's scheduler sets no other timer while it waits for one with no delay, so that one must not be dropped.
  const { setTimeout } = clock;
  replacements.set(clock, "setTimeout", (callback: Callback, ms?: number, ...args: unknown[]) => {
    const handle = setTimeout(callback, ms, ...args);
    const timer = timers.find(handle);
    if (timer && !ms) timer.outlivesTest = true;
    return handle;
  });

  // A kept `promisify(setTimeout)` puts its timer straight on the clock. The only sign of that is a reading of the time.
  const setAside = new Set(timersOf(clock));
  const readTime = Object.getOwnPropertyDescriptor(clock, "now")?.get;
  let isDue = false;
  const takeNewTimers = (): void => {
    isDue = false;
    for (const { id, func, args = [], delay, immediate } of timersOf(clock).filter((timer) => !setAside.has(timer))) {
      (immediate ? clearImmediate : clearTimeout)?.(id);
      if (immediate) clock.setImmediate?.(func, ...args);
      else clock.setTimeout(func, delay, ...args);
    }
  };
  replacements.define(clock, "now", {
    get: () => {
      if (!isDue) void Promise.resolve().then(takeNewTimers);
      isDue = true;
      return readTime?.();
    },
    set: () => {},
  });
}
