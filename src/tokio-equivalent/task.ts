import { setImmediate } from "node:timers";
import { types } from "node:util";
import { placeOf, pointedAt } from "../language/place";
import { CANCELLATION, scopeHost, type ScopedTask } from "../language/test-scope";
import { show } from "./arguments";
import { runAs, type BeginWait, type Waiter } from "./current-task";

export type TaskBody<T> = (signal: AbortSignal) => T | PromiseLike<T>;
export type Outcome<T> = { kind: "value"; value: T } | { kind: "panic"; thrown: unknown } | { kind: "cancelled" };

/** A task that catches its cancellation and waits again would spin for ever, so in the end a wait never returns. */
const MOST_REFUSED_WAITS = 100;

export function describeThrown(thrown: unknown): string {
  return types.isNativeError(thrown) ? thrown.message : show(thrown);
}

/** A function that runs on its own, and can be aborted at this module's waits. */
export class Task<T> implements ScopedTask, Waiter {
  readonly name: string;
  readonly origin = new Error();
  isRunning = false;
  private readonly controller = new AbortController();
  private readonly hasScope: boolean;
  private readonly waits = new Set<() => void>();
  private readonly joiners = new Set<(outcome: Outcome<T>) => void>();
  private outcome: Outcome<T> | undefined;
  private cancellation: Error | undefined;
  /** It was aborted while it waited for something that we can't interrupt. */
  private isDropped = false;
  private refusedWaits = 0;
  private unseen: { thrown: unknown; rejection?: Promise<never> } | undefined;

  constructor(private readonly body: TaskBody<T>) {
    const scope = scopeHost()?.current;
    this.name = body.name;
    this.hasScope = scope !== undefined;
    scope?.adopt(this);
  }

  get unseenFailure(): Error | undefined {
    return this.unseen && this.neverAwaited(this.unseen.thrown);
  }

  isFinished(): boolean {
    return this.outcome !== undefined;
  }

  start(): void {
    if (this.cancellation) return this.finish({ kind: "cancelled" });
    this.isRunning = true;
    runAs(this, () => this.body(this.controller.signal)).then(
      (value) => this.end(this.cancellation ? { kind: "cancelled" } : { kind: "value", value }),
      (thrown) => this.end(this.isCancellation(thrown) ? { kind: "cancelled" } : { kind: "panic", thrown }),
    );
  }

  abort(): void {
    if (this.outcome || this.cancellation) return;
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
    if (this.outcome?.kind === "panic") {
      this.unseen?.rejection?.catch(() => {});
      this.unseen = undefined;
    }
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
    if (this.isDropped || CANCELLATION in Object(thrown)) return true;
    const { name, cause } = Object(thrown) as Partial<Error>;
    return this.cancellation !== undefined && (name === "AbortError" || cause === this.cancellation);
  }

  private end(outcome: Outcome<T>): void {
    this.isRunning = false;
    if (outcome.kind === "panic" && this.joiners.size === 0) {
      const { thrown } = outcome;
      // With no scope to report it, it is a floating rejection, which Jest forgives if the task is joined in time.
      this.unseen = { thrown, rejection: this.hasScope ? undefined : Promise.reject(this.neverAwaited(thrown)) };
    }
    this.finish(outcome);
  }

  private finish(outcome: Outcome<T>): void {
    if (this.outcome) return;
    this.outcome = outcome;
    for (const joiner of this.joiners) joiner(outcome);
    this.joiners.clear();
  }

  private neverAwaited(thrown: unknown): Error {
    const place = placeOf(this.origin);
    const lines = [
      `A task threw and was never awaited: ${describeThrown(thrown)}`,
      `${place ? `It was started at ${place}\n` : ""}If it is meant to throw, await its handle.`,
    ];
    return pointedAt(new Error(lines.join("\n")), thrown, this.origin);
  }
}
