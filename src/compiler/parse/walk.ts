// Ways through the syntax tree.
import type { Assertion, Claim, Code, PathSegment, SpecFile } from "./syntax";

export function isCode(argument: Code | Assertion): argument is Code {
  return argument.kind === "expression" || argument.kind === "block";
}

/** The assertions directly inside one. */
export function innerAssertions(assertion: Assertion): Assertion[] {
  switch (assertion.kind) {
    case "group":
      return assertion.assertions;
    case "have":
    case "make":
    case "change":
    case "eventually":
    case "panic_with":
    case "unwrap":
    case "quantifier":
      return assertion.assertion ? [assertion.assertion] : [];
    case "part":
      return isCode(assertion.argument) ? [] : [assertion.argument];
    case "not_change":
    case "call":
    case "missing":
      return [];
  }
}

/** The TypeScript directly in an assertion, without that of the assertions inside it. */
export function ownCode(assertion: Assertion): Code[] {
  switch (assertion.kind) {
    case "call":
      return [assertion.code];
    case "make":
    case "change":
    case "not_change":
      return [assertion.value];
    case "part":
      return isCode(assertion.argument) ? [assertion.argument] : [];
    case "have":
      return assertion.path.flatMap(segmentCode);
    case "eventually":
      return assertion.milliseconds ? [assertion.milliseconds] : [];
    case "group":
    case "panic_with":
    case "unwrap":
    case "quantifier":
    case "missing":
      return [];
  }
}

function segmentCode(segment: PathSegment): Code[] {
  switch (segment.kind) {
    case "index":
      return [segment.index];
    case "call":
      return [segment.arguments];
    case "property":
    case "non-null":
      return [];
  }
}

/** These assertions and all inside them, in written order. */
export function allAssertions(assertions: Assertion[]): Assertion[] {
  return assertions.flatMap((assertion) => [assertion, ...allAssertions(innerAssertions(assertion))]);
}

export function allCode(assertions: Assertion[]): Code[] {
  return allAssertions(assertions).flatMap(ownCode);
}

/** All that a `to` or a step asserts. */
export function claimed({ nameAssertion, assertion }: Claim): Assertion[] {
  const written = assertion.kind === "group" ? assertion.assertions : [assertion];
  return nameAssertion ? [nameAssertion, ...written] : written;
}

/** The assertions that stand directly under a `to`, with groups opened. */
export function outermost(claim: Claim): Assertion[] {
  const flat = (each: Assertion): Assertion[] => (each.kind === "group" ? each.assertions.flatMap(flat) : [each]);
  return claimed(claim).flatMap(flat);
}

/** The TypeScript of a file, with that of its steps. */
export function everyRange({ code }: Pick<SpecFile, "code">): Code[] {
  return code.flatMap((range) => [range, ...(range.steps ?? []).flatMap((step) => step.code)]);
}
