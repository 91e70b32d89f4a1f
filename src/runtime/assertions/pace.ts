// How `eventually` lets time pass: on the real clock, on the test's own, or by advancing Jest's fake timers.
import { performance } from "node:perf_hooks";
import { clearTimeout as clearRealTimeout, setTimeout as setRealTimeout } from "node:timers";
import { type Clock, scopeHost } from "../../language/test-scope";
import { getJest } from "../../matchers/jest-tools";
import { isMock } from "../../matchers/mocks";

export const INTERVAL = 50;
/** Under Jest's fake timers, how much real time the tries of one `eventually` get in all for real I/O. */
const REAL_PATIENCE = 1000;

export interface Pace {
  /** Milliseconds since it was made. */
  elapsed(): number;
  /** Lets `ms` pass, or less if `work` ends sooner. */
  pass(ms: number, work?: Promise<unknown>): Promise<void>;
  /** Clears its timer, so that a `pass` under way never ends. */
  stop(): void;
}

const REAL_CLOCK: Clock = {
  now: () => performance.now(),
  schedule(callback, ms) {
    const timer = setRealTimeout(callback, ms);
    return () => clearRealTimeout(timer);
  },
};

export function currentPace(): Pace {
  const clock = scopeHost()?.current?.clock;
  if (clock && clock.state !== "real") return new ClockPace(clock);
  const real = new ClockPace(clock ?? REAL_CLOCK);
  return hasFakeTimers() ? new FakeTimersPace(real) : real;
}

/** Jest has no way to ask. A modern fake has its `clock`, and the legacy ones are all mocks, which one spy is not. */
function hasFakeTimers(): boolean {
  const timers = [setTimeout, clearTimeout, setInterval, clearInterval];
  return timers.some((each) => Object.hasOwn(each, "clock")) || timers.every(isMock);
}

class ClockPace implements Pace {
  private readonly start: number;
  private clearTimer: (() => void) | undefined;
  private isStopped = false;

  constructor(private readonly clock: Clock) {
    this.start = clock.now();
  }

  elapsed(): number {
    return Math.round(this.clock.now() - this.start);
  }

  pass(ms: number, work?: Promise<unknown>): Promise<void> {
    return new Promise((resolve) => {
      if (this.isStopped) return;
      const clearTimer = (this.clearTimer = this.clock.schedule(resolve, ms));
      const end = (): void => (clearTimer(), resolve());
      work?.then(end, end);
    });
  }

  stop(): void {
    this.isStopped = true;
    this.clearTimer?.();
  }
}

class FakeTimersPace implements Pace {
  private advanced = 0;
  private patience = REAL_PATIENCE;

  constructor(private readonly real: Pace) {}

  elapsed(): number {
    return this.advanced;
  }

  async pass(ms: number, work?: Promise<unknown>): Promise<void> {
    let hasEnded = false;
    const end = (): boolean => (hasEnded = true);
    work?.then(end, end);
    const target = this.advanced + ms;
    do {
      // A try may wait for a fake timer or for real I/O, and there is no telling which.
      if (work) await this.real.pass(this.patience > 0 ? INTERVAL : 1, work);
      if (hasEnded) return;
      if (work) this.patience -= INTERVAL;
      await this.advance(Math.min(INTERVAL, target - this.advanced));
    } while (this.advanced < target && !hasEnded);
  }

  stop(): void {
    this.real.stop();
  }

  private async advance(ms: number): Promise<void> {
    const jest = getJest();
    this.advanced += ms;
    // Legacy timers have no asynchronous form, nor has Jest before 29.5.
    if (jest.advanceTimersByTimeAsync && Object.hasOwn(clearTimeout, "clock")) await jest.advanceTimersByTimeAsync(ms);
    else jest.advanceTimersByTime(ms);
    // What the timers set off may go on in a real one, as React's rendering does.
    await this.real.pass(1);
  }
}
