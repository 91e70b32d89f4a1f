// Tokio drops the future that a timeout gives up on. A promise can't be dropped, but these can be told that a waiter left.
import { cancellable } from "./current-task";

/** The key of `Withdrawable`'s method. It is the same in every copy of this module. */
export const WAIT = Symbol.for("lets-expect.withdrawable-wait");

export interface Withdrawable<T> {
  /** Waits as `then` does. Gives the function after which it is as if this had never waited. */
  [WAIT](resolve: (value: T) => void, reject: (error: unknown) => void): () => void;
}

export function isWithdrawable<T>(work: PromiseLike<T>): work is PromiseLike<T> & Withdrawable<T> {
  return WAIT in work;
}

/** Being a subclass makes `await` call `then`, by which it learns that someone waits. */
class WithdrawablePromise<T> extends Promise<T> implements Withdrawable<T> {
  static override readonly [Symbol.species] = Promise;
  #waiters = 0;
  #resume: () => void = () => {};
  #suspend: (() => void) | undefined;

  static start<T>(begin: (resolve: (value: T) => void) => (() => void) | void): Promise<T> {
    let resume = (): void => {};
    const promise: WithdrawablePromise<T> = new WithdrawablePromise<T>((resolve, reject) => {
      resume = () => {
        promise.#resume = () => {};
        const waiting = cancellable<void>((leave) => {
          const stop = begin((value) => (resolve(value), leave(), (promise.#suspend = undefined)));
          if (!stop) return;
          promise.#suspend = () => (stop(), leave(), (promise.#resume = resume));
          return () => (stop(), (promise.#suspend = undefined));
        });
        waiting.catch((cancellation) => (promise.#ignoreRejection(), reject(cancellation)));
      };
    });
    resume();
    return promise;
  }

  override then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.#waiters++;
    this.#resume();
    return super.then(onValue, onError);
  }

  [WAIT](resolve: (value: T) => void, reject: (error: unknown) => void): () => void {
    void this.then(resolve, reject);
    return () => {
      if (--this.#waiters === 0) this.#suspend?.();
    };
  }

  /** An aborted task may have started this wait without awaiting it. */
  #ignoreRejection(): void {
    void super.then(undefined, () => {});
  }
}

/**
 * A cancellable wait that begins at once. It is stopped when the last of its waiters has withdrawn, and begun again if
 * it is awaited after that. `begin` gives the function that stops it, unless it has resolved already.
 */
export const withdrawable = WithdrawablePromise.start;
