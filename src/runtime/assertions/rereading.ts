// What a try of `eventually` does: it reads its value again, and judges that.
import { asWork, neverGotValue, outcomeOfThrow } from "../../matchers/assertion";
import { type Outcome, worstOf } from "../../matchers/outcome";
import type { Work } from "../../matchers/work";
import { type CheckOf, type Checks, flatten, labelled, textOf } from "../claims";
import { read, valueOf } from "../read";
import { DEFAULT_LIMIT, limitOf, tryUntilItHolds, type Waiter } from "./eventually";
import { brokenPath, fetched, type Fetching, type Input, type Judge, leavesNothingToJudge } from "./input";

type WaitingJudge = Judge & { readonly waiter: Waiter };

/** What stands after a `have` or a `make`. Each `eventually` reads for itself, and the other checks share one reading. */
export function* judgeRereading(judge: WaitingJudge, inner: Checks, readAgain: () => Fetching): Work<Outcome> {
  const children: Outcome[] = [];
  let shared: Input | undefined;
  for (const check of flatten(inner)) {
    if (check.kind === "eventually") children.push(yield* retry(judge, check, readAgain, neverGotValue));
    else children.push(yield* judgeInput(judge, check, (shared ??= yield* fetched(readAgain()))));
  }
  return { status: worstOf(children), children, isChain: !Array.isArray(inner) };
}

/** Never throws. `onThrow` gives the outcome of a try whose reading throws. */
export function* retry(
  judge: WaitingJudge,
  check: CheckOf<"eventually">,
  readAgain: () => Fetching,
  onThrow: (error: unknown) => Outcome,
): Work<Outcome> {
  const { label, place, milliseconds, inner } = check;
  function* attempt(): Work<Outcome> {
    const input = yield* fetched(readAgain());
    if (input.threw && leavesNothingToJudge(input, flatten(inner)))
      return { ...onThrow(input.error), label: textOf(inner) };
    return yield* judgeInput(judge, inner, input);
  }
  try {
    const limit = milliseconds ? limitOf(valueOf(yield* read(milliseconds, judge))) : DEFAULT_LIMIT;
    return labelled(yield* tryUntilItHolds({ label, place, limit, attempt }, judge.waiter), check);
  } catch (error) {
    return labelled(outcomeOfThrow(error), check);
  }
}

function* judgeInput(judge: Judge, checks: Checks, input: Input): Work<Outcome> {
  const broken = brokenPath(input);
  return broken ? { ...broken, label: textOf(checks) } : yield* asWork(judge.judge(checks, input));
}
