import { performance } from "node:perf_hooks";
import { promisify } from "node:util";
import type { Config } from "@jest/types";
import type { Activity } from "./activity";
import type { ScopeContext } from "./context";
import { Driver, type FailureListener } from "./driver";
import { ASYNC_ADVANCES, takeInstalledClock, uninstallClock } from "./jest-internals";
import type { Callback, SetTimer, SinonClock } from "./jest-internals";
import { forwardKeptCopies } from "./kept-copies";
import { Replacements } from "./replacements";
import { inContext, type TimerSource } from "./timer";
import { TimerBudget } from "./timer-budget";

const ALWAYS_FAKE: string[] = ["setTimeout", "setInterval", "clearTimeout", "clearInterval", "Date"];
const ALWAYS_REAL: Config.FakeableAPI[] = ["nextTick", "queueMicrotask", "setImmediate", "clearImmediate"];
const JEST_TIMER_LIMIT = 100_000;

/** Jest's own fake clock, installed for one test and given a driver. */
export class FakeClock {
  readonly source: TimerSource;
  readonly driver: Driver;
  readonly budget: TimerBudget;
  /** What stays real under this clock. */
  readonly notFaked: string[];
  private readonly clock: SinonClock;
  private readonly replacements = new Replacements();

  constructor(
    private readonly context: ScopeContext,
    private readonly startDate: number,
    activity: Activity,
    failures: FailureListener,
  ) {
    const { environment, config } = context;
    const configured = config.fakeTimers as Config.FakeTimersConfig;
    const doNotFake = [...ALWAYS_REAL, ...(configured.doNotFake ?? []).filter((name) => !ALWAYS_FAKE.includes(name))];
    this.notFaked = doNotFake;
    environment.fakeTimersModern?.useFakeTimers({ now: startDate, doNotFake, advanceTimers: false });
    this.clock = takeInstalledClock(environment.global);
    this.budget = new TimerBudget(configured.timerLimit || JEST_TIMER_LIMIT);
    this.driver = new Driver(this.clock, activity, this.budget, failures);
    this.source = this.timerSource();
    this.recordTimers();
    this.watchAnimationFrames();
    this.watchPromisified();
    this.yieldToManualAdvances();
  }

  /** Milliseconds since the clock was installed, whatever `jest.setSystemTime` did. */
  elapsed(): number {
    return this.clock.performance?.now() ?? this.clock.now - this.startDate;
  }

  jump(ms: number): void {
    this.clock.now += ms;
  }

  /** Lets the clock's time pass as real time does, from where it stands. */
  flow(): void {
    let offset = this.clock.now - performance.now();
    this.defineNow({
      get: () => Math.floor(performance.now() + offset),
      set: (now: number) => void (offset += now - this.clock.now),
    });
    this.driver.isFlowing = true;
    this.driver.wake();
  }

  freeze(): void {
    this.defineNow({ value: this.clock.now, writable: true });
    this.driver.isFlowing = false;
    this.driver.wake();
  }

  uninstall(): void {
    this.driver.stop();
    this.replacements.restore();
    const { environment } = this.context;
    uninstallClock(environment, this.clock);
    // For good: a module that loaded during the test, or a spy that is restored later, still has this clock's functions.
    forwardKeptCopies(this.clock, environment.global, new Replacements());
  }

  private defineNow(descriptor: PropertyDescriptor): void {
    Object.defineProperty(this.clock, "now", { ...descriptor, configurable: true, enumerable: true });
  }

  private timerSource(): TimerSource {
    const { setTimeout, setInterval, clearTimeout } = this.clock;
    return {
      now: () => this.elapsed(),
      set: (fire, ms, repeats) => {
        if (!repeats) return setTimeout(this.watched(fire, false), ms);
        // As in Node, a period is at least 1 ms. With none, the interval would always be the first timer.
        return setInterval(this.watched(fire, true), Number(ms) >= 1 ? ms : 1);
      },
      clear: clearTimeout,
    };
  }

  /** Wakes the driver for a new timer, and lets the budget know where the timer was set. */
  private watched(callback: Callback, repeats: boolean): Callback {
    const { budget } = this;
    this.driver.wake();
    if (!repeats && !budget.wantsOrigins) return callback;
    const origin = new Error();
    return (...args) => {
      if (!repeats || budget.wantsOrigins) budget.noteOrigin(origin);
      callback(...args);
    };
  }

  private recordTimers(): void {
    const { clock, source } = this;
    const { timers } = this.context;
    for (const name of ["setTimeout", "setInterval"] as const) {
      const [refuse, record] = [clock[name], timers.globalSetter(name === "setInterval", source)];
      const set: SetTimer = (callback, ...rest) =>
        (typeof callback === "function" ? record : refuse)(callback, ...rest);
      this.replacements.set(clock, name, set);
    }
    for (const name of ["clearTimeout", "clearInterval"] as const) {
      const clear = clock[name];
      this.replacements.set(clock, name, (handle: unknown) => void (timers.clear(handle) || clear(handle)));
    }
  }

  private watchAnimationFrames(): void {
    const request = this.clock.requestAnimationFrame;
    if (!request) return;
    this.replacements.set(this.clock, "requestAnimationFrame", (callback: Callback) =>
      request(typeof callback === "function" ? this.watched(inContext(callback), false) : callback),
    );
  }

  /** The clock's own `promisify(setTimeout)` sets its timer directly, and so would not wake the driver. */
  private watchPromisified(): void {
    const { global } = this.context.environment;
    const promisified = (ms?: number, value?: unknown): Promise<unknown> =>
      new global.Promise((resolve) => this.clock.setTimeout(() => resolve(value), ms));
    Object.defineProperty(global.setTimeout, promisify.custom, { value: promisified, configurable: true });
  }

  private yieldToManualAdvances(): void {
    for (const name of ASYNC_ADVANCES) {
      const advance = Reflect.get(this.clock, name) as (...args: unknown[]) => Promise<unknown>;
      this.replacements.set(this.clock, name, (...args: unknown[]) => {
        this.driver.manualAdvances++;
        return advance(...args).finally(() => this.driver.manualAdvances--);
      });
    }
  }
}
