import { placeOf, pointedAt } from "../../language/place";

/** Taking a stack is slow, so places are noted for one timer in this many, and for this many before the limit. */
const SAMPLE = 199;

/** Counts the timers that fire while a test waits, and finds the one that is to blame when they never end. */
export class TimerBudget {
  private spent = 0;
  private origins: Error[] = [];

  constructor(private readonly limit: number) {}

  get wantsOrigins(): boolean {
    return this.spent % SAMPLE === SAMPLE - 1 || this.spent > this.limit - SAMPLE;
  }

  get isSpent(): boolean {
    return this.spent >= this.limit;
  }

  renew(): void {
    this.spent = 0;
    this.origins = [];
  }

  spend(): void {
    this.spent++;
  }

  noteOrigin(origin: Error): void {
    this.origins.push(origin);
  }

  endlessTimerError(): Error {
    return this.errorAtBusiestTimer(
      `Endless timer: ${this.count()} timers have fired, and the test still waits.`,
      "Stop that timer, or settle what the test awaits. If it needs more timers, raise Jest's fakeTimers.timerLimit.",
    );
  }

  /** For when slow callbacks have used up Jest's time limit before the budget. */
  errorAtTimeout(): Error | undefined {
    if (this.origins.length === 0) return undefined;
    return this.errorAtBusiestTimer(
      `When the time ran out, ${this.count()} timers had fired.`,
      "It may be an endless timer.",
    );
  }

  private count(): string {
    return this.spent.toLocaleString("en-US");
  }

  private errorAtBusiestTimer(headline: string, advice: string): Error {
    const tally = new Map<string, { origin: Error; count: number }>();
    for (const origin of this.origins) {
      const place = placeOf(origin);
      if (place) tally.set(place, { origin, count: (tally.get(place)?.count ?? 0) + 1 });
    }
    const [place, worst] = [...tally].sort(([, a], [, b]) => b.count - a.count)[0] ?? [];
    const lines = [headline, ...(place ? [`The one that keeps firing was set at ${place}`] : []), advice];
    return pointedAt(new Error(lines.join("\n")), worst?.origin);
  }
}
