// All that the environment knows of Jest's fake timers beyond their documentation, for @sinonjs/fake-timers 13 to 15.
import type { JestEnvironment } from "@jest/environment";

export type Callback = (...args: unknown[]) => void;
export type SetTimer = (callback: Callback, ms?: number, ...args: unknown[]) => unknown;

export interface TimerFunctions {
  setTimeout: SetTimer;
  setInterval: SetTimer;
  clearTimeout(handle: unknown): void;
  clearInterval(handle: unknown): void;
}

export interface FakeTimer {
  id: number;
  func: Callback;
  callAt: number;
  createdAt: number;
  interval?: number;
}

/** The faked globals call this object's methods by name, so replacing a method reaches every copy of them. */
export interface SinonClock extends TimerFunctions {
  now: number;
  methods: string[];
  timers?: Map<number, FakeTimer> | Record<string, FakeTimer>;
  timerHeap?: { peek(): FakeTimer | undefined };
  tickMode?: object;
  performance?: { now(): number };
  requestAnimationFrame?: SetTimer;
  next(): void;
  setTickMode?(mode: object): void;
}

export const ASYNC_ADVANCES = ["tickAsync", "nextAsync", "runAllAsync", "runToLastAsync"];

interface JestFakeTimers {
  _clock?: SinonClock;
  _fakingTime?: boolean;
}

export function isFaking(timers: object | null): boolean {
  return (timers as JestFakeTimers | null)?._fakingTime === true;
}

/** Takes the clock that was just installed, and removes the mark by which libraries detect fake timers. */
export function takeInstalledClock(global: object): SinonClock {
  const { setTimeout } = global as { setTimeout: { clock?: SinonClock } };
  const { clock } = setTimeout;
  if (!clock) throw new Error("The paused clock needs Jest's modern fake timers, which this environment lacks.");
  // Seeing the mark, Testing Library would advance the clock itself, and wait for no I/O.
  delete setTimeout.clock;
  return clock;
}

export function firstTimer(clock: SinonClock): FakeTimer | undefined {
  if (clock.timerHeap) return clock.timerHeap.peek();
  let first: FakeTimer | undefined;
  for (const timer of clock.timers instanceof Map ? clock.timers.values() : Object.values(clock.timers ?? {})) {
    if (!first || timer.callAt < first.callAt || (timer.callAt === first.callAt && timer.id < first.id)) first = timer;
  }
  return first;
}

/** Fires the first timer. If the clock has passed it, it fires late and once, as a real one does. */
export function fireFirstTimer(clock: SinonClock, timer: FakeTimer): void {
  const { now } = clock;
  const { func, interval, callAt } = timer;
  if (callAt < now) {
    if (interval !== undefined) timer.interval = interval + now - callAt;
    timer.func = (...args) => {
      Object.assign(timer, { func, interval });
      clock.now = now;
      func(...args);
    };
  }
  clock.next();
}

/** Takes the user's own fake timers off the globals. Gives the function that puts them back, timers and all. */
export function suspendFakeTimers({ global, fakeTimersModern }: JestEnvironment): () => void {
  const clock = (fakeTimersModern as JestFakeTimers | null)?._clock;
  if (!clock || !isFaking(fakeTimersModern)) return () => {};
  const { methods, tickMode } = clock;
  const fakes = methods.map((name) => {
    const owner: object = name === "hrtime" || name === "nextTick" ? global.process : global;
    return { owner, name, descriptor: Object.getOwnPropertyDescriptor(owner, name) };
  });
  fakeTimersModern?.useRealTimers();
  return () => {
    for (const { owner, name, descriptor } of fakes) if (descriptor) Object.defineProperty(owner, name, descriptor);
    clock.methods = methods;
    if (tickMode) clock.setTickMode?.(tickMode);
    Object.assign(fakeTimersModern ?? {}, { _clock: clock, _fakingTime: true } satisfies JestFakeTimers);
  };
}
