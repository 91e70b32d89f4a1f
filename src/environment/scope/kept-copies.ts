// A module that loads while timers are faked may keep that clock's functions. These keep working once it is off the globals.
import { ownerOf, type SinonClock } from "./jest-internals";
import type { Replacements } from "./replacements";

type AnyCall = (...args: unknown[]) => unknown;

const SETTERS = ["setTimeout", "setInterval", "setImmediate", "requestAnimationFrame", "requestIdleCallback"];
const CLEARERS = ["clearTimeout", "clearInterval", "clearImmediate", "cancelAnimationFrame", "cancelIdleCallback"];
const OTHERS = ["queueMicrotask", "nextTick", "hrtime"];

/** Has the functions of a clock that is not installed call the globals of the moment. */
export function forwardKeptCopies(clock: SinonClock, global: typeof globalThis, replacements: Replacements): void {
  for (const name of [...SETTERS, ...CLEARERS, ...OTHERS]) {
    const own = Reflect.get(clock, name) as AnyCall | undefined;
    if (!own) continue;
    const forward = forwarder(() => ownerOf(name, global), name);
    // What is cleared may have been set while the clock was installed.
    replacements.set(clock, name, CLEARERS.includes(name) ? (id: unknown) => (own(id), forward(id)) : forward);
  }
  if (clock.performance) {
    replacements.set(
      clock.performance,
      "now",
      forwarder(() => global.performance, "now"),
    );
  }
  replacements.define(clock, "now", { get: forwarder(() => global.Date, "now"), set: () => {} });
}

function forwarder(owner: () => object, name: string): AnyCall {
  const first = owner();
  const firstMethod = Reflect.get(first, name) as AnyCall;
  let isForwarding = false;
  return (...args) => {
    // The copy is the global itself once a spy on it has been restored too late.
    if (isForwarding) return Reflect.apply(firstMethod, first, args);
    isForwarding = true;
    try {
      const current = owner();
      return Reflect.apply(Reflect.get(current, name) as AnyCall, current, args);
    } finally {
      isForwarding = false;
    }
  };
}
