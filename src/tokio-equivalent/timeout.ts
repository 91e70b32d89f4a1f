import { setTimeout } from "node:timers";
import type { Result } from "../language/result";
import { checkDuration, isThenable, refuse } from "./arguments";
import { cancellable } from "./current-task";
import { Task, type TaskBody } from "./task";
import { after, drivenClock, manualClock, nextTurn } from "./time-source";
import { isWithdrawable, WAIT } from "./withdrawable";

/** The error of a `timeout` whose time ran out. */
export class Elapsed extends Error {
  override readonly name = "Elapsed";

  constructor() {
    super("deadline has elapsed");
  }
}

/** Gives `Ok(value)` if `work` ends within `ms`, and otherwise `Err(Elapsed)`. A function is then aborted, as a task. */
export function timeout<T>(ms: number, work: PromiseLike<T> | TaskBody<T>): Promise<Result<T, Elapsed>> {
  const duration = checkDuration("timeout", ms);
  if (typeof work !== "function" && !isThenable(work)) refuse("timeout", "a promise or a function as its work", work);
  return cancellable((resolve, reject) => {
    let isOver = false;
    let clearTimer = (): void => {};
    const end = (): void => {
      isOver = true;
      clearTimer();
    };
    const giveUp = waitFor(
      work,
      (value) => (end(), resolve({ ok: true, value })),
      (error) => (end(), reject(error)),
    );
    if (isOver) return;

    clearTimer = after(duration, () =>
      afterTies(() => {
        if (isOver) return;
        isOver = true;
        giveUp();
        const elapse = (): void => resolve({ ok: false, error: new Elapsed() });
        // A task's `finally` blocks get to run before the caller goes on.
        if (isThenable(work)) elapse();
        else nextTurn(elapse);
      }),
    );
    return () => {
      if (!isOver) giveUp();
      end();
    };
  });
}

/** Gives the function that stops the wait, and the work too if that is a function. */
function waitFor<T>(
  work: PromiseLike<T> | TaskBody<T>,
  succeed: (value: T) => void,
  fail: (error: unknown) => void,
): () => void {
  if (isThenable(work)) {
    const promise = work as PromiseLike<T>;
    if (isWithdrawable(promise)) return promise[WAIT](succeed, fail);
    Promise.resolve(promise).then(succeed, fail);
    return () => {};
  }
  const task = new Task(work);
  task.start();
  const leave = task.join((outcome) => {
    switch (outcome.kind) {
      case "value":
        return succeed(outcome.value);
      case "panic":
        outcome.failure.handled();
        return fail(outcome.thrown);
      case "cancelled":
        // It is cancelled from elsewhere only when its test ends, and then nobody waits for this any more.
        return;
    }
  });
  return () => (leave(), task.abort());
}

/** Gives work that ends at the deadline itself the time to say so. */
function afterTies(callback: () => void): void {
  const driven = drivenClock();
  if (driven) driven.afterDueTimers(callback);
  else if (manualClock()) nextTurn(callback);
  // A real sleep that woke too soon has gone back to sleep for a millisecond.
  else setTimeout(callback, 1);
}
