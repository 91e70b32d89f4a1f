// Plain TypeScript that can't stand where it does, or that is a slip for something of ours.
import { ASSERTION_WORDS, CHANGE_PARTS, isOneOf, LIKE_AN_ASSERTION } from "../../../language/vocabulary";
import type { Problem } from "../../diagnostics/diagnostic";
import { mockInsideBlock, moduleSyntaxInsideBlock } from "../../diagnostics/meaning-problems";
import { missingTo, outsideChange, strayMarker } from "../../diagnostics/syntax-problems";
import { calleeName, type Node } from "../../inspect/facts";
import type { Snippet } from "../model/outline";
import type { Resolved } from "../model/plan";

const HOISTED = new Set(["mock", "unmock", "deepUnmock", "enableAutomock", "disableAutomock"]);
const TEST_FUNCTIONS = /^[fx]?(test|it|describe)$/;
const HOOKS = /^(before|after)(All|Each)$/;

export function statementProblem(statement: Resolved, isTopLevel: boolean): Problem | undefined {
  const { node } = statement.facts;
  if (!node) return undefined;
  const isModuleSyntax = /Import|Export/.test(node.type);
  if (isModuleSyntax && (!isTopLevel || statement.place.use)) return moduleSyntaxInsideBlock();
  if (node.type !== "ExpressionStatement") return undefined;
  const mock = isTopLevel ? undefined : hoistedCall(node.expression);
  return mock ? mockInsideBlock(mock) : slipOf(node.expression, statement);
}

/** The name of the call, if it is `jest.mock` or one of its kin. */
export function hoistedCall(node: Node): string | undefined {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  const { object, property } = node.callee;
  const isJest = object.type === "Identifier" && object.value === "jest";
  if (!isJest) return hoistedCall(object);
  return property.type === "Identifier" && HOISTED.has(property.value) ? `jest.${property.value}` : undefined;
}

function slipOf(node: Node, { targets, code, place }: Resolved): Problem | undefined {
  const word = (node.type === "Identifier" ? node : calleeName(node))?.value;
  if (!word || (targets[0] !== "global" && targets[0] !== "prelude")) return undefined;
  if (word === "skip" || word === "only" || word === "failing") return strayMarker(word);
  if (isOneOf(CHANGE_PARTS, word)) return outsideChange(word);
  const text = place.unit.source.slice(code).replace(/\s+/g, " ").replace(/;$/, "");
  const isAssertion = ASSERTION_WORDS.includes(word) || (node.type === "Identifier" && LIKE_AN_ASSERTION.test(word));
  return isAssertion ? missingTo(text.length > 60 ? `${word}(...)` : text) : undefined;
}

/** It names one of Jest's test functions, or calls a function that might. */
export function mayDefineTests({ facts }: Snippet): boolean {
  if (facts.references.some(({ name }) => TEST_FUNCTIONS.test(name))) return true;
  if (facts.declarations.length > 0) return false;
  const [first] = facts.references;
  if (first && HOOKS.test(first.name)) return false;
  return facts.references.some((reference) => reference.arguments !== undefined);
}
