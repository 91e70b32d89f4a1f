// What can be known to be wrong with an assertion before it runs.
import {
  ASSERTION_WORDS,
  CHANGE_PARTS,
  inlineSnapshotMatcher,
  isOneOf,
  looseSpelling,
  VALUE_ASSERTIONS,
} from "../../../language/vocabulary";
import * as problems from "../../diagnostics/meaning-problems";
import { outsideChange } from "../../diagnostics/syntax-problems";
import type { Assertion, Call, Change, Claim, Code } from "../../parse/syntax";
import { allCode, claimed, innerAssertions, outermost } from "../../parse/walk";
import { headOf } from "../names/assertion-head";
import type { Resolved } from "../model/plan";
import type { Reporter } from "../model/reporter";
import { isFunctionLiteral } from "./uncalled";

const SPELLINGS = new Map(
  [...VALUE_ASSERTIONS.map((word) => `not_${word}`), ...ASSERTION_WORDS].map((word) => [looseSpelling(word), word]),
);

export function checkClaim(
  claim: Claim,
  subject: Resolved | undefined,
  code: Map<Code, Resolved>,
  reporter: Reporter,
): void {
  const visit = (assertion: Assertion, inChange: boolean, judged: Resolved | undefined): void => {
    const resolved = assertion.kind === "call" ? code.get(assertion.code) : undefined;
    if (assertion.kind === "call" && resolved) checkCall(assertion, resolved, inChange, judged, reporter);
    const reading = isChange(assertion) ? code.get(assertion.value) : undefined;
    if (isFunctionLiteral(reading))
      reporter.at(reading.place, reading.code, problems.readingOfFunction(assertion.kind));
    if (assertion.kind === "panic_with" && isFunctionLiteral(judged))
      reporter.at(judged.place, judged.code, problems.panicOfFunction());
    const keepsValue = assertion.kind === "group" || assertion.kind === "eventually";
    const made = assertion.kind === "make" ? code.get(assertion.value) : undefined;
    for (const inner of innerAssertions(assertion))
      visit(inner, keepsValue ? inChange : assertion.kind === "change", keepsValue ? judged : made);
  };
  for (const assertion of claimed(claim)) visit(assertion, false, subject);
  if (isFunctionLiteral(subject) && needsAnEffect(outermost(claim), code))
    reporter.at(subject.place, subject.code, problems.effectOfFunction());
}

function isChange(assertion: Assertion): assertion is Change {
  return assertion.kind === "change" || assertion.kind === "not_change";
}

/** An assertion may call the subject in time for a `make`, but never for a change, which is read before any of them. */
function needsAnEffect(assertions: Assertion[], code: Map<Code, Resolved>): boolean {
  const namesSubject = (): boolean => allCode(assertions).some((each) => code.get(each)?.targets.includes("subject"));
  return assertions.some(isChange) || (assertions.every(({ kind }) => kind === "make") && !namesSubject());
}

function checkCall(
  call: Call,
  resolved: Resolved,
  inChange: boolean,
  subject: Resolved | undefined,
  reporter: Reporter,
): void {
  const { word } = call;
  const { place } = resolved;
  const head = headOf(call, resolved);
  if (head === "panic" && isFunctionLiteral(subject))
    reporter.at(subject.place, subject.code, problems.panicOfFunction());
  if (head === "reading-panic" && !inChange) reporter.at(place, word, outsideChange(word.text));
  if (head !== "jest") return;
  const spelling = looseSpelling(word.text);
  const meant = SPELLINGS.get(spelling);
  const negated = word.text.replace(/^not_/, "");
  if (isOneOf(CHANGE_PARTS, word.text) && !inChange) reporter.at(place, word, outsideChange(word.text));
  else if (meant) reporter.at(place, word, problems.misspelledAssertion(word.text, meant));
  else if (negated !== word.text && inlineSnapshotMatcher(negated))
    reporter.at(place, word, problems.negatedInlineSnapshot(negated));
}
