// The state of one story: which steps ran, and whether it may go on.
import { ALREADY_REPORTED } from "../language/test-scope";
import { getExpect, getJest } from "../matchers/jest-tools";
import { explainedNow, misuse, type Outcome, type Location } from "../matchers/outcome";
import { perform, performNow, type Work } from "../matchers/work";
import { type Checks, textOf } from "./claims";
import type { Thunk } from "./read";
import { framesAt, printable } from "./stack";

/** Unwinds the user's code once the report has the reason. */
export class Stop extends Error {
  readonly [ALREADY_REPORTED] = true;

  constructor(reason: string) {
    super(reason);
    this.stack = reason;
  }
}

/** What a story needs of its test's report. */
export interface StoryReport {
  readonly hasFailed: boolean;
  addStep(outcome: Outcome): void;
  /** Shows this in place of the step that failed, with any advice under it. */
  reviseStep(outcome: Outcome, advice?: string): void;
  addMessage(text: string, options: { isMisuse: boolean }): void;
}

type JudgeStep = (subject: Thunk<[]>, checks: Checks) => Work<Outcome>;

/** The first step that failed. */
interface Failure {
  outcome: Outcome;
  stop: Stop;
  /** The step as it would be written with `eventually`. */
  waitingForm: string;
  /** Who has run a step again since, if anyone has. */
  rerunBy?: "fast-check" | "another";
}

export class Story {
  /** Some steps stand in async callbacks, whose promises the story may have dropped. */
  hasCallbacks = false;
  private started = 0;
  private unfinished = 0;
  /** The places of the steps that have run. */
  private readonly seen = new Set<string>();
  private failure: Failure | undefined;
  private hasEnded = false;

  constructor(
    private readonly report: StoryReport,
    private readonly judgeStep: JudgeStep,
    private readonly hasSteps: boolean,
  ) {
    // A late step needs it, when Jest may no longer load anything.
    getJest();
  }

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
    this.record({ ...misuse(message), label, place }, checks);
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
    if (this.hasEnded) return this.runLate(label, place);
    const key = place ? String(place) : `${label} ${textOf(checks)}`;
    const { failure } = this;
    if (failure && !failure.rerunBy) {
      if (!this.seen.has(key)) throw failure.stop;
      this.noteRerun(failure);
    }
    this.seen.add(key);
    this.started += 1;
    this.unfinished += 1;
    const outcome = yield* this.judgeStep(subject, checks);
    this.unfinished -= 1;
    if (!this.hasEnded) this.record({ ...outcome, label, place }, checks);
  }

  /** Something caught the failure and tries again. The story has failed, but each step now gets its true verdict. */
  private noteRerun(failure: Failure): void {
    failure.rerunBy = /[\\/]fast-check[\\/]/.test(new Error().stack ?? "") ? "fast-check" : "another";
    if (failure.rerunBy === "fast-check") return;
    const advice =
      "A step that fails ends its story, even if `waitFor` or a `catch` tries it again. To wait until it holds, write:\n" +
      `  ${failure.waitingForm}`;
    const { outcome } = failure;
    this.report.reviseStep(outcome, advice);
  }

  private runLate(label: string, place: Location | undefined): void {
    // A story that has failed already must not also fail the test that runs now.
    if (this.report.hasFailed) return;
    const message = `\`${label} ...\` ran after its story had ended. Make the story wait for it.`;
    const error = printable(message, framesAt(place, getExpect().getState().testPath), undefined);
    // Once the file has ended, nothing would catch the error, and Node would exit.
    if (!getJest().isEnvironmentTornDown?.()) throw error;
    process.stderr.write(`\n${error.stack}\n`);
  }

  private record(outcome: Outcome, checks: Checks): void {
    const { failure } = this;
    if (!failure?.rerunBy) this.report.addStep(outcome);
    if (outcome.status === "pass") return;
    // Each failure while fast-check shrinks is a smaller counterexample than the one before.
    if (failure?.rerunBy === "fast-check") this.report.reviseStep(outcome);
    const stop = new Stop("The story ended at a step that failed.");
    this.failure ??= {
      outcome: explainedNow(outcome),
      stop,
      waitingForm: `${outcome.label} eventually ${textOf(checks)}`,
    };
    throw stop;
  }
}
