import { A_REAL_TIMER, AN_IMMEDIATE, RECENT_IO, type Activity } from "./activity";
import { fireFirstTimer, firstTimer, type FakeTimer, type SinonClock } from "./jest-internals";
import type { TimerBudget } from "./timer-budget";

export interface FailureListener {
  timerThrew(error: unknown): void;
  timersNeverEnd(error: Error): void;
}

/** A timer with no delay needs no jump, so it waits only for work that is about to run, and only for this many steps. */
const MOST_DEFERRALS = 10;
/** After this many `setTimeout(f, 0)` in a row each takes a millisecond, as in Node, so that polling sees time pass. */
const FREE_ZERO_DELAYS = 1000;
const POLL_WHILE_HELD_MS = 1;
const POLL_WITHOUT_TIMERS_MS = 25;

/** Fires a fake clock's timers, one in each turn of the event loop, and jumps to the next when the test is idle. */
export class Driver {
  /** When set, time passes by itself and there are no jumps. */
  isFlowing = false;
  /** While one of Jest's asynchronous advances runs, the clock is Jest's to move. */
  manualAdvances = 0;
  /** Called in order, one in each turn, once no timer is due. */
  readonly afterDue: (() => void)[] = [];
  /** Likewise, after those. */
  readonly afterAllElse: (() => void)[] = [];
  /** What forbade the last jump, if anything did. */
  heldBy: string | undefined;
  private nextTurn: NodeJS.Immediate | undefined;
  private nextPoll: NodeJS.Timeout | undefined;
  private deferrals = 0;
  /** How many timers with no delay have fired ahead of the queues, which polling must not starve. */
  private timersAheadOfQueues = 0;
  private zeroDelays = 0;
  private isStopped = false;

  constructor(
    private readonly clock: SinonClock,
    private readonly activity: Activity,
    private readonly budget: TimerBudget,
    private readonly failures: FailureListener,
  ) {}

  /** Looks at the clock in the next turn of the event loop. */
  wake(): void {
    if (this.nextTurn || this.isStopped) return;
    if (this.nextPoll) clearTimeout(this.nextPoll);
    this.nextPoll = undefined;
    this.nextTurn = this.activity.unwatched(this.setNextTurn);
  }

  stop(): void {
    this.isStopped = true;
    clearImmediate(this.nextTurn);
    clearTimeout(this.nextPoll);
  }

  hasWork(): boolean {
    return firstTimer(this.clock) !== undefined || this.hasQueued();
  }

  hasDueWork(): boolean {
    return this.isDue(firstTimer(this.clock)) || this.afterDue.length > 0;
  }

  /** Whether a callback that is queued now would be called in good time. */
  isDriving(): boolean {
    return !this.isStopped && this.manualAdvances === 0;
  }

  private readonly setNextTurn = (): NodeJS.Immediate => setImmediate(this.step);

  private readonly step = (): void => {
    this.nextTurn = undefined;
    if (this.budget.isSpent) return;
    if (this.manualAdvances > 0) return this.poll(POLL_WHILE_HELD_MS);
    const timer = firstTimer(this.clock);
    if (this.isDue(timer) || this.hasQueued()) return this.runDue(this.isDue(timer) ? timer : undefined);
    if (!timer) return this.poll(POLL_WITHOUT_TIMERS_MS);
    if (this.isFlowing) return this.poll(POLL_WHILE_HELD_MS);
    const holdReason = this.activity.holdReason();
    if (holdReason !== RECENT_IO) this.heldBy = holdReason;
    if (holdReason) return this.waitFor(holdReason);
    this.zeroDelays = 0;
    this.fire(timer, true);
  };

  private isDue(timer: FakeTimer | undefined): boolean {
    return timer !== undefined && timer.callAt <= this.clock.now;
  }

  private hasQueued(): boolean {
    return this.afterDue.length + this.afterAllElse.length > 0;
  }

  private runDue(timer: FakeTimer | undefined): void {
    const holdReason = this.activity.holdReason();
    const isIdle = !holdReason && !this.isFlowing;
    // As in Node, timers that come due together run together, ahead of the immediates that they set.
    if (timer && timer.createdAt !== this.clock.now) return this.fire(timer, isIdle);

    const isImminent = holdReason === AN_IMMEDIATE || holdReason === A_REAL_TIMER;
    if (!isImminent) this.deferrals = 0;
    else if (this.deferrals++ < MOST_DEFERRALS) return this.waitFor(holdReason);

    if (!timer || (this.hasQueued() && this.timersAheadOfQueues++ >= MOST_DEFERRALS)) {
      this.timersAheadOfQueues = 0;
      this.wake();
      return (this.afterDue.shift() ?? this.afterAllElse.shift())?.();
    }
    if (isIdle && this.zeroDelays++ >= FREE_ZERO_DELAYS) this.clock.now++;
    this.fire(timer, isIdle);
  }

  private fire(timer: FakeTimer, counts: boolean): void {
    this.wake();
    try {
      fireFirstTimer(this.clock, timer);
    } catch (error) {
      this.failures.timerThrew(error);
    }
    if (!counts) return;
    this.budget.spend();
    // What this timer sets off may yet end the wait, so the verdict comes a turn later.
    if (this.budget.isSpent) setImmediate(() => this.reportEndlessTimer());
  }

  private reportEndlessTimer(): void {
    if (this.budget.isSpent && !this.isStopped) this.failures.timersNeverEnd(this.budget.endlessTimerError());
  }

  private waitFor(holdReason: string): void {
    if (holdReason === AN_IMMEDIATE || holdReason === RECENT_IO) this.wake();
    else this.poll(POLL_WHILE_HELD_MS);
  }

  private poll(ms: number): void {
    this.nextPoll = this.activity.unwatched(() => setTimeout(() => this.wake(), ms).unref());
  }
}
