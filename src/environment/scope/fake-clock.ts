import { AsyncResource } from "node:async_hooks";
import { performance } from "node:perf_hooks";
import { promisify } from "node:util";
import type { Config } from "@jest/types";
import type { Activity } from "./activity";
import type { ScopeContext } from "./context";
import { Driver, type FailureListener } from "./driver";
import { ASYNC_ADVANCES, takeInstalledClock } from "./jest-internals";
import type { Callback, SetTimer, SinonClock, TimerFunctions } from "./jest-internals";
import { Replacements } from "./replacements";
import { TimerBudget } from "./timer-budget";

const TIMER_NAMES = ["setTimeout", "setInterval", "clearTimeout", "clearInterval"] as const;
const ALWAYS_FAKE: string[] = [...TIMER_NAMES, "Date"];
const ALWAYS_REAL: Config.FakeableAPI[] = ["nextTick", "queueMicrotask", "setImmediate", "clearImmediate"];
const JEST_TIMER_LIMIT = 100_000;

/** Jest's own fake clock, installed for one test and given a driver. */
export class FakeClock {
  readonly timers: TimerFunctions;
  readonly driver: Driver;
  readonly budget: TimerBudget;
  /** What stays real under this clock. */
  readonly notFaked: string[];
  private readonly clock: SinonClock;
  private readonly replacements = new Replacements();
  private readonly beneath: TimerFunctions;

  constructor(
    private readonly context: ScopeContext,
    private readonly startDate: number,
    private readonly activity: Activity,
    failures: FailureListener,
  ) {
    const { environment, config } = context;
    const configured = config.fakeTimers as Config.FakeTimersConfig;
    const doNotFake = [...ALWAYS_REAL, ...(configured.doNotFake ?? []).filter((name) => !ALWAYS_FAKE.includes(name))];
    const { setTimeout, setInterval, clearTimeout, clearInterval } = environment.global as unknown as TimerFunctions;
    this.beneath = { setTimeout, setInterval, clearTimeout, clearInterval };
    this.notFaked = doNotFake;
    environment.fakeTimersModern?.useFakeTimers({ now: startDate, doNotFake, advanceTimers: false });
    this.timers = this.clock = takeInstalledClock(environment.global);
    this.budget = new TimerBudget(configured.timerLimit || JEST_TIMER_LIMIT);
    this.driver = new Driver(this.clock, activity, this.budget, failures);
    this.watchTimers();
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
    this.context.environment.fakeTimersModern?.useRealTimers();
    this.forwardStaleCopies();
  }

  private defineNow(descriptor: PropertyDescriptor): void {
    Object.defineProperty(this.clock, "now", { ...descriptor, configurable: true, enumerable: true });
  }

  private watchTimers(): void {
    const { clock, budget, driver } = this;
    const watching = (set: SetTimer, repeats: boolean): SetTimer => {
      return (callback, ms, ...args) => {
        driver.wake();
        if (typeof callback !== "function") return set(callback, ms, ...args);
        const origin = repeats || budget.wantsOrigins ? new Error() : undefined;
        // As with a real timer, the callback sees the AsyncLocalStorage of the code that set it.
        const resource = this.activity.unwatched(newTimerResource);
        const fire: Callback = (...args) => {
          if (origin && (!repeats || budget.wantsOrigins)) budget.noteOrigin(origin);
          resource.runInAsyncScope(callback, handle, ...args);
        };
        const handle = set(fire, ms, ...args);
        return handle;
      };
    };
    for (const name of ["setTimeout", "setInterval", "requestAnimationFrame"] as const) {
      const set = clock[name];
      if (set) this.replacements.set(clock, name, watching(set, name === "setInterval"));
    }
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

  /** A module that loaded during the test, or a spy that is restored later, still has this clock's functions. */
  private forwardStaleCopies(): void {
    const { global } = this.context.environment;
    for (const name of TIMER_NAMES) {
      let isForwarding = false;
      Reflect.set(this.clock, name, (...args: unknown[]): unknown => {
        // The stale copy may be the global itself by now.
        if (isForwarding) return Reflect.apply(this.beneath[name], undefined, args);
        isForwarding = true;
        try {
          return Reflect.apply(global[name], undefined, args);
        } finally {
          isForwarding = false;
        }
      });
    }
    this.defineNow({ get: () => Date.now(), set: () => {} });
  }
}

function newTimerResource(): AsyncResource {
  return new AsyncResource("LetsExpectTimer", { requireManualDestroy: true });
}
