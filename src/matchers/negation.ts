import { assertion, factory, factoryName, type Rule, ruleOf } from "./assertion";
import { isOutcome, type Outcome } from "./outcome";
import { received } from "./print";
import type { Work } from "./work";

/** `not_` before a built-in, whether or not that has its arguments yet. */
export function not<BuiltIn extends (...values: never[]) => unknown>(builtIn: BuiltIn): BuiltIn {
  const rule = ruleOf(builtIn);
  if (rule) return assertion(negated(rule)) as unknown as BuiltIn;
  const make = (...values: never[]): unknown => not(builtIn(...values) as BuiltIn);
  return factory(`not_${factoryName(builtIn)}`, make, 0, Infinity) as BuiltIn;
}

function negated({ judge, acceptsPromise, assertsAbsence, deniesAbsence, wantsResultOfCall }: Rule): Rule {
  return {
    acceptsPromise,
    wantsResultOfCall,
    assertsAbsence: deniesAbsence,
    deniesAbsence: assertsAbsence,
    judge(value) {
      const judged = judge(value);
      return isOutcome(judged) ? inverted(judged, value) : invertedLater(judged, value);
    },
  };
}

function* invertedLater(work: Work<Outcome>, value: unknown): Work<Outcome> {
  return inverted(yield* work, value);
}

function inverted(outcome: Outcome, value: unknown): Outcome {
  if (outcome.status !== "pass" && outcome.status !== "fail") return outcome;
  const explain = outcome.explain ?? (() => `Expected it not to hold of ${received(value)}`);
  return { status: outcome.status === "pass" ? "fail" : "pass", explain };
}
