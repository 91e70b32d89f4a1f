import { performance } from "node:perf_hooks";
import type { TimerFunctions } from "./jest-internals";
import type { TimerSource } from "./timer";

export function realSource({ setTimeout, setInterval, clearTimeout }: TimerFunctions): TimerSource {
  return {
    now: () => performance.now(),
    set: (fire, ms, repeats) => (repeats ? setInterval : setTimeout)(fire, ms),
    clear: (handle) => clearTimeout(handle),
  };
}

/** Node's own timers, which nothing in a test file can replace. */
export const NODE_TIMERS = realSource(globalThis as unknown as TimerFunctions);
