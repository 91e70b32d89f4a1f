// The entry of the bundle that is loaded when a test first asks for a clock mode.
import { performance } from "node:perf_hooks";
import { setImmediate as realTurn } from "node:timers/promises";
import { inspect, types } from "node:util";
import { placeOf, pointedAt } from "../../language/place";
import type { ClockMode, ScopedTask, TaskScope } from "../../language/test-scope";
import { Activity } from "./activity";
import type { ScopeContext } from "./context";
import { watchForDeadlock } from "./deadlock";
import { Replacements } from "./replacements";
import { ScopeTime } from "./scope-time";

export { FileTimers } from "./file-timers";

/** How long the `finally` blocks of aborted tasks may keep a finished test waiting for real I/O. */
const UNWINDING_LIMIT = 1000;
const MOST_TASKS_LISTED = 10;

export class Scope implements TaskScope {
  readonly clock: ScopeTime;
  isClosed = false;
  private isClosing = false;
  private readonly activity: Activity;
  private readonly tasks: ScopedTask[] = [];
  private readonly replacements = new Replacements();
  private errors: { error: Error; promise?: unknown }[] = [];
  private stage: { fail(error: Error): void; stopWatching(): void } | undefined;

  constructor(
    mode: ClockMode,
    private readonly context: ScopeContext,
  ) {
    this.activity = new Activity(context.runnerResources, context.ioHoldLimit);
    this.clock = new ScopeTime(mode, context, this.activity, {
      timerThrew: (error) => this.blame(error),
      timersNeverEnd: (error) => this.failStage(pointedAt(error, error, context.testOrigin)),
    });
    this.activity.start();
    this.holdWhileCompiling();
  }

  run(work: () => void | PromiseLike<void>): Promise<void> {
    this.giveUpStage();
    return new Promise((resolve, reject) => {
      const ending =
        (settle: (outcome?: unknown) => void) =>
        (outcome: unknown): void => {
          if (this.stage !== stage) return;
          stage.stopWatching();
          this.stage = undefined;
          settle(outcome);
        };
      const stage = { fail: ending(reject), stopWatching: this.isClosing ? () => {} : this.watch() };
      this.stage = stage;
      this.clock.renewBudget();
      (async () => work())().then(
        ending(() => resolve()),
        stage.fail,
      );
    });
  }

  hold<T>(promise: PromiseLike<T>): Promise<T> {
    const release = this.activity.hold();
    // `be_ready` and `yieldNow` hold for one turn, and should then see all that happens at this instant.
    return Promise.resolve(promise).finally(() => this.clock.caughtUp().then(release));
  }

  adopt(task: ScopedTask): void {
    this.tasks.push(task);
    if (this.isClosing) task.abort();
  }

  /** Records an error that nothing caught. `promise` is the one that was rejected with it, if any. */
  blame(thrown: unknown, promise?: unknown): void {
    const how = promise ? "A promise that nothing awaits was rejected with" : "Nothing caught";
    const error = types.isNativeError(thrown)
      ? thrown
      : pointedAt(new Error(`${how} ${inspect(thrown)}`), thrown, this.context.testOrigin);
    if (!this.errors.some((known) => known.error === error)) this.errors.push({ error, promise });
  }

  /** A rejection may be handled late, as long as the test has not ended. */
  onRejectionHandled(promise: unknown): void {
    this.errors = this.errors.filter((known) => known.promise !== promise);
  }

  expectJestTimer(): void {
    this.activity.ignoreNextTimer();
  }

  async close(): Promise<Error[]> {
    if (this.isClosing) return [];
    this.giveUpStage();
    this.isClosing = true;
    this.clock.stop();
    await this.endTasks();
    this.activity.stop();
    this.replacements.restore();
    this.clock.dispose();
    this.isClosed = true;
    return [...this.errors.map(({ error }) => error), ...this.tasks.flatMap((task) => task.unseenFailure ?? [])];
  }

  /** V8 compiles WebAssembly on threads of its own, of which Node tells nothing. */
  private holdWhileCompiling(): void {
    const wasm: Record<string, (...args: unknown[]) => Promise<unknown>> = Object(
      this.context.environment.global.WebAssembly,
    );
    for (const name of ["compile", "instantiate"]) {
      const real = wasm[name];
      if (real) this.replacements.set(wasm, name, (...args: unknown[]) => this.hold(real(...args)));
    }
  }

  private async endTasks(): Promise<void> {
    // A task may be on its way to throwing, which an abort would hide.
    if (this.waitingTasks().length > 0) await realTurn();
    for (const task of this.tasks) task.abort();
    const deadline = performance.now() + UNWINDING_LIMIT;
    // At least one turn of the event loop, in which Node tells of floating rejections.
    await realTurn();
    while (this.waitingTasks().length > 0 && this.activity.holdReason() && performance.now() < deadline) {
      await new Promise((resolve) => this.activity.unwatched(() => setTimeout(resolve, 1)));
    }
  }

  private watch(): () => void {
    const mayWake = (): boolean => this.clock.hasWork() || this.activity.mayWake();
    return this.activity.unwatched(() =>
      watchForDeadlock(mayWake, () => {
        const fix = this.clock.isFrozenByUser()
          ? "Timers stand still after jest.useFakeTimers(). Use #fake_timers in its place, or advance them yourself."
          : "Settle what it awaits. If work that Node can't see will do that, wrap the promise in hold().";
        this.failStage(this.stuck(`Deadlock: the test waits, and no timer or I/O is left that could wake it.\n${fix}`));
      }),
    );
  }

  private failStage(error: Error): void {
    if (this.stage) this.stage.fail(error);
    else this.blame(error);
  }

  /** Jest's timeout says nothing of why a stage still waits, so this adds what is known. */
  private giveUpStage(): void {
    if (!this.stage) return;
    this.stage.stopWatching();
    this.stage = undefined;
    const holdReason = this.clock.heldBy();
    const endlessTimer = this.clock.suspectedEndlessTimer();
    if (endlessTimer) this.blame(endlessTimer);
    else if (holdReason) this.blame(this.stuck(`When the time ran out, the paused clock was held by ${holdReason}.`));
    else if (this.waitingTasks().length > 0) this.blame(this.stuck("When the time ran out, tasks were unfinished."));
  }

  private stuck(headline: string): Error {
    const tasks = this.waitingTasks();
    const lines = tasks
      .slice(0, MOST_TASKS_LISTED)
      .map(({ name, origin }) => `- ${name || "a task"}, started at ${placeOf(origin) ?? "an unknown place"}`);
    if (tasks.length > lines.length) lines.push(`- and ${tasks.length - lines.length} more`);
    const message = [headline, ...(tasks.length > 0 ? ["", "Tasks that wait:", ...lines] : [])].join("\n");
    return pointedAt(new Error(message), tasks[0]?.origin, this.context.testOrigin);
  }

  private waitingTasks(): ScopedTask[] {
    return this.tasks.filter((task) => !task.isFinished());
  }
}
