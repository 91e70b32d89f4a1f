// Where `eventually` can stand, and what can stand inside it.
import * as problems from "../../diagnostics/meaning-problems";
import type { Assertion, Claim } from "../../parse/syntax";
import { allAssertions, innerAssertions, outermost } from "../../parse/walk";
import type { Place } from "../model/outline";
import type { Reporter } from "../model/reporter";

export function checkEventually(claim: Claim, place: Place, reporter: Reporter): void {
  const direct = outermost(claim);
  const visit = (assertion: Assertion, under: string | undefined): void => {
    if (assertion.kind === "eventually") {
      if (under) reporter.at(place, assertion.head, problems.eventuallyWithNothingToRead(under));
      else if (direct.length > 1 && direct.includes(assertion))
        reporter.at(place, assertion.head, problems.eventuallyAmongOthers());
      for (const inner of allAssertions([assertion.assertion])) {
        const word = unrepeatableWord(inner);
        if (word)
          reporter.at(place, { start: inner.start, end: inner.start + word.length }, problems.insideEventually(word));
      }
    }
    for (const inner of innerAssertions(assertion)) visit(inner, fixesTheValue(assertion, under));
  };
  for (const assertion of direct) visit(assertion, undefined);
}

/** The word of an assertion that hands a fixed value to those inside it. `have` and `make` read theirs for each try. */
function fixesTheValue(assertion: Assertion, outer: string | undefined): string | undefined {
  switch (assertion.kind) {
    case "group":
      return outer;
    case "have":
    case "make":
    case "call":
    case "missing":
      return undefined;
    case "change":
    case "not_change":
    case "eventually":
      return assertion.kind;
    case "panic_with":
    case "unwrap":
    case "quantifier":
    case "part":
      return assertion.word.text;
  }
}

function unrepeatableWord(assertion: Assertion): string | undefined {
  if (assertion.kind === "change" || assertion.kind === "not_change") return assertion.kind;
  const isSnapshot =
    assertion.kind === "call" && /^(match|throw_?error_?matching)\w*snapshot$/i.test(assertion.word.text);
  return isSnapshot ? assertion.word.text : undefined;
}
