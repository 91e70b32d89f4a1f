// Where the generated tests, the environment and `lets-expect/tokio` meet. Each is bundled alone and
// `jest.resetModules` may load it again, so they find each other through the sandbox's global object.

export const SCOPE_HOST = Symbol.for("lets-expect.scope-host");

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

export interface ScopeHost {
  /** Throws an error with the fix when the mode can't be served. */
  open(mode: ClockMode): TestScope;
  readonly current: TestScope | undefined;
}

/** Undefined under an environment that is not ours. */
export function scopeHost(): ScopeHost | undefined {
  return (globalThis as { [SCOPE_HOST]?: ScopeHost })[SCOPE_HOST];
}
