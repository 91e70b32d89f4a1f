import { performance } from "node:perf_hooks";
import { timerState } from "../node-internals";
import type { Callback, SetTimer, TimerFunctions } from "./jest-internals";

interface Entry {
  run(): void;
  clear(): void;
  dueAt: number;
  period: number | undefined;
}

/** The real timers that a test has set, kept so that they can be dropped, or moved to a clock that is paused. */
export class RealTimers {
  private readonly entries = new Map<unknown, Entry>();
  private isOver = false;

  /** The same functions, with their properties, but recorded. */
  recording(base: TimerFunctions): TimerFunctions {
    const { setTimeout, setInterval, clearTimeout, clearInterval } = base;
    const setter = (set: SetTimer, repeats: boolean): SetTimer =>
      new Proxy(set, {
        apply: (_set, _self, [callback, ms, ...args]: [Callback, number?, ...unknown[]]) => {
          if (this.isOver || typeof callback !== "function") return set(callback, ms, ...args);
          const delay = Number(ms) || 0;
          const entry: Entry = {
            run: () => {
              if (repeats) entry.dueAt = performance.now() + delay;
              else this.entries.delete(handle);
              callback.apply(handle, args);
            },
            clear: () => clearTimeout(handle),
            dueAt: performance.now() + delay,
            period: repeats ? delay : undefined,
          };
          const handle = set(entry.run, ms);
          this.entries.set(handle, entry);
          return handle;
        },
      });
    const clearer = (clear: (handle: unknown) => void): typeof clear =>
      new Proxy(clear, {
        apply: (_clear, _self, [handle]) => {
          this.forget(handle);
          clear(handle);
        },
      });
    return {
      setTimeout: setter(setTimeout, false),
      setInterval: setter(setInterval, true),
      clearTimeout: clearer(clearTimeout),
      clearInterval: clearer(clearInterval),
    };
  }

  /** Each timer keeps the time that it has left, and its handle still clears it. */
  moveTo(clock: TimerFunctions): void {
    const now = performance.now();
    for (const [handle, entry] of this.entries) {
      if (!timerState(handle).isLive) continue;
      entry.clear();
      const { run, period, dueAt } = entry;
      let moved = clock.setTimeout(
        () => {
          if (period !== undefined) moved = clock.setInterval(run, period);
          run();
        },
        Math.max(0, Math.ceil(dueAt - now)),
      );
      entry.clear = () => clock.clearTimeout(moved);
    }
  }

  dropAll(): void {
    this.isOver = true;
    for (const handle of this.entries.keys()) this.forget(handle);
  }

  private forget(handle: unknown): void {
    const entry = this.entries.get(handle);
    this.entries.delete(handle);
    entry?.clear();
  }
}
