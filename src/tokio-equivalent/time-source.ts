import { performance } from "node:perf_hooks";
import { setImmediate } from "node:timers";
import { scopeHost, type Clock, type ScopeClock } from "../language/test-scope";

/** A longer delay overflows, on real and fake timers alike, and fires at once. */
const LONGEST_DELAY = 2 ** 31 - 1;
/** Node counts whole milliseconds, so a real timer may fire this much too soon. */
const ROUNDING_MS = 2;

/** The clock of the user's own `jest.useFakeTimers()`. */
interface ManualClock {
  now: number;
  performance?: { now(): number; timeOrigin?: unknown };
  jump(ms: number): void;
}

const host = scopeHost();

export function scopeClock(): ScopeClock | undefined {
  return host?.current?.clock;
}

/** The scope's clock, if that is a fake one. */
export function drivenClock(): ScopeClock | undefined {
  const clock = scopeClock();
  return clock?.state === "real" ? undefined : clock;
}

export function manualClock(): ManualClock | undefined {
  return (setTimeout as { clock?: ManualClock }).clock;
}

export function currentClock(): Clock {
  const driven = drivenClock();
  if (driven) return driven;
  const manual = manualClock();
  if (manual) return onGlobalTimers(() => monotonicTime(manual));
  return scopeClock() ?? onGlobalTimers(() => performance.timeOrigin + performance.now());
}

function monotonicTime({ now, performance }: ManualClock): number {
  return performance ? (Number(performance.timeOrigin) || 0) + performance.now() : now;
}

function onGlobalTimers(now: () => number): Clock {
  const [set, clear] = [setTimeout, clearTimeout];
  return {
    now,
    schedule(callback, ms) {
      const handle = set(callback, ms);
      return () => clear(handle);
    },
  };
}

/** Calls back after a whole number of milliseconds, however many, and never sooner. Gives the function that stops it. */
export function after(ms: number, callback: () => void): () => void {
  if (ms === Infinity) return () => {};
  if (ms === 0) return nextTurn(callback);
  const clock = currentClock();
  const deadline = clock.now() + ms;
  let clear: () => void;
  const arm = (delay: number): void => {
    const check = (): void => {
      const left = deadline - clock.now();
      if (left > 0 && (delay > LONGEST_DELAY || left < ROUNDING_MS)) arm(Math.ceil(left));
      else callback();
    };
    clear = clock.schedule(check, Math.min(delay, LONGEST_DELAY));
  };
  arm(ms);
  return () => clear();
}

/** Calls back in the next real turn of the event loop, whatever is faked. */
export function nextTurn(callback: () => void): () => void {
  let isWanted = true;
  setImmediate(() => isWanted && callback());
  return () => void (isWanted = false);
}
