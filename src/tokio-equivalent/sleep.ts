import { checkDuration, refuse } from "./arguments";
import { hold } from "./clock";
import { cancellable } from "./current-task";
import { after, currentClock, nextTurn } from "./time-source";

/** Waits for at least `ms`, rounded up to a whole millisecond. */
export function sleep(ms: number): Promise<void> {
  const duration = checkDuration("sleep", ms);
  return cancellable((resolve) => after(duration, resolve));
}

/** Waits until `now()` reaches `instant`. */
export function sleepUntil(instant: number): Promise<void> {
  if (typeof instant !== "number" || Number.isNaN(instant)) {
    refuse("sleepUntil", "an instant as a number of milliseconds, such as now() + 100", instant);
  }
  return sleep(Math.max(0, instant - currentClock().now()));
}

/** Lets the other tasks run. No time passes on a paused clock. */
export function yieldNow(): Promise<void> {
  return hold(new Promise((resolve) => nextTurn(resolve)));
}
