import { asWork } from "../../matchers/assertion";
import { chained, type Outcome } from "../../matchers/outcome";
import { decoyOf, refusal, slipOf } from "../../matchers/slips";
import type { Work } from "../../matchers/work";
import type { Checks } from "../claims";
import type { Judge } from "./input";

/** A slip counts only if the assertions ask for it, which shows in that they do not hold of a decoy. */
export function* judgeThrown(judge: Judge, inner: Checks, error: unknown): Work<Outcome> {
  const outcome = yield* asWork(judge.judge(inner, { value: error }));
  const slip = slipOf(error);
  if (!slip) return chained(outcome);
  if (outcome.status !== "pass") return slip.kind === "reference" ? refusal(slip, "panic_with") : chained(outcome);
  judge.isProbing = true;
  const { status } = yield* asWork(judge.judge(inner, { value: decoyOf(slip) }));
  judge.isProbing = false;
  return status === "pass" ? refusal(slip, "panic_with") : chained(outcome);
}
