// Jest 30 keeps a floating rejection apart from a test's other errors, and forgives it if it is handled in time.
// Jest 29 does neither, so this does it there. All that the environment knows of circus's books on errors is here.
import type { Circus } from "@jest/types";

type ByPromise = Map<Promise<unknown>, unknown>;

function jestsOwn(owner: Circus.TestEntry | Circus.State): ByPromise | undefined {
  return (owner as { unhandledRejectionErrorByPromise?: ByPromise }).unhandledRejectionErrorByPromise;
}

/** The floating rejections of the running test, alike on every version of Jest. */
export class Rejections {
  /** On Jest 29, the promise of the `error` event that is about to come. */
  private announced: Promise<unknown> | undefined;
  private readonly ours: ByPromise = new Map();
  private knowsOwners = false;

  constructor(private readonly onHandled: (promise: Promise<unknown>) => void) {}

  /** Call it once circus has set its own listeners. */
  start(state: Circus.State): void {
    this.knowsOwners = "unhandledRejectionErrorByPromiseTarget" in state;
    if (jestsOwn(state)) return;
    process.prependListener("unhandledRejection", this.announce);
    process.on("rejectionHandled", this.forgive);
  }

  stop(): void {
    process.off("unhandledRejection", this.announce);
    process.off("rejectionHandled", this.forgive);
  }

  /** The promise that was rejected with the event's error, if one was. */
  promiseOf(event: { promise?: Promise<unknown> }): Promise<unknown> | undefined {
    const promise = event.promise ?? this.announced;
    this.announced = undefined;
    return promise;
  }

  /** Takes back what Jest has just put on the test, and tells whether it was there. */
  take(test: Circus.TestEntry, error: unknown, promise: Promise<unknown> | undefined): boolean {
    const byPromise = jestsOwn(test);
    if (promise && byPromise) return byPromise.delete(promise);
    return test.errors.length > 0 && test.errors.at(-1) === error && (test.errors.pop(), true);
  }

  /** Lets a rejection be handled until its test ends. */
  defer(test: Circus.TestEntry, error: unknown, promise: Promise<unknown>): void {
    if (!jestsOwn(test) && this.take(test, error, promise)) this.ours.set(promise, error);
  }

  /**
   * Whether Node has to tell now of what was rejected or handled. Otherwise Jest would fail the test for a rejection that
   * has just been handled, or blame a later test for one that has just begun to float.
   */
  needsNews(test: Circus.TestEntry): boolean {
    return !this.knowsOwners || (jestsOwn(test)?.size ?? 0) > 0;
  }

  /** The deferred rejections that were not handled in time. */
  endTest(): unknown[] {
    const errors = [...this.ours.values()];
    this.ours.clear();
    return errors;
  }

  private readonly announce = (_error: unknown, promise: Promise<unknown>): void => {
    this.announced = promise;
  };

  private readonly forgive = (promise: Promise<unknown>): void => {
    this.ours.delete(promise);
    this.onHandled(promise);
  };
}
