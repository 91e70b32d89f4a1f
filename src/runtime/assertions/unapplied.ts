// `all` of nothing applies no assertion, and would pass with one that is mistyped.
import { isStrict } from "../../language/strict";
import { ruleOf, whyNoAssertion } from "../../matchers/assertion";
import { isMock } from "../../matchers/mocks";
import { Misuse } from "../../matchers/outcome";
import type { Work } from "../../matchers/work";
import { type Checks, flatten, innerOf } from "../claims";
import { type Context, read } from "../read";

export function* requireAssertions(checks: Checks | undefined, context: Context): Work<void> {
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
