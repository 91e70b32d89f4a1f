// Judges one subject for a test or for a story's step, and tells the report and Jest.
import { asWork } from "../../matchers/assertion";
import { getExpect } from "../../matchers/jest-tools";
import { chained, isOutcome, type Location, type Outcome } from "../../matchers/outcome";
import { perform, type Work } from "../../matchers/work";
import { type Checks, flatten } from "../claims";
import { Evaluation } from "../evaluation";
import type { Thunk } from "../read";
import { Stop, Story, type StoryReport } from "../story";
import { fetched, isInput, leavesNothingToJudge, subjectThrew } from "./input";

export { stopWaiting } from "./eventually";

/** What assertions need of the test that they run in. */
export interface Host {
  readonly report: StoryReport & {
    addOutcome(outcome: Outcome): void;
    addThrow(lead: string, error: unknown, place?: Location): void;
  };
  /** The test was given up, and nothing more may be reported. */
  readonly isOver: boolean;
  /** Names what runs next, for the report on a timeout. */
  enter(name: string, place: Location | undefined): void;
}

let jestState: ReturnType<ReturnType<typeof getExpect>["getState"]> | undefined;

/** `place` is the subject's. Gives a promise only if something has to wait. */
export function expectOf(host: Host, subject: Thunk<[]>, checks: Checks, place?: Location): void | Promise<void> {
  return perform(judgeTest(host, subject, new Evaluation(flatten(checks), host), place));
}

export function storyOf(host: Host, hasSteps: boolean): Story {
  return new Story(host.report, (subject, checks) => judgeStep(host, subject, checks), hasSteps);
}

function* judgeTest(host: Host, subject: Thunk<[]>, evaluation: Evaluation, place: Location | undefined): Work<void> {
  const fetching = evaluation.retriesSubject ? undefined : evaluation.run(subject);
  const input = !fetching || isInput(fetching) ? fetching : yield* fetching;
  if (host.isOver) return;
  if (input?.threw && leavesNothingToJudge(input, evaluation.checks))
    return host.report.addThrow(headOfThrow(evaluation), input.error, place);
  for (const check of evaluation.checks) {
    host.enter("an assertion", check.place);
    const judged = input ? evaluation.judge(check, input) : evaluation.retrySubject(subject);
    const outcome = isOutcome(judged) ? judged : yield* judged;
    if (!host.isOver) host.report.addOutcome(outcome);
  }
  count(host, evaluation);
}

function* judgeStep(host: Host, subject: Thunk<[]>, checks: Checks): Work<Outcome> {
  const evaluation = new Evaluation(flatten(checks), host);
  const input = evaluation.retriesSubject ? undefined : yield* fetched(evaluation.run(subject));
  if (input?.threw && leavesNothingToJudge(input, evaluation.checks)) {
    if (input.error instanceof Stop) throw input.error;
    return subjectThrew(input.error);
  }
  const outcome = yield* asWork(input ? evaluation.judge(checks, input) : evaluation.retrySubject(subject));
  count(host, evaluation);
  return chained(outcome);
}

function count(host: Host, { count }: Evaluation): void {
  if (host.isOver) return;
  jestState ??= getExpect().getState();
  jestState.assertionCalls += count;
  if (!host.report.hasFailed) jestState.numPassingAsserts += count;
}

function headOfThrow({ checks }: Evaluation): string {
  const wantsThrow = checks.some((check) => check.kind === "is" && check.callsValue);
  return `${wantsThrow ? "`throw` is for a function. For a call, write `to panic`.\n" : ""}The subject threw`;
}
