// All that the environment knows of Jest's fake timers beyond their documentation, for @sinonjs/fake-timers 10 to 15.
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
  args?: unknown[];
  delay?: number;
  immediate?: boolean;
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
  /** While this is set, a timer with no delay is given 1 ms. */
  duringTick?: boolean;
  tickMode?: object;
  attachedInterval?: unknown;
  performance?: { now(): number };
  requestAnimationFrame?: SetTimer;
  setImmediate?(callback: Callback, ...args: unknown[]): unknown;
  clearImmediate?(handle: unknown): void;
  tick(ms: number): void;
  next(): void;
  setTickMode?(mode: object): void;
}

export const ASYNC_ADVANCES = ["tickAsync", "nextAsync", "runAllAsync", "runToLastAsync"];

const AUTO_TICK_MS = 20;

interface JestFakeTimers {
  _clock?: SinonClock;
  _fakingTime?: boolean;
}

export function isFaking(timers: object | null): boolean {
  return (timers as JestFakeTimers | null)?._fakingTime === true;
}

export function installedClock({ fakeTimersModern }: JestEnvironment): SinonClock | undefined {
  return isFaking(fakeTimersModern) ? (fakeTimersModern as JestFakeTimers | null)?._clock : undefined;
}

/** The object that has the function which a clock fakes under this name. */
export function ownerOf(name: string, global: typeof globalThis): object {
  return name === "hrtime" || name === "nextTick" ? global.process : global;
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

export function timersOf({ timers = {} }: SinonClock): FakeTimer[] {
  return timers instanceof Map ? [...timers.values()] : Object.values(timers);
}

export function firstTimer(clock: SinonClock): FakeTimer | undefined {
  if (clock.timerHeap) return clock.timerHeap.peek();
  let first: FakeTimer | undefined;
  for (const timer of timersOf(clock)) {
    if (!first || timer.callAt < first.callAt || (timer.callAt === first.callAt && timer.id < first.id)) first = timer;
  }
  return first;
}

/** Fires the first timer. If the clock has passed it, it fires late and once, as a real one does. */
export function fireFirstTimer(clock: SinonClock, timer: FakeTimer): void {
  const { now } = clock;
  const { func, interval, callAt } = timer;
  const isLate = callAt < now;
  if (isLate && interval !== undefined) timer.interval = interval + now - callAt;
  timer.func = (...args) => {
    timer.func = func;
    if (isLate) [timer.interval, clock.now] = [interval, now];
    clock.duringTick = false;
    func(...args);
  };
  clock.next();
}

export function uninstallClock({ global, fakeTimersModern }: JestEnvironment, clock: SinonClock): void {
  const { methods } = clock;
  fakeTimersModern?.useRealTimers();
  // Jest 29 deletes a global on which there is a spy, in place of putting the real one back.
  for (const name of methods) {
    if (!(name in ownerOf(name, global))) Reflect.set(global, name, Reflect.get(clock, `_${name}`));
  }
}

/** Takes the user's own fake timers off the globals. Gives the function that puts them back, timers and all. */
export function suspendClock(environment: JestEnvironment, clock: SinonClock): () => void {
  const { global, fakeTimersModern } = environment;
  const { methods, tickMode, attachedInterval } = clock;
  const fakes = methods.map((name) => {
    const owner = ownerOf(name, global);
    return { owner, name, descriptor: Object.getOwnPropertyDescriptor(owner, name) };
  });
  uninstallClock(environment, clock);
  return () => {
    // Before there were tick modes, `advanceTimers` was a real interval, which has been cleared.
    if (!tickMode && attachedInterval)
      clock.attachedInterval = global.setInterval(() => clock.tick(AUTO_TICK_MS), AUTO_TICK_MS);
    for (const { owner, name, descriptor } of fakes) if (descriptor) Object.defineProperty(owner, name, descriptor);
    clock.methods = methods;
    if (tickMode) clock.setTickMode?.(tickMode);
    Object.assign(fakeTimersModern ?? {}, { _clock: clock, _fakingTime: true } satisfies JestFakeTimers);
  };
}
