// Tries an assertion until it holds or its time is up.
import { chained, type Location, Misuse, type Outcome } from "../../matchers/outcome";
import { show } from "../../matchers/print";
import { finish, type Work } from "../../matchers/work";
import { currentPace, INTERVAL } from "./pace";
import { leaveActEnvironment } from "./react-act";

export const DEFAULT_LIMIT = 1000;

/** The test that an `eventually` belongs to. */
export interface Waiter {
  readonly report: { addOutcome(outcome: Outcome): void };
}

interface Task {
  label: string;
  place?: Location;
  limit: number;
  /** Never throws. */
  attempt(): Work<Outcome>;
}

type Started = [work: Work<Outcome>, first: IteratorResult<PromiseLike<unknown>, Outcome>];

const underWay = new Set<Retrying>();

export function limitOf(milliseconds: unknown): number {
  if (typeof milliseconds === "number" && milliseconds >= 0 && milliseconds < 2 ** 31) return Math.ceil(milliseconds);
  throw new Misuse(
    `\`eventually\` takes a time in milliseconds, as in \`eventually(5000)\`, not ${show(milliseconds)}.`,
  );
}

/** It stays synchronous if the first try holds at once. */
export function* tryUntilItHolds(task: Task, waiter: Waiter): Work<Outcome> {
  const started = start(task);
  const [, first] = started;
  if (first.done && first.value.status === "pass") return chained(first.value);
  return (yield new Retrying(task, waiter).run(started)) as Outcome;
}

/** Ends the tries of a test that is over. If Jest's time limit ended it, the report says how far they came. */
export function stopWaiting(waiter: Waiter, hasTimedOut: boolean): void {
  if (underWay.size === 0) return;
  for (const each of underWay) {
    if (each.waiter !== waiter) continue;
    each.stop();
    if (hasTimedOut) waiter.report.addOutcome(each.outcomeAtTimeout());
  }
}

function start({ attempt }: Task): Started {
  const work = attempt();
  return [work, work.next()];
}

class Retrying {
  private readonly pace = currentPace();
  private readonly restoreAct = leaveActEnvironment();
  private tries = 1;
  /** Of the last try that came to an end. */
  private last: Outcome | undefined;

  constructor(
    private readonly task: Task,
    readonly waiter: Waiter,
  ) {
    underWay.add(this);
  }

  async run(started: Started): Promise<Outcome> {
    try {
      const outcome = await this.keepTrying(started);
      // The effects of the last render come a moment after it.
      if (this.restoreAct) await this.pace.pass(0);
      return outcome;
    } finally {
      this.stop();
    }
  }

  stop(): void {
    if (!underWay.delete(this)) return;
    this.pace.stop();
    this.restoreAct?.();
  }

  outcomeAtTimeout(): Outcome {
    const { label, place, limit } = this.task;
    const advice = `To wait the whole ${limit} ms, give the test more time, as with \`#timeout(${limit + 5000})\`.`;
    return { ...this.failure(`Jest's time limit came first, after ${this.countedTries()}. ${advice}`), label, place };
  }

  private async keepTrying(started: Started): Promise<Outcome> {
    const { limit } = this.task;
    for (let [work, first] = started; ; [work, first] = start(this.task)) {
      const outcome = first.done ? first.value : await this.finishInTime(work, first.value);
      if (outcome?.status === "pass") return chained(outcome);
      this.last = outcome ?? this.last;
      const remaining = limit - this.pace.elapsed();
      if (!outcome || remaining <= 0) {
        const hung = outcome ? "" : " The last was still waiting when the time was up.";
        return this.failure(`It did not hold within ${limit} ms, in ${this.countedTries()}.${hung}`);
      }
      await this.pace.pass(Math.min(INTERVAL, remaining));
      if (!underWay.has(this)) return this.failure("The test is over.");
      this.tries += 1;
    }
  }

  /** The try that starts at the deadline gets one interval more. */
  private async finishInTime(work: Work<Outcome>, first: PromiseLike<unknown>): Promise<Outcome | undefined> {
    let outcome: Outcome | undefined;
    let isGivenUp = false;
    const finishing = finish(work, first, () => isGivenUp || !underWay.has(this)).then((each) => (outcome = each));
    const remaining = this.task.limit - this.pace.elapsed();
    await this.pace.pass(remaining > 0 ? remaining : INTERVAL, finishing);
    isGivenUp = true;
    return outcome;
  }

  private failure(text: string): Outcome {
    return { ...(this.last ? chained(this.last) : { status: "fail" }), explain: () => text };
  }

  private countedTries(): string {
    return this.tries === 1 ? "1 try" : `${this.tries} tries`;
  }
}
