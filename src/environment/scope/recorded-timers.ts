import type { FileTimers } from "./file-timers";
import type { Callback, SetTimer, TimerFunctions } from "./jest-internals";
import { realSource } from "./real-timers";

/**
 * The environment's real timer functions, with their properties. Until `isOver` says so they record each timer, so that
 * it can be dropped, or moved to a clock that is paused.
 */
export function recordedTimers(real: TimerFunctions, timers: FileTimers, isOver: () => boolean): TimerFunctions {
  const source = realSource(real);
  const setter = (set: SetTimer, repeats: boolean): SetTimer => {
    const record = timers.globalSetter(repeats, source);
    return new Proxy(set, {
      apply: (_set, _self, args: [Callback, number?]) =>
        isOver() || typeof args[0] !== "function" ? set(...args) : record(...args),
    });
  };
  const clearer = (clear: (handle: unknown) => void): typeof clear =>
    new Proxy(clear, {
      apply: (_clear, _self, [handle]) => {
        timers.clear(handle);
        clear(handle);
      },
    });
  return {
    setTimeout: setter(real.setTimeout, false),
    setInterval: setter(real.setInterval, true),
    clearTimeout: clearer(real.clearTimeout),
    clearInterval: clearer(real.clearInterval),
  };
}
