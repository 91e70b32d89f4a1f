import type { JestEnvironment } from "@jest/environment";
import type { Circus, Config } from "@jest/types";
import { dropOwnFrames, pointedAt } from "../language/place";
import { CANCELLATION, RUNNING_TASKS, SCOPE_HOST, type ClockMode, type ScopeHost } from "../language/test-scope";
import { Rejections } from "./host-rejections";
import { flushRejections, recordRunnerResources } from "./node-internals";
import { installedClock, type SinonClock } from "./scope/jest-internals";
import type * as ScopeBundle from "./scope/scope";
import { TimerForwarders } from "./timer-forwarders";

const DEFAULT_IO_HOLD_LIMIT = 2000;

/** Opens a scope for each test that asks for one. This is all of the environment that a file with no mode loads. */
export class Host implements ScopeHost {
  private readonly isSpec: boolean;
  private readonly ioHoldLimit: number;
  private readonly runnerResources = recordRunnerResources();
  private readonly forwarders = new TimerForwarders();
  private readonly rejections = new Rejections((promise) => this.current?.onRejectionHandled(promise));
  private timers: ScopeBundle.FileTimers | undefined;
  private clockAtLoad: SinonClock | undefined;
  private test: Circus.TestEntry | undefined;
  private scope: ScopeBundle.Scope | undefined;

  constructor(
    private readonly environment: JestEnvironment,
    private readonly config: Config.ProjectConfig,
    testPath: string,
  ) {
    this.ioHoldLimit = readIoHoldLimit(config);
    this.isSpec = /\.letsx?$/.test(testPath);
    // A library may keep a function of `node:timers` long before a test opens a scope, as any test can with pause().
    this.forwarders.install();
    // A getter, because Jest strips the properties of a global's value when the file ends.
    Object.defineProperty(environment.global, SCOPE_HOST, { get: () => this, configurable: true });
  }

  get current(): ScopeBundle.Scope | undefined {
    return this.scope?.isClosed ? undefined : this.scope;
  }

  open(mode: ClockMode): ScopeBundle.Scope {
    const { environment, config, forwarders, runnerResources, ioHoldLimit, clockAtLoad, test } = this;
    if (!test)
      throw pointedAt(
        new Error("The clock belongs to one test. Pause it in `beforeEach`, or in a test that is not `.concurrent`."),
      );
    if (test.concurrent) {
      throw pointedAt(new Error("A file has one clock, which concurrent tests can't share. Remove `.concurrent`."));
    }
    if (this.current) throw pointedAt(new Error("A clock mode clashes with pause() in `beforeEach`. Remove one."));
    const { FileTimers, Scope } = module.require("./environment-scope.js") as typeof ScopeBundle;
    const testOrigin = test.asyncError;
    const timers = (this.timers ??= new FileTimers());
    this.scope = new Scope(mode, {
      environment,
      config,
      forwarders,
      timers,
      clockAtLoad,
      runnerResources,
      ioHoldLimit,
      testOrigin,
    });
    return this.scope;
  }

  handle(event: Circus.Event, state: Circus.State): Promise<void> | undefined {
    switch (event.name) {
      case "setup":
        this.rejections.start(state);
        return;
      case "run_start":
        this.clockAtLoad = installedClock(this.environment);
        return;
      case "test_started":
        this.test = event.test;
        return;
      case "hook_start":
      case "test_fn_start":
        this.current?.expectJestTimer();
        return;
      case "test_fn_success":
      case "test_fn_failure":
        return this.rejections.needsNews(event.test) && this.usesOurRules() ? flushRejections() : undefined;
      case "run_describe_finish":
        // If Jest hears of a floating rejection only after the file, it blames no test, and crashes.
        return this.isSpec && !event.describeBlock.parent ? flushRejections() : undefined;
      case "error":
        this.takeOverError(event.error, this.rejections.promiseOf(event));
        dropOwnFrames(event.error);
        return;
      case "error_handled":
        this.current?.onRejectionHandled(event.promise);
        return;
      case "test_done":
        event.test.errors.push(...this.rejections.endTest());
        event.test.errors.forEach(tidy);
        return this.endTest(event.test);
      default:
        return;
    }
  }

  async dispose(): Promise<void> {
    await this.current?.close();
    this.timers?.endFile();
    this.rejections.stop();
    this.forwarders.uninstall();
    // A task that never ends has left this enabled, which would keep the whole file in memory.
    const tasks = Reflect.get(this.environment.global, RUNNING_TASKS) as { storage: { disable(): void } } | undefined;
    tasks?.storage.disable();
  }

  /** Moves an error that Jest has just put on the running test into the scope, to be part of the test's report. */
  private takeOverError(error: unknown, promise: Promise<unknown> | undefined): void {
    const { test, current } = this;
    const isCancellation = CANCELLATION in Object(error);
    if (!test) return;
    if (current || isCancellation) {
      if (this.rejections.take(test, error, promise) && !isCancellation) current?.blame(error, promise);
    } else if (promise && this.usesOurRules()) {
      this.rejections.defer(test, error, promise);
    }
  }

  /** A file that is no spec and has not loaded `lets-expect/tokio` has its rejections judged by Jest alone. */
  private usesOurRules(): boolean {
    return this.isSpec || RUNNING_TASKS in this.environment.global;
  }

  private endTest(test: Circus.TestEntry): Promise<void> | undefined {
    const closing = this.current?.close();
    const forget = (errors: Error[]): void => {
      test.errors.push(...errors);
      this.test = this.scope = undefined;
    };
    if (closing) return closing.then(forget);
    if (test === this.test) forget([]);
    return undefined;
  }
}

/** Jest keeps an error either alone or with a second one, whose stack leads to the test or hook. */
function tidy(entry: unknown): void {
  const [error, origin] = Array.isArray(entry) ? (entry as [unknown, Error | undefined]) : [entry];
  dropOwnFrames(error);
  if (!origin) return;
  dropOwnFrames(origin);
  // Jest 29 and 30.0 report a timeout by giving that one a message, which a stack that has been read no longer takes up.
  const frames = /\n\s+at [^]*/.exec(origin.stack ?? "")?.[0] ?? "";
  Object.defineProperty(origin, "stack", {
    configurable: true,
    get: () => `${origin.name}: ${origin.message}${frames}`,
    set: (value: unknown) => Object.defineProperty(origin, "stack", { value, writable: true }),
  });
}

function readIoHoldLimit(config: Config.ProjectConfig): number {
  const limit = config.testEnvironmentOptions.ioHoldLimit ?? DEFAULT_IO_HOLD_LIMIT;
  if (typeof limit === "number" && limit > 0) return limit;
  throw new TypeError(
    `testEnvironmentOptions.ioHoldLimit must be a number of milliseconds above 0, not ${JSON.stringify(limit)}.`,
  );
}
