// `all`, `any` and the `be_*_and` words, whose checks are given a part of the value.
import { isStrict } from "../../language/strict";
import { apply, assertion, asWork, ruleOf, whyNoAssertion } from "../../matchers/assertion";
import { quantifying } from "../../matchers/collections";
import { isMock } from "../../matchers/mocks";
import { unwrapping } from "../../matchers/options";
import { Misuse, type Outcome } from "../../matchers/outcome";
import type { Work } from "../../matchers/work";
import { type CheckOf, type Checks, flatten, innerOf } from "../claims";
import { type Context, read } from "../read";
import type { Judge } from "./input";

const VARIANTS = { be_some_and: "Some", be_ok_and: "Ok", be_err_and: "Err" } as const;

export function* judgeInside(judge: Judge, { word, inner }: CheckOf<"inside">, value: unknown): Work<Outcome> {
  let isEmpty = true;
  const judgeInner = (item: unknown): Work<Outcome> => {
    isEmpty = false;
    return asWork(judge.judge(inner, { value: item }));
  };
  const rule =
    word === "all" || word === "any" ? quantifying(word, judgeInner) : unwrapping(VARIANTS[word], judgeInner);
  const outcome = yield* apply(assertion(rule), { value });
  if (isEmpty && outcome.status === "pass") yield* requireAssertions(inner, judge);
  return outcome;
}

/** `all` of nothing applies no assertion, and would pass with one that is mistyped. */
function* requireAssertions(checks: Checks | undefined, context: Context): Work<void> {
  for (const check of flatten(checks)) {
    yield* requireAssertions(innerOf(check), context);
    if (check.kind !== "is") continue;
    const reading = yield* read(check.assertion, context);
    if (reading.threw && reading.error instanceof Misuse) throw reading.error;
    const problem = reading.threw ? undefined : whyNoAssertion(reading.value);
    if (problem) throw new Misuse(problem);
    if (!reading.threw && isStrict() && makesAssertions(reading.value))
      throw new Misuse(
        `\`${check.label}\` makes an assertion, and needs its arguments: write \`${check.label}(...)\`.`,
      );
  }
}

function makesAssertions(candidate: unknown): boolean {
  if (ruleOf(candidate) || isMock(candidate)) return false;
  try {
    const returned = (candidate as () => unknown)();
    if (returned instanceof Promise) returned.catch(() => {});
    return typeof returned === "function";
  } catch {
    return false;
  }
}
