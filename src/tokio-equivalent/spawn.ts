import { pointedAt } from "../language/place";
import type { Result } from "../language/result";
import { refuse } from "./arguments";
import { cancellable } from "./current-task";
import { describeThrown } from "./failure";
import { Task, type Outcome, type TaskBody } from "./task";
import { WAIT } from "./withdrawable";

/** Why a task gave no value. If it threw, what it threw is the `cause`. */
export class JoinError extends Error {
  override readonly name = "JoinError";

  isCancelled(): boolean {
    return !this.isPanic();
  }

  isPanic(): boolean {
    return "cause" in this;
  }
}

/** Awaiting it gives `Ok(value)` or `Err(JoinError)`. */
export class JoinHandle<T> implements PromiseLike<Result<T, JoinError>> {
  readonly #task: Task<T>;
  #result: Result<T, JoinError> | undefined;

  /** Handles come from `spawn`. */
  constructor(task: Task<T>) {
    this.#task = task;
  }

  /** Ends the task at its next wait, and fires its signal. A finished task keeps its value. */
  abort(): void {
    this.#task.abort();
  }

  isFinished(): boolean {
    return this.#task.isFinished();
  }

  then<A = Result<T, JoinError>, B = never>(
    onJoined?: ((result: Result<T, JoinError>) => A | PromiseLike<A>) | null,
    onAborted?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return cancellable<Result<T, JoinError>>((resolve) => this[WAIT](resolve)).then(onJoined, onAborted);
  }

  /** For `timeout`, which has to stop waiting when its time runs out. */
  [WAIT](resolve: (result: Result<T, JoinError>) => void): () => void {
    return this.#task.join((outcome) => resolve((this.#result ??= this.#resultOf(outcome))));
  }

  #resultOf(outcome: Outcome<T>): Result<T, JoinError> {
    const err = (error: JoinError): Result<T, JoinError> => ({ ok: false, error: pointedAt(error, this.#task.origin) });
    switch (outcome.kind) {
      case "value":
        return { ok: true, value: outcome.value };
      case "panic": {
        const { thrown, failure } = outcome;
        failure.joined();
        const result = err(new JoinError(`The task panicked: ${describeThrown(thrown)}`, { cause: thrown }));
        return failure.isHandled ? result : watched(result, () => failure.handled());
      }
      case "cancelled":
        return err(new JoinError("The task was cancelled"));
    }
  }
}

/** The same result, but it tells when `ok` or `error` is read. `await` reads only `then`. */
function watched<R extends object>(result: R, onRead: () => void): R {
  return new Proxy(result, {
    get(target, key) {
      if (key === "ok" || key === "error") onRead();
      return Reflect.get(target, key);
    },
  });
}

/** Runs `task` on its own. It starts once the caller awaits or returns, never inside this call. */
export function spawn<T>(task: TaskBody<T>): JoinHandle<T> {
  if (typeof task !== "function") refuse("spawn", "a function, as in spawn(() => work())", task);
  const spawned = new Task(task);
  void Promise.resolve().then(() => spawned.start());
  return new JoinHandle(spawned);
}
