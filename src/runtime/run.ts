// One run of one test. Generated code tells it what it is about to do, so that a failure can say who threw.
import { AsyncLocalStorage } from "node:async_hooks";
import { type Location, Misuse } from "../matchers/outcome";
import { AROUND, type AroundHook, runAround, type WrappedTest } from "./around";
import { expectOf, storyOf } from "./assertions/judge";
import type { Checks } from "./claims";
import { disposalOf } from "./disposal";
import { memberSetter, type Restore } from "./members";
import type { Thunk } from "./read";
import { type EnclosingBlock, type NamedReader, Report } from "./report";
import type { CleanUp, Stage } from "./stage";
import { Stop, type Story } from "./story";

const STORY = "the story";

const BEFORE_COMES_LATER =
  "Variables are made ahead of `before` blocks, so no `before` had run yet. If this one depends on it, write\n" +
  "`around(run) { ...; await run() }` in place of `before { ... }`. An `around` runs ahead of the variables.";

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
  private givenSubject: Thunk<[]> | undefined;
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
   * A member is set next, by the functions that this gives. One of a variable `mayStay` if it can't be put back, as
   * when the test has frozen its object.
   */
  member(
    text: string,
    mayStay: boolean,
    place?: Location,
  ): (owner: unknown, key: PropertyKey) => (value: unknown) => void {
    const name = `the override of \`${text}\``;
    this.enter(name, place);
    const putBackLater = (restore: Restore): void => {
      const run = (): void => {
        if (restore() || mayStay) return;
        throw new Misuse(
          `\`${text}\` can't be put back, so later tests would see it. Its object is frozen now, or ignores the old value.`,
        );
      };
      // Under the disposals, and above the members that were set before it.
      this.cleanUps.splice(this.aroundCount + this.memberCount++, 0, this.withContext({ name, place, run }));
    };
    return (owner, key) => {
      const set = memberSetter(owner, key, text);
      return (value) => {
        this.enter(name, place);
        putBackLater(set(value));
      };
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
    return expectOf(this, subject, checks, place);
  }

  /** `expect` in two halves, for tests that share their subject. */
  subject(subject: Thunk<[]>, place?: Location): void {
    this.enter("the subject", place);
    this.givenSubject = subject;
  }

  to(checks: Checks): void | Promise<void> {
    return this.givenSubject && this.expect(this.givenSubject, checks, this.stagePlace);
  }

  story(hasSteps: boolean): Story {
    this.enter(STORY, undefined);
    return (this.currentStory = storyOf(this, hasSteps));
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
}
