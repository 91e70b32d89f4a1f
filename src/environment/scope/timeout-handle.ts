import { callerOf } from "./caller";
import type { Timer } from "./timer";

/** All of undici's timeouts hang on one unreferenced timer, of half a second or a second. */
const LONGEST_SHARED_TIMER_MS = 1000;
const IN_A_PACKAGE = /[\\/]node_modules[\\/]/;

/** What `setTimeout` gives under Node. It follows its timer from clock to clock, and from test to test. */
export class Timeout {
  /** A plain field, so that two handles are not equal in an assertion. */
  readonly id: number;
  readonly #timer: Timer;

  constructor(timer: Timer) {
    this.#timer = timer;
    this.id = Number(timer.sourceHandle);
  }

  static timerOf(handle: object): Timer | undefined {
    return #timer in handle ? handle.#timer : undefined;
  }

  ref(): this {
    if (!this.#timer.isRefed) this.#timer.outlivesTest = false;
    this.#timer.setRef(true);
    return this;
  }

  unref(): this {
    const timer = this.#timer;
    timer.setRef(false);
    if (!timer.repeats && (timer.delay ?? 0) <= LONGEST_SHARED_TIMER_MS) {
      timer.outlivesTest ||= IN_A_PACKAGE.test(callerOf(this.unref));
    }
    return this;
  }

  hasRef(): boolean {
    return this.#timer.isRefed;
  }

  refresh(): this {
    this.#timer.refresh();
    return this;
  }

  close(): this {
    this.#timer.clear();
    return this;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  [Symbol.toPrimitive](): number {
    return this.#timer.setId(this.id);
  }

  // Node's own fields, which some libraries read. Its `clearTimeout` sets the first to null, and then asks the second.

  get _onTimeout(): (() => void) | null {
    return this.#timer.isCleared ? null : this.#timer.callback;
  }

  set _onTimeout(callback: unknown) {
    if (!callback) this.close();
  }

  get _destroyed(): boolean {
    return this.#timer.source === undefined;
  }

  get _idleTimeout(): number {
    return this.#timer.isCleared ? -1 : Number(this.#timer.delay) || 1;
  }

  get _repeat(): number | null {
    return this.#timer.repeats ? Number(this.#timer.delay) || 1 : null;
  }
}
