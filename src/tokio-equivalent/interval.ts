import { checkDuration, refuse } from "./arguments";
import { after, currentClock } from "./time-source";
import { withdrawable } from "./withdrawable";

export interface IntervalOptions {
  /** What follows a tick that is over 5 ms late: catch up (the default), restart from now, or return to the grid. */
  missedTick?: "burst" | "delay" | "skip";
}

export interface Interval extends AsyncIterable<number> {
  /** Waits for the next tick, and gives the instant for which it was scheduled. */
  tick(): Promise<number>;
}

const MISSED_AFTER_MS = 5;

const AFTER_MISSED_TICK = {
  burst: (due: number, _now: number, period: number) => due + period,
  delay: (_due: number, now: number, period: number) => now + period,
  skip: (due: number, now: number, period: number) => due + period * (Math.floor((now - due) / period) + 1),
};

/** Ticks at once, and then every `ms`. It has a timer only while a tick is awaited, so it needs no stopping. */
export function interval(ms: number, options: IntervalOptions = {}): Interval {
  const period = checkDuration("interval", ms);
  if (period === 0 || period === Infinity) refuse("interval", "a finite, non-zero period", ms, RangeError);
  const { missedTick = "burst", ...unknown } = Object(options) as IntervalOptions;
  if (typeof options !== "object" || Object.keys(unknown).length > 0 || !Object.hasOwn(AFTER_MISSED_TICK, missedTick)) {
    refuse("interval", 'the options { missedTick: "burst" | "delay" | "skip" }', options);
  }

  let next = currentClock().now();
  const tick = (): Promise<number> => {
    const due = next;
    return withdrawable((resolve) => {
      const take = (): void => {
        const now = currentClock().now();
        // Calls that overlap share a tick, so one that lost a race has not used it up.
        if (next === due)
          next = AFTER_MISSED_TICK[now > due + MISSED_AFTER_MS ? missedTick : "burst"](due, now, period);
        resolve(due);
      };
      const left = Math.ceil(due - currentClock().now());
      return left > 0 ? after(left, take) : take();
    });
  };

  return {
    tick,
    async *[Symbol.asyncIterator]() {
      for (;;) yield await tick();
    },
  };
}
