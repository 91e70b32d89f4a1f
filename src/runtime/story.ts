// The state of one story: which steps ran, and whether it may go on.
import { getExpect } from "../matchers/jest-tools";
import { misuse, type Outcome, type Location } from "../matchers/outcome";
import { perform, performNow, type Work } from "../matchers/work";
import type { Checks, Thunk } from "./claims";
import { framesAt, printable } from "./stack";

/** Unwinds the user's code once the report has the reason. */
export class Stop extends Error {
  constructor(reason: string) {
    super(reason);
    this.stack = reason;
  }
}

/** What a story needs of its test's report. */
interface StoryReport {
  readonly hasFailed: boolean;
  addStep(outcome: Outcome): void;
  addMessage(text: string, options: { isMisuse: boolean }): void;
}

type JudgeStep = (subject: Thunk<[]>, checks: Checks) => Work<Outcome>;

export class Story {
  /** Some steps stand in async callbacks, whose promises the story may have dropped. */
  hasCallbacks = false;
  private started = 0;
  private unfinished = 0;
  private stop: Stop | undefined;
  private hasEnded = false;

  constructor(
    private readonly report: StoryReport,
    private readonly judgeStep: JudgeStep,
    private readonly hasSteps: boolean,
  ) {}

  /** A step that the generated code awaits. */
  step(label: string, subject: Thunk<[]>, checks: Checks, place?: Location): void | Promise<void> {
    return perform(this.run(label, subject, checks, place));
  }

  /** A step that has no need to wait, or no means to. */
  stepNow(label: string, subject: Thunk<[]>, checks: Checks, place?: Location): void {
    const work = this.run(label, subject, checks, place);
    const isDone = performNow(
      (function* (): Work<true> {
        yield* work;
        return true;
      })(),
    );
    if (isDone) return;
    this.unfinished -= 1;
    const message =
      "This assertion has to wait, but its callback is not `async`. Use a `for` loop, or await an async callback.";
    this.record({ ...misuse(message), label, place });
  }

  /** An async callback that holds steps starts. */
  enter(): void {
    this.hasCallbacks = true;
    this.unfinished += 1;
  }

  leave(): void {
    this.unfinished -= 1;
  }

  end(): void {
    this.hasEnded = true;
    if (this.report.hasFailed) return;
    const fail = (message: string): void => this.report.addMessage(message, { isMisuse: true });
    if (this.unfinished > 0)
      fail("The story ended while a step was unfinished. Await the callback that holds it, or use a `for` loop.");
    else if (this.hasSteps && this.started === 0)
      fail("None of the story's steps ran, so it checked nothing. Is a loop empty?");
  }

  private *run(label: string, subject: Thunk<[]>, checks: Checks, place: Location | undefined): Work<void> {
    if (this.stop) throw this.stop;
    if (this.hasEnded) return this.runLate(label, place);
    this.started += 1;
    this.unfinished += 1;
    const outcome = yield* this.judgeStep(subject, checks);
    this.unfinished -= 1;
    if (!this.hasEnded) this.record({ ...outcome, label, place });
  }

  private runLate(label: string, place: Location | undefined): void {
    // A story that has failed already must not also fail the test that runs now.
    if (this.report.hasFailed) return;
    const message = `\`${label} ...\` ran after its story had ended. Make the story wait for it.`;
    throw printable(message, framesAt(place, getExpect().getState().testPath), undefined);
  }

  private record(outcome: Outcome): void {
    this.report.addStep(outcome);
    if (outcome.status !== "pass") throw (this.stop ??= new Stop("The story ended at a step that failed."));
  }
}
