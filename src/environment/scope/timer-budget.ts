import { placeOf, pointedAt, userFrames } from "../../language/place";

/** Places are noted only for this many timers before the limit, because taking a stack is slow. */
const SAMPLE = 200;

/** Counts the timers that fire while a test waits, and finds the one that is to blame when they never end. */
export class TimerBudget {
  private spent = 0;
  private suspects: Error[] = [];

  constructor(private readonly limit: number) {}

  get isNearlySpent(): boolean {
    return this.spent > this.limit - SAMPLE;
  }

  get isSpent(): boolean {
    return this.spent >= this.limit;
  }

  renew(): void {
    this.spent = 0;
    this.suspects = [];
  }

  spend(): void {
    this.spent++;
  }

  suspect(origin: Error): void {
    this.suspects.push(origin);
  }

  verdict(): Error {
    const byPlace = new Map<string | undefined, Error[]>();
    for (const origin of this.suspects.filter((suspect) => userFrames(suspect).length > 0)) {
      const place = placeOf(origin);
      byPlace.set(place, [...(byPlace.get(place) ?? []), origin]);
    }
    const [place, origins] = [...byPlace].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
    const message = [
      `Endless timer: ${this.limit.toLocaleString("en-US")} timers have fired, and the test still waits.`,
      ...(place ? [`The one that keeps firing was set at ${place}`] : []),
      "Stop that timer, or settle what the test awaits. If it needs more timers, raise Jest's fakeTimers.timerLimit.",
    ];
    return pointedAt(new Error(message.join("\n")), origins?.[0]);
  }
}
