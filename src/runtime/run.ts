// One run of one test. Generated code tells it what it is about to do, so that a failure can say who threw.
import { AsyncLocalStorage } from "node:async_hooks";
import { getExpect } from "../matchers/jest-tools";
import { Misuse, type Outcome, type Location, worstOf } from "../matchers/outcome";
import { showError } from "../matchers/print";
import { perform, type Work } from "../matchers/work";
import { type Checks, flatten, type Thunk } from "./claims";
import { Evaluation } from "./evaluation";
import { AROUND, type AroundHook, runAround, type WrappedTest } from "./around";
import { disposalOf } from "./disposal";
import { setMember } from "./members";
import { type EnclosingBlock, type NamedReader, Report } from "./report";
import type { CleanUp, Stage } from "./stage";
import { Stop, Story } from "./story";

const STORY = "the story";

const BEFORE_COMES_LATER =
  "Variables are made ahead of `before` blocks, so no `before` had run yet. If this one depends on it, write\n" +
  "`around(run) { ...; await run() }` in place of `before { ... }`. An `around` runs ahead of the variables.";

let jestState: ReturnType<ReturnType<typeof getExpect>["getState"]> | undefined;

export class Run implements WrappedTest {
  readonly report: Report;
  /** Run last first: the `after` blocks, the disposals, the members, and the second half of each `around`. */
  readonly cleanUps: CleanUp[] = [];
  currentStory: Story | undefined;
  /** The body was given up, and must do no more if it wakes. */
  isOver = false;
  private stageName = "the test";
  private stagePlace: Location | undefined;
  /** Those of the definition that is being made. */
  private pendingVariables: [name: string, read: (() => unknown) | undefined][] | undefined;
  private hasUpcomingBefore = false;
  private aroundCount = 0;
  private memberCount = 0;
  /** Calls a function in the async context in which the innermost `around` called `run`. */
  private inContext: ((work: () => unknown) => unknown) | undefined;

  constructor(block: EnclosingBlock, place: Location | undefined) {
    this.report = new Report(block, place);
  }

  get stage(): Stage {
    const { stageName, stagePlace: place, pendingVariables } = this;
    if (!pendingVariables) return { name: stageName, place, isStory: stageName === STORY };
    const name = `the variable \`${pendingVariables.map(([name]) => name).join(", ")}\``;
    return { name, place, advice: this.hasUpcomingBefore ? BEFORE_COMES_LATER : undefined };
  }

  /** A `before` block follows the variables, which a report on one of them has to say. */
  beforeFollows(): void {
    this.hasUpcomingBefore = true;
  }

  /** A variable is made next. `read` is left out if it is overridden. */
  variable(name: string, read?: () => unknown, place?: Location): this {
    this.enter("the test", place);
    this.pendingVariables = [[name, read]];
    return this;
  }

  /** Another name of the same pattern. */
  and(name: string, read?: () => unknown): this {
    this.pendingVariables?.push([name, read]);
    return this;
  }

  using(name: string, resource: unknown, isAsync: boolean, place?: Location): void {
    const disposal = disposalOf(name, resource, isAsync, place);
    if (this.isOver) disposal?.run();
    else if (disposal) this.cleanUps.push(this.withContext(disposal));
  }

  /**
   * A member is set next, by the function that this gives. One of a variable `mayStay` if it can't be put back, as
   * when the test has frozen its object.
   */
  member(text: string, mayStay: boolean, place?: Location): (owner: unknown, key: PropertyKey, value: unknown) => void {
    const name = `the override of \`${text}\``;
    this.enter(name, place);
    return (owner, key, value) => {
      this.enter(name, place);
      const restore = setMember(owner, key, value, text);
      const run = (): void => {
        if (restore() || mayStay) return;
        throw new Misuse(`\`${text}\` can't be put back, so later tests would see it. Did the test freeze its object?`);
      };
      // Under the disposals, and above the members that were set before it.
      this.cleanUps.splice(this.aroundCount + this.memberCount++, 0, this.withContext({ name, place, run }));
    };
  }

  /** `inner` is the rest of the test: the next `around`, or all from the variables on. */
  around(hook: AroundHook, inner: () => unknown, place?: Location): Promise<unknown> {
    this.enter(AROUND, place);
    return runAround(this, hook, inner, place);
  }

  enterAround(rest: CleanUp): void {
    this.inContext = AsyncLocalStorage.snapshot();
    this.aroundCount = this.cleanUps.push(rest);
  }

  after(run: () => unknown, place?: Location): void {
    this.enter("the test", undefined);
    this.cleanUps.push(this.withContext({ name: "an `after` block", place, run }));
  }

  before(place?: Location): void {
    this.enter("a `before` block", place);
  }

  expect(subject: Thunk<[]>, checks: Checks, place?: Location): void | Promise<void> {
    this.enter("the subject", place);
    return perform(this.expectOfSubject(subject, checks));
  }

  story(hasSteps: boolean): Story {
    this.enter(STORY, undefined);
    return (this.currentStory = new Story(this.report, (subject, checks) => this.checkStep(subject, checks), hasSteps));
  }

  enter(name: string, place: Location | undefined): void {
    if (this.isOver) throw new Stop("The test is over.");
    const { pendingVariables } = this;
    if (pendingVariables)
      for (const made of pendingVariables) if (made[1]) this.report.variables.push(made as NamedReader);
    this.pendingVariables = undefined;
    this.stageName = name;
    this.stagePlace = place;
  }

  private withContext(cleanUp: CleanUp): CleanUp {
    const { inContext } = this;
    return inContext ? { ...cleanUp, run: () => inContext(cleanUp.run) } : cleanUp;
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
