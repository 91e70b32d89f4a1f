// Calls that later steps look for.
import { isInlineSnapshotMatcher } from "../../language/vocabulary";
import { calleeName, type Facts, lastExpressions } from "./facts";
import type { ast } from "./swc/parse";

export function noteInlineSnapshot(call: ast.CallExpression, facts: Facts): void {
  const property = call.callee.type === "MemberExpression" ? call.callee.property : undefined;
  if (property?.type === "Identifier" && isInlineSnapshotMatcher(property.value))
    facts.inlineSnapshots.push({ name: facts.spanOf(property), call });
}

/** `statement` is the expression of one. In a range that `hasValue`, the last statement is that value. */
export function noteLoneCall(statement: ast.Expression, facts: Facts, hasValue: boolean): void {
  const name = statement.type === "Identifier" ? statement : calleeName(statement);
  if (!name || (hasValue && lastExpressions(facts.node).includes(statement))) return;
  facts.loneCalls.push({ ...facts.spanOf(statement), name: name.value, isCalled: name !== statement });
}
