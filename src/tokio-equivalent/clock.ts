import { pointedAt } from "../language/place";
import { scopeHost } from "../language/test-scope";
import { checkDuration, isThenable, refuse } from "./arguments";
import { cancellable } from "./current-task";
import { currentClock, manualClock, nextTurn, scopeClock } from "./time-source";

function fail(message: string): never {
  throw pointedAt(new Error(message));
}

/** The current instant in milliseconds. It never goes back, and `jest.setSystemTime` does not move it. */
export function now(): number {
  return currentClock().now();
}

/** Pauses the clock until `resume()` or the end of the test. It then jumps to the next timer whenever the test is idle. */
export function pause(): void {
  if (manualClock())
    fail("pause() clashes with jest.useFakeTimers(), which has stopped the clock already. Remove one.");
  if (scopeClock()?.state === "paused") fail("pause() was called, but the clock is already paused.");
  const host = scopeHost();
  if (!host) {
    const environment = "document" in globalThis ? "lets-expect/environment/jsdom" : "lets-expect/environment";
    fail(`pause() needs our environment. Start the file with: /** @jest-environment ${environment} */`);
  }
  (host.current ?? host.open({ paused: false })).clock.pause();
}

/** Lets a paused clock go on from where it stands, at the pace of real time. */
export function resume(): void {
  if (manualClock()) fail("resume() can't start the clock of jest.useFakeTimers(). Call jest.useRealTimers().");
  const clock = scopeClock();
  if (clock?.state !== "paused") fail("resume() was called, but the clock is not paused.");
  clock.resume();
}

/** Moves a paused clock by `ms` in one jump. The timers that it passes fire late, and once. */
export function advance(ms: number): Promise<void> {
  const duration = checkDuration("advance", ms);
  if (duration === Infinity) refuse("advance", "a finite duration", ms, RangeError);
  const clock = scopeClock();
  if (clock?.state === "paused") return cancellable((resolve) => void clock.advance(duration).then(resolve));
  const manual = manualClock();
  if (!manual) fail("advance() was called, but the clock is not paused. Add #fake_timers, or call pause() first.");
  const turn = (): Promise<void> => cancellable((resolve) => nextTurn(resolve));
  return turn().then(() => {
    // The clock of Jest 29 can't jump until it has had a timer.
    clearTimeout(setTimeout(() => {}));
    manual.jump(duration);
    return turn();
  });
}

/** Keeps a paused clock from jumping until `promise` settles, and settles as that does. */
export function hold<T>(promise: PromiseLike<T>): Promise<T> {
  if (!isThenable(promise)) refuse("hold", "a promise, as in hold(work())", promise);
  const held = scopeHost()?.current?.hold(promise) ?? Promise.resolve(promise);
  return cancellable((resolve, reject) => void held.then(resolve, reject));
}
