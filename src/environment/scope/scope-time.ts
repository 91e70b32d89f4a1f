import { performance } from "node:perf_hooks";
import { inspect, types } from "node:util";
import type { Config } from "@jest/types";
import { pointedAt } from "../../language/place";
import type { ClockMode, ScopeClock } from "../../language/test-scope";
import type { Activity } from "./activity";
import type { ScopeContext } from "./context";
import type { FailureListener } from "./driver";
import { FakeClock } from "./fake-clock";
import { isFaking, type TimerFunctions } from "./jest-internals";
import { abortSignalTimeout, nodeTimers } from "./node-timers";
import { recordedTimers } from "./recorded-timers";
import { Replacements } from "./replacements";
import { setAsideUsersClock } from "./users-clock";

const LEGACY_CLASH =
  "A clock mode clashes with Jest's legacy fake timers. Remove `legacyFakeTimers`, or remove the mode.";

/** One test's time: real at first, and Jest's fake clock from the first pause on. */
export class ScopeTime implements ScopeClock {
  state: ScopeClock["state"] = "real";
  private fake: FakeClock | undefined;
  /** Added to the fake clock's elapsed time, or else to the real one's, so that `now()` never goes back. */
  private origin = performance.timeOrigin;
  private readonly forTheTest = new Replacements();
  private readonly whileFake = new Replacements();
  private readonly restoreUsersFakeTimers: () => void;
  private isDisposed = false;

  constructor(
    mode: ClockMode,
    private readonly context: ScopeContext,
    private readonly activity: Activity,
    private readonly failures: FailureListener,
  ) {
    const { environment, config, forwarders, timers, testOrigin } = context;
    if (isFaking(environment.fakeTimers) || (mode.paused && config.fakeTimers.legacyFakeTimers)) {
      throw pointedAt(new Error(LEGACY_CLASH), testOrigin);
    }
    const startDate = mode.now === undefined ? this.defaultDate() : parseDate(mode.now, testOrigin);
    const { global } = environment;
    this.restoreUsersFakeTimers = setAsideUsersClock(context);
    const recorded = recordedTimers(global as unknown as TimerFunctions, timers, () => this.isDisposed);
    for (const [name, replacement] of Object.entries(recorded)) this.forTheTest.set(global, name, replacement);
    // The user's own mock of it stays.
    if (global.AbortSignal?.timeout && !environment.moduleMocker?.isMockFunction(global.AbortSignal.timeout)) {
      const timeout = abortSignalTimeout(global, () => (this.isDisposed ? undefined : timers.nodeFunctions));
      this.forTheTest.set(global.AbortSignal, "timeout", timeout);
    }
    forwarders.receiver = nodeTimers(timers.nodeFunctions);
    try {
      if (mode.paused) this.installFake(startDate, () => startDate);
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  now(): number {
    return this.origin + (this.fake ? this.fake.elapsed() : performance.now());
  }

  schedule(callback: () => void, ms: number): () => void {
    if (this.isDisposed) return () => {};
    const timer = this.context.timers.schedule(callback, ms);
    return () => timer.clear();
  }

  pause(): void {
    if (this.context.config.fakeTimers.legacyFakeTimers) throw pointedAt(new Error(LEGACY_CLASH));
    if (this.fake) this.fake.freeze();
    else this.installFake(Date.now(), () => Math.ceil(this.origin + performance.now()));
    this.state = "paused";
  }

  resume(): void {
    this.fake?.flow();
    this.state = "resumed";
  }

  async advance(ms: number): Promise<void> {
    // Tasks that were just spawned get to set their timers first.
    await new Promise<void>((resolve) => this.inTurn("afterAllElse", resolve));
    this.fake?.jump(ms);
    await new Promise<void>((resolve) => this.inTurn("afterAllElse", resolve));
  }

  afterDueTimers(callback: () => void): void {
    this.inTurn("afterDue", callback);
  }

  /** Resolves once the timers that are due at this instant have fired. */
  async caughtUp(): Promise<void> {
    if (this.fake?.driver.hasDueWork()) await new Promise<void>((resolve) => this.inTurn("afterAllElse", resolve));
  }

  hasWork(): boolean {
    return this.fake?.driver.hasWork() ?? false;
  }

  isFrozenByUser(): boolean {
    const { fakeTimers, fakeTimersModern } = this.context.environment;
    return !this.fake && (isFaking(fakeTimersModern) || isFaking(fakeTimers));
  }

  heldBy(): string | undefined {
    return this.state === "paused" && this.hasWork() ? this.fake?.driver.heldBy : undefined;
  }

  suspectedEndlessTimer(): Error | undefined {
    return this.fake?.budget.errorAtTimeout();
  }

  renewBudget(): void {
    this.fake?.budget.renew();
    if (this.hasWork()) this.fake?.driver.wake();
  }

  /** No timer fires after this, although the fake clock still tells the time. */
  stop(): void {
    this.fake?.driver.stop();
    this.context.timers.endTest();
  }

  dispose(): void {
    const { environment, forwarders, timers } = this.context;
    this.isDisposed = true;
    this.removeFake();
    timers.endTest();
    if (isFaking(environment.fakeTimers)) environment.fakeTimers?.useRealTimers();
    environment.fakeTimersModern?.useRealTimers();
    forwarders.receiver = undefined;
    this.forTheTest.restore();
    this.restoreUsersFakeTimers();
  }

  private inTurn(queue: "afterDue" | "afterAllElse", callback: () => void): void {
    if (!this.fake?.driver.isDriving()) return void setImmediate(callback);
    this.fake.driver[queue].push(callback);
    this.fake.driver.wake();
  }

  /** The date that the user's own fake timers show or would show, or else today's. */
  private defaultDate(): number {
    const { environment, config } = this.context;
    if (isFaking(environment.fakeTimersModern)) return environment.fakeTimersModern?.now() ?? Date.now();
    return Number((config.fakeTimers as Config.FakeTimersConfig).now ?? Date.now());
  }

  private installFake(date: number, instant: () => number): void {
    const fake = (this.fake = new FakeClock(this.context, date, this.activity, this.failures));
    this.state = "paused";
    this.context.timers.enter(fake.source);
    // Only now, or a timer that has just been moved would seem to fire early.
    this.origin = instant();

    const { fakeTimers: legacy, fakeTimersModern: modern } = this.context.environment;
    if (!modern) return;
    this.whileFake.set(modern, "useRealTimers", () => this.removeFake());
    this.whileFake.set(modern, "useFakeTimers", (options: Config.FakeTimersConfig = {}) => {
      const configured = this.context.config.fakeTimers as Config.FakeTimersConfig;
      const clash = options.doNotFake?.find((name) => !fake.notFaked.includes(name));
      if (clash && options.doNotFake !== configured.doNotFake) {
        const message = `jest.useFakeTimers() clashes with the paused clock, which fakes ${clash}. Remove the call or the mode.`;
        throw pointedAt(new Error(message));
      }
      if (options.now !== undefined && options.now !== configured.now) modern.setSystemTime(options.now);
    });
    this.whileFake.set(legacy ?? {}, "useFakeTimers", () => {
      throw pointedAt(new Error(LEGACY_CLASH));
    });
  }

  private removeFake(): void {
    if (!this.fake) return;
    this.origin = this.now() - performance.now();
    this.whileFake.restore();
    this.context.timers.leave(this.fake.source);
    this.fake.uninstall();
    this.fake = undefined;
    this.state = "real";
  }
}

function parseDate(now: unknown, testOrigin: unknown): number {
  const isDateLike = typeof now === "string" || typeof now === "number" || types.isDate(now);
  const time = isDateLike ? new Date(now).getTime() : NaN;
  if (!Number.isNaN(time)) return time;
  const message = `\`now\` must be a date such as "2030-01-01T00:00:00Z", a Date or milliseconds, not ${inspect(now)}.`;
  throw pointedAt(new TypeError(message), testOrigin);
}
