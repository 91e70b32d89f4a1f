import { AsyncResource } from "node:async_hooks";

export const TIMER_RESOURCE = "LetsExpectTimer";

/** A clock on which a timer can wait: Node's, jsdom's or a fake one. */
export interface TimerSource {
  now(): number;
  set(fire: () => void, ms: number | undefined, repeats: boolean): unknown;
  clear(handle: unknown): void;
}

/** What a timer needs of the list that it is on while it waits. */
export interface TimerList {
  /** Where a timer that is started again has to wait. Undefined once the test file has ended. */
  readonly source: TimerSource | undefined;
  add(timer: Timer): void;
  remove(timer: Timer): void;
}

/** Carries the AsyncLocalStorage of the code that set a timer to its callback. */
class TimerResource extends AsyncResource {
  /** `--detectOpenHandles` asks this, and takes a resource that lacks it for open. */
  hasRef(): boolean {
    return false;
  }
}

/** The callback, bound to the AsyncLocalStorage of the moment. */
export function inContext(callback: (...args: unknown[]) => void): (...args: unknown[]) => void {
  const resource = new TimerResource(TIMER_RESOURCE);
  return (...args) => resource.runInAsyncScope(callback, undefined, ...args);
}

/** A timeout or an interval that was set in a test's scope. It can move from one clock to another. */
export class Timer {
  /** Where it waits, while it does. */
  source: TimerSource | undefined;
  /** What the clock on which it last waited gave for it. */
  sourceHandle: unknown;
  /** The number that clears it, once someone has been given one. */
  id: number | undefined;
  isRefed = true;
  isCleared = false;
  /** It goes on in real time when its test ends, since a library would stop working without it. */
  outlivesTest = false;
  private dueAt = 0;
  private resource = new TimerResource(TIMER_RESOURCE);

  constructor(
    private readonly list: TimerList,
    readonly callback: () => void,
    readonly delay: number | undefined,
    readonly repeats: boolean,
  ) {}

  start(source: TimerSource): this {
    this.wait(source, this.fire, this.delay, this.repeats);
    return this;
  }

  /** It keeps the time that it has left. */
  moveTo(source: TimerSource): void {
    if (!this.source || this.source === source) return;
    const left = Math.max(0, Math.ceil(this.dueAt - this.source.now()));
    this.wait(source, this.repeats ? () => this.start(source).fire() : this.fire, left, false);
  }

  /** As in Node, this also starts a timer that has fired, but not one that was cleared. */
  refresh(): void {
    const { source } = this.list;
    if (!source || this.isCleared) return;
    if (!this.source) this.resource = new TimerResource(TIMER_RESOURCE);
    this.start(source);
  }

  setId(id: number): number {
    this.id = id;
    if (this.source) this.list.add(this);
    return id;
  }

  setRef(isRefed: boolean): void {
    this.isRefed = isRefed;
    const handle = Object(this.sourceHandle) as Partial<NodeJS.Timeout>;
    if (isRefed) handle.ref?.();
    else handle.unref?.();
  }

  /** Takes it off its clock. `refresh` can still start it again. */
  stop(): void {
    this.source?.clear(this.sourceHandle);
    this.leaveList();
  }

  clear(): void {
    this.isCleared = true;
    this.stop();
  }

  private wait(source: TimerSource, fire: () => void, ms: number | undefined, repeats: boolean): void {
    this.source?.clear(this.sourceHandle);
    this.sourceHandle = source.set(fire, ms, repeats);
    this.source = source;
    this.dueAt = source.now() + (Number(ms) || 0);
    this.list.add(this);
    if (!this.isRefed) this.setRef(false);
  }

  private readonly fire = (): void => {
    if (!this.repeats) this.leaveList();
    else if (this.source) this.dueAt = this.source.now() + (Number(this.delay) || 0);
    this.resource.runInAsyncScope(this.callback);
  };

  private leaveList(): void {
    this.source = undefined;
    this.list.remove(this);
  }
}
