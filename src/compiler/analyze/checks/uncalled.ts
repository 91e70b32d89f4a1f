// Jest and RSpec take an action as a function, and call it. Nothing here does, so a test written that way checks nothing.
import { type Node, unwrapped } from "../../inspect/facts";
import type { Assertion, Claim, Code } from "../../parse/syntax";
import { outermost } from "../../parse/walk";
import { headOf } from "../names/assertion-head";
import type { Resolved } from "../model/plan";

export function isFunctionLiteral(value: Resolved | undefined): value is Resolved {
  const type = value?.facts.node && unwrapped(value.facts.node).type;
  return type === "ArrowFunctionExpression" || type === "FunctionExpression";
}

/** Whether the test is only about what the subject does, while the subject is a name that may stand for a function. */
export function mayBeUncalled(claim: Claim, subject: Resolved, code: Map<Code, Resolved>): boolean {
  const isAboutEffects = (assertion: Assertion): boolean => {
    if (assertion.kind !== "call") return assertion.kind === "change" || assertion.kind === "not_change";
    const resolved = code.get(assertion.code);
    return assertion.word.text === "not_panic" && resolved !== undefined && headOf(assertion, resolved) === "panic";
  };
  return subject.facts.node !== undefined && isName(subject.facts.node) && outermost(claim).every(isAboutEffects);
}

function isName(node: Node): boolean {
  const bare = unwrapped(node);
  return bare.type === "MemberExpression" ? isName(bare.object) : bare.type === "Identifier";
}
