// `be_empty`. A matcher of that name comes first, and ours steps in only where that gives no verdict.
import { assertion } from "../../matchers/assertion";
import { canBeEmpty, judgeEmptiness } from "../../matchers/emptiness";
import { Misuse, type Outcome } from "../../matchers/outcome";
import { finish, type Work } from "../../matchers/work";
import { type Matcher, matcherAssertion, runMatcher } from "../jest-matchers";

export function emptinessAssertion(word: string, matcher: Matcher | undefined, values: unknown[]): unknown {
  const wantsEmpty = word === "be_empty";
  if (matcher && values.length > 0) return matcherAssertion(matcher, values);
  if (values.length > 0) throw new Misuse(`\`${word}\` takes no argument.`);
  if (!matcher) return assertion({ judge: (value) => judgeEmptiness(value, wantsEmpty) });
  return assertion({
    judge: (value) =>
      canBeEmpty(value) ? askMatcherFirst(matcher, value, wantsEmpty) : runMatcher(matcher, value, []),
  });
}

function* askMatcherFirst(matcher: Matcher, value: unknown, wantsEmpty: boolean): Work<Outcome> {
  // jest-dom warns that its `toBeEmpty` is deprecated before it refuses all but an element.
  const { warn } = console;
  const warnings: unknown[][] = [];
  const work = runMatcher(matcher, value, []);
  console.warn = (...values: unknown[]) => void warnings.push(values);
  const first = work.next();
  console.warn = warn;
  const outcome = first.done ? first.value : ((yield finish(work, first.value)) as Outcome);
  if (outcome.status !== "pass" && outcome.status !== "fail") return judgeEmptiness(value, wantsEmpty);
  for (const values of warnings) console.warn(...values);
  return outcome;
}
