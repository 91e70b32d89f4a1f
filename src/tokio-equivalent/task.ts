import { setImmediate } from "node:timers";
import { types } from "node:util";
import { peekIsSettled } from "../language/promise-state";
import { isStrict } from "../language/strict";
import { CANCELLATION, scopeHost, type ScopedTask } from "../language/test-scope";
import { enterTask, leaveTask, type BeginWait, type Waiter } from "./current-task";
import { isFailedAssertion, TaskFailure } from "./failure";

export type TaskBody<T> = (signal: AbortSignal) => T | PromiseLike<T>;
export type Outcome<T> =
  { kind: "value"; value: T } | { kind: "panic"; thrown: unknown; failure: TaskFailure } | { kind: "cancelled" };

/** A task that catches its cancellation and waits again would spin for ever, so in the end a wait never returns. */
const MOST_REFUSED_WAITS = 100;

/** A function that runs on its own, and can be aborted at this module's waits. */
export class Task<T> implements ScopedTask, Waiter {
  readonly name: string;
  readonly origin = new Error();
  readonly isStrict = isStrict();
  readonly hasScope: boolean;
  isRunning = false;
  private readonly controller = new AbortController();
  private readonly waits = new Set<() => void>();
  private readonly joiners = new Set<(outcome: Outcome<T>) => void>();
  /** What the body gave. It settles a little before the outcome is recorded. */
  private ending: Promise<T> | undefined;
  private outcome: Outcome<T> | undefined;
  private cancellation: Error | undefined;
  /** It was aborted while it waited for something that we can't interrupt. */
  private isDropped = false;
  private refusedWaits = 0;
  private failure: TaskFailure | undefined;

  constructor(private readonly body: TaskBody<T>) {
    const scope = scopeHost()?.current;
    this.name = body.name;
    this.hasScope = scope !== undefined;
    scope?.adopt(this);
  }

  get unseenFailure(): Error | undefined {
    return this.failure?.error;
  }

  isFinished(): boolean {
    return this.outcome !== undefined || peekIsSettled(this.ending) === true;
  }

  start(): void {
    if (this.cancellation) return this.finish({ kind: "cancelled" });
    this.isRunning = true;
    this.ending = enterTask(this, () => promiseOf(() => this.body(this.controller.signal)));
    this.ending.then(
      (value) => this.end(this.cancellation ? { kind: "cancelled" } : { kind: "value", value }),
      (thrown) => this.end(this.isCancellation(thrown) ? { kind: "cancelled" } : this.panic(thrown)),
    );
  }

  abort(): void {
    if (this.cancellation || this.isFinished()) return;
    this.cancellation = Object.assign(new Error("The task was aborted"), { name: "AbortError" });
    Object.defineProperty(this.cancellation, CANCELLATION, { value: true });
    this.isDropped = this.waits.size === 0;
    for (const interrupt of this.waits) interrupt();
    this.controller.abort(this.cancellation);
    // What it waits for may never come. It gets one turn to answer its signal, and then nobody waits for it.
    if (this.isRunning && this.isDropped) setImmediate(() => this.finish({ kind: "cancelled" }));
  }

  /** Gives the function that withdraws the joiner. */
  join(joiner: (outcome: Outcome<T>) => void): () => void {
    if (this.outcome) joiner(this.outcome);
    else this.joiners.add(joiner);
    return () => this.joiners.delete(joiner);
  }

  wait<V>(begin: BeginWait<V>): Promise<V> {
    let interrupt = (): void => {};
    const waiting = new Promise<V>((resolve, reject) => {
      let callOff: (() => void) | void = undefined;
      const leaving =
        <A>(settle: (argument: A) => void) =>
        (argument: A): void => {
          this.waits.delete(interrupt);
          settle(argument);
        };
      interrupt = () => {
        callOff?.();
        // The task may have started this wait without awaiting it.
        waiting.catch(() => {});
        leaving(reject)(this.cancellation);
      };
      if (this.cancellation) return;
      this.waits.add(interrupt);
      callOff = begin(leaving(resolve), leaving(reject));
    });
    if (!this.cancellation) return waiting;
    if (this.refusedWaits++ < MOST_REFUSED_WAITS) interrupt();
    else this.finish({ kind: "cancelled" });
    return waiting;
  }

  /** In Tokio a dropped task would never have seen its wait fail, so what it throws then is no panic. */
  private isCancellation(thrown: unknown): boolean {
    if (CANCELLATION in Object(thrown)) return true;
    // An assertion that fails before its handle has said "cancelled" did not fail for want of what it waited for.
    if (this.isDropped) return this.outcome !== undefined || !isFailedAssertion(thrown);
    const { name, cause } = Object(thrown) as Partial<Error>;
    return this.cancellation !== undefined && (name === "AbortError" || cause === this.cancellation);
  }

  private panic(thrown: unknown): Outcome<T> {
    this.failure = new TaskFailure(thrown, this);
    return { kind: "panic", thrown, failure: this.failure };
  }

  private end(outcome: Outcome<T>): void {
    this.isRunning = false;
    leaveTask();
    this.finish(outcome);
    this.failure?.announced();
  }

  private finish(outcome: Outcome<T>): void {
    if (this.outcome) return;
    this.outcome = outcome;
    for (const joiner of this.joiners) joiner(outcome);
    this.joiners.clear();
  }
}

/** The body's own promise if it gives one, since a promise that follows another settles later than that. */
function promiseOf<T>(body: () => T | PromiseLike<T>): Promise<T> {
  try {
    const result = body();
    return types.isPromise(result) ? (result as Promise<T>) : Promise.resolve(result);
  } catch (thrown) {
    return Promise.reject(thrown);
  }
}
