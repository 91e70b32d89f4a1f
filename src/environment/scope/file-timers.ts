import type { Callback, SetTimer, TimerFunctions } from "./jest-internals";
import { NODE_TIMERS } from "./real-timers";
import { Timeout } from "./timeout-handle";
import { Timer, type TimerList, type TimerSource } from "./timer";

/** The timers that the scopes of one test file have set, and that still wait. A library may keep one for many tests. */
export class FileTimers implements TimerList {
  source: TimerSource | undefined = NODE_TIMERS;
  private readonly waiting = new Set<Timer>();
  private readonly byId = new Map<number, Timer>();

  /** `node:timers`, on the clock of the moment. They give a `Timeout` under jsdom too. */
  readonly nodeFunctions: TimerFunctions = {
    setTimeout: this.setter(false, (timer) => new Timeout(timer)),
    setInterval: this.setter(true, (timer) => new Timeout(timer)),
    clearTimeout: (handle) => void this.clear(handle),
    clearInterval: (handle) => void this.clear(handle),
  };

  /** A global `setTimeout` or `setInterval`. Its handles are of the kind that the environment's own would be. */
  globalSetter(repeats: boolean, source?: TimerSource): SetTimer {
    const handleOf = (timer: Timer): unknown => {
      const { sourceHandle } = timer;
      if (typeof sourceHandle === "number") return timer.setId(sourceHandle);
      // Anything else comes from a mock.
      return Symbol.toPrimitive in Object(sourceHandle) ? new Timeout(timer) : sourceHandle;
    };
    return this.setter(repeats, handleOf, source);
  }

  schedule(callback: () => void, ms: number): Timer {
    return new Timer(this, callback, ms, false).start(this.source ?? NODE_TIMERS);
  }

  find(handle: unknown): Timer | undefined {
    return typeof handle === "object" && handle ? Timeout.timerOf(handle) : this.byId.get(Number(handle));
  }

  /** Tells whether the handle was one of ours. */
  clear(handle: unknown): boolean {
    const timer = this.find(handle);
    timer?.clear();
    return timer !== undefined;
  }

  add(timer: Timer): void {
    this.waiting.add(timer);
    if (timer.id !== undefined) this.byId.set(timer.id, timer);
  }

  remove(timer: Timer): void {
    this.waiting.delete(timer);
    if (timer.id !== undefined) this.byId.delete(timer.id);
  }

  /** Makes a fake clock the clock of the moment, and moves every timer to it. */
  enter(source: TimerSource): void {
    this.source = source;
    for (const timer of this.waiting) timer.moveTo(source);
  }

  /** Goes back to real time, and drops the timers of the fake clock. */
  leave(source: TimerSource): void {
    if (this.source) this.source = NODE_TIMERS;
    for (const timer of this.waiting) if (timer.source === source) drop(timer);
  }

  endTest(): void {
    for (const timer of this.waiting) drop(timer);
  }

  endFile(): void {
    this.source = undefined;
    for (const timer of this.waiting) timer.stop();
  }

  private setter(repeats: boolean, handleOf: (timer: Timer) => unknown, source?: TimerSource): SetTimer {
    return (callback: Callback, ms, ...args) => {
      const timer = new Timer(this, () => callback.apply(handle, args), ms, repeats);
      // A mock may call back before there is a handle.
      let handle: unknown = undefined;
      return (handle = handleOf(timer.start(source ?? this.source ?? NODE_TIMERS)));
    };
  }
}

function drop(timer: Timer): void {
  if (timer.outlivesTest) timer.moveTo(NODE_TIMERS);
  else timer.stop();
}
