// Only at run time does it show whether an assertion has to wait. So the work is written once, as a generator that
// yields what it waits for, and stays synchronous unless it does.

export type Work<T> = Generator<PromiseLike<unknown>, T, unknown>;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  const canHaveMethods = (typeof value === "object" && value !== null) || typeof value === "function";
  return canHaveMethods && typeof (value as { then?: unknown }).then === "function";
}

/** Gives a promise only if the work waits. `T` must be no thenable. */
export function perform<T>(work: Work<T>): T | Promise<T> {
  const first = work.next();
  return first.done ? first.value : finish(work, first.value);
}

/** Goes on with work that has begun to wait for `first`. Once it `isGivenUp`, it never ends. */
export async function finish<T>(work: Work<T>, first: PromiseLike<unknown>, isGivenUp?: () => boolean): Promise<T> {
  for (let awaited = first; ;) {
    let resume: () => IteratorResult<PromiseLike<unknown>, T>;
    try {
      const value = await awaited;
      resume = () => work.next(value);
    } catch (error) {
      resume = () => work.throw(error);
    }
    if (isGivenUp?.()) return new Promise(() => {});
    const step = resume();
    if (step.done) return step.value;
    awaited = step.value;
  }
}

/** Gives up on work that would wait. */
export function performNow<T>(work: Work<T>): T | undefined {
  const first = work.next();
  if (first.done) return first.value;
  first.value.then(undefined, () => {});
  return undefined;
}

/** Calls `onWait` if the work has to wait, before it first does. */
export function* noting<T>(work: Work<T>, onWait: () => void): Work<T> {
  const first = work.next();
  if (first.done) return first.value;
  onWait();
  return (yield finish(work, first.value)) as T;
}
