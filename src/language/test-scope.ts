// Where the generated tests, the environment and `lets-expect/tokio` meet. Each is bundled alone and
// `jest.resetModules` may load it again, so they find each other through the sandbox's global object.

export const SCOPE_HOST = Symbol.for("lets-expect.scope-host");

/** Holds `{ storage }`, the AsyncLocalStorage by which all copies of `lets-expect/tokio` know the current task. */
export const RUNNING_TASKS = Symbol.for("lets-expect.running-tasks");

/** Marks the error that unwinds an aborted task. It is never a test's failure. */
export const CANCELLATION = Symbol.for("lets-expect.cancellation");

/** Marks an error that only unwinds the user's code, since the test's report has the reason already. */
export const ALREADY_REPORTED = Symbol.for("lets-expect.already-reported");

/** What a clock mode such as `#fake_timers` asks for. */
export interface ClockMode {
  paused: boolean;
  /** The value of `now = ...`, as the user gave it. */
  now?: unknown;
}

/** One test's tasks and clock. */
export interface TestScope {
  /**
   * Runs one stage of the test: its body, and later each `after` block. Rejects with what `work` throws, or without
   * waiting for it when nothing can end it (a deadlock, an endless timer). After Jest's timeout it is called again
   * while an earlier stage still waits; that stage is then given up, and its promise need never settle.
   */
  run(work: () => void | PromiseLike<void>): Promise<void>;
  /** Keeps a paused clock still until `promise` settles. */
  hold<T>(promise: PromiseLike<T>): Promise<T>;
  /** Aborts tasks, drops timers, restores real time, and gives the errors that the test caused and nobody saw. */
  close(): Promise<Error[]>;
}

/** What `lets-expect/tokio` needs of a scope besides. */
export interface TaskScope extends TestScope {
  readonly clock: ScopeClock;
  /** Has the scope abort the task when it closes, and report what the task threw unseen. */
  adopt(task: ScopedTask): void;
}

export interface Clock {
  /** Monotonic milliseconds. */
  now(): number;
  /** Sets a timer, and gives the function that clears it. */
  schedule(callback: () => void, ms: number): () => void;
}

export interface ScopeClock extends Clock {
  /** A `resumed` clock is still the fake one, moving at the pace of real time. */
  readonly state: "real" | "paused" | "resumed";
  pause(): void;
  resume(): void;
  /** Moves a paused clock in one jump, and resolves once the timers that it passed have fired. */
  advance(ms: number): Promise<void>;
  /** Calls back when all else that is due at this instant of a fake clock has run. */
  afterDueTimers(callback: () => void): void;
}

export interface ScopedTask {
  readonly name: string;
  /** Its stack leads to the call that made the task. */
  readonly origin: Error;
  /** Set while the task has thrown and nobody has seen that. */
  readonly unseenFailure: Error | undefined;
  isFinished(): boolean;
  abort(): void;
}

export interface ScopeHost {
  /** Throws an error with the fix when the mode can't be served. */
  open(mode: ClockMode): TaskScope;
  readonly current: TaskScope | undefined;
}

/** Undefined under an environment that is not ours. */
export function scopeHost(): ScopeHost | undefined {
  return (globalThis as { [SCOPE_HOST]?: ScopeHost })[SCOPE_HOST];
}
