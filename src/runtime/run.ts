// One run of one test. Generated code tells it what it is about to do, so that a failure can say who threw.
import { getExpect } from "../matchers/jest-tools";
import { Misuse, type Outcome, type Location, worstOf } from "../matchers/outcome";
import { show, showError } from "../matchers/print";
import { perform, type Work } from "../matchers/work";
import { type Checks, flatten, type Thunk } from "./claims";
import { Evaluation } from "./evaluation";
import { type EnclosingBlock, Report } from "./report";
import { Stop, Story } from "./story";

export interface Stage {
  /** As a sentence names it: "the variable `cart`". */
  name: string;
  place?: Location;
}

export interface CleanUp extends Stage {
  run(): unknown;
}

let jestState: ReturnType<ReturnType<typeof getExpect>["getState"]> | undefined;

export class Run {
  readonly report: Report;
  /** Last first: the `after` blocks come before the disposals, which were added earlier. */
  readonly cleanUps: CleanUp[] = [];
  currentStory: Story | undefined;
  /** The body was given up, and must do no more if it wakes. */
  isOver = false;
  private stageName = "the test";
  private stagePlace: Location | undefined;
  private pendingVariables: [string, (() => unknown) | undefined][] = [];

  constructor(block: EnclosingBlock, place: Location | undefined) {
    this.report = new Report(block, place);
  }

  get stage(): Stage {
    const names = this.pendingVariables.map(([name]) => name).join(", ");
    return { name: names ? `the variable \`${names}\`` : this.stageName, place: this.stagePlace };
  }

  /** A variable is made next. `read` is left out if it is overridden. */
  variable(name: string, read?: () => unknown, place?: Location): this {
    this.enter("the test", place);
    return this.and(name, read);
  }

  /** Another name of the same pattern. */
  and(name: string, read?: () => unknown): this {
    this.pendingVariables.push([name, read]);
    return this;
  }

  using(name: string, resource: unknown, isAsync: boolean, place?: Location): void {
    if (resource === null || resource === undefined) return;
    const methods = resource as Record<symbol, unknown>;
    const dispose = (isAsync && methods[Symbol.asyncDispose]) || methods[Symbol.dispose];
    if (typeof dispose !== "function") {
      const fix =
        typeof methods[Symbol.asyncDispose] === "function"
          ? "Write `await using`."
          : resource instanceof Promise
            ? "Add `await` before the value."
            : "Use `let`, and an `after` block.";
      throw new Misuse(`${show(resource)} has no \`[Symbol.dispose]\` method. ${fix}`);
    }
    if (this.isOver) dispose.call(resource);
    else this.cleanUps.push({ name: `the disposal of \`${name}\``, place, run: () => dispose.call(resource) });
  }

  after(run: () => unknown, place?: Location): void {
    this.enter("the test", undefined);
    this.cleanUps.push({ name: "an `after` block", place, run });
  }

  before(place?: Location): void {
    this.enter("a `before` block", place);
  }

  expect(subject: Thunk<[]>, checks: Checks, place?: Location): void | Promise<void> {
    this.enter("the subject", place);
    return perform(this.expectOfSubject(subject, checks));
  }

  story(hasSteps: boolean): Story {
    this.enter("the story", undefined);
    return (this.currentStory = new Story(this.report, (subject, checks) => this.checkStep(subject, checks), hasSteps));
  }

  private enter(name: string, place: Location | undefined): void {
    if (this.isOver) throw new Stop("The test is over.");
    for (const [made, read] of this.pendingVariables) if (read) this.report.variables.set(made, read);
    this.pendingVariables.length = 0;
    this.stageName = name;
    this.stagePlace = place;
  }

  private *expectOfSubject(subject: Thunk<[]>, checks: Checks): Work<void> {
    const evaluation = new Evaluation(flatten(checks));
    const reading = yield* evaluation.run(subject);
    if (this.isOver) return;
    if (reading.threw && endsTheTest(reading.error, evaluation))
      return this.report.addThrow(headOfThrow(evaluation), reading.error, this.stagePlace);
    for (const check of evaluation.checks) {
      this.enter("an assertion", check.place);
      const outcome = yield* evaluation.judge(check, reading);
      if (!this.isOver) this.report.addOutcome(outcome);
    }
    this.count(evaluation);
  }

  private *checkStep(subject: Thunk<[]>, checks: Checks): Work<Outcome> {
    const evaluation = new Evaluation(flatten(checks));
    const reading = yield* evaluation.run(subject);
    if (reading.threw && endsTheTest(reading.error, evaluation)) {
      const { error } = reading;
      if (error instanceof Stop) throw error;
      return {
        status: "error",
        thrown: reading,
        explain: () => `The subject threw ${showError(error)}`,
      };
    }
    const children = [yield* evaluation.judge(checks, reading)];
    this.count(evaluation);
    return { status: worstOf(children), children, isChain: true };
  }

  private count({ count }: Evaluation): void {
    if (this.isOver) return;
    jestState ??= getExpect().getState();
    jestState.assertionCalls += count;
    if (!this.report.hasFailed) jestState.numPassingAsserts += count;
  }
}

/** Whether the subject's throw leaves the assertions nothing to say. Misuse is theirs to report. */
function endsTheTest(error: unknown, { checks }: Evaluation): boolean {
  return !(error instanceof Misuse) && !checks.some(({ kind }) => kind === "panics");
}

function headOfThrow({ checks }: Evaluation): string {
  const wantsThrow = checks.some(({ label }) => /^throw\b/.test(label));
  return `${wantsThrow ? "`throw` is for a function. For a call, write `to panic`.\n" : ""}The subject threw`;
}
