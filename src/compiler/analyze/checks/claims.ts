// What can be known to be wrong with an assertion before it runs.
import { ASSERTION_WORDS, CHANGE_PARTS, isOneOf, looseSpelling, VALUE_ASSERTIONS } from "../../../language/vocabulary";
import * as problems from "../../diagnostics/meaning-problems";
import { outsideChange } from "../../diagnostics/syntax-problems";
import { INLINE_SNAPSHOTS } from "../../inspect/suspicions";
import type { Assertion, Call, Change, Claim, Code } from "../../parse/syntax";
import { allCode, claimed, innerAssertions, outermost } from "../../parse/walk";
import { headOf } from "../names/assertion-head";
import type { Resolved } from "../model/plan";
import type { Reporter } from "../model/reporter";
import { isFunctionLiteral } from "./uncalled";

const SPELLINGS = new Map(
  [...VALUE_ASSERTIONS.map((word) => `not_${word}`), ...ASSERTION_WORDS].map((word) => [looseSpelling(word), word]),
);
const INLINE = new Map(
  Object.entries(INLINE_SNAPSHOTS).map(([name, instead]) => [looseSpelling(name.slice(2)), instead]),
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
    const isGroup = assertion.kind === "group";
    const made = assertion.kind === "make" ? code.get(assertion.value) : undefined;
    for (const inner of innerAssertions(assertion))
      visit(inner, isGroup ? inChange : assertion.kind === "change", isGroup ? judged : made);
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
  const instead = INLINE.get(spelling);
  if (isOneOf(CHANGE_PARTS, word.text) && !inChange) reporter.at(place, word, outsideChange(word.text));
  else if (meant) reporter.at(place, word, problems.misspelledAssertion(word.text, meant));
  else if (instead) reporter.at(place, word, problems.inlineSnapshot(instead));
}
