// TypeScript that parses, but is not what its writer meant.
import { ASSERTION_WORDS, LIKE_AN_ASSERTION } from "../../language/vocabulary";
import { RUST_VECTOR, rustSyntax, typescriptSyntax, unappliedAssertion } from "../diagnostics/syntax-problems";
import { calleeName, type Facts, type Node, type Suspicion } from "./facts";

/** A statement that is an assertion alone. `panic` throws, and the last statement of a block may be its value. */
export function unappliedAssertions({ stmts }: { stmts: Node[] }, facts: Facts, hasValue: boolean): Suspicion[] {
  return stmts.slice(0, hasValue ? -1 : undefined).flatMap((statement) => {
    if (statement.type !== "ExpressionStatement") return [];
    const { expression } = statement;
    const name = expression.type === "Identifier" ? expression : calleeName(expression);
    if (!name || name.value === "panic") return [];
    const word = name.value;
    const isAssertion = ASSERTION_WORDS.includes(word) || (name === expression && LIKE_AN_ASSERTION.test(word));
    return isAssertion ? [{ ...facts.spanOf(name), problem: unappliedAssertion(word), unlessBound: word }] : [];
  });
}

export function suspicionOf(node: Node, facts: Facts, text: string): Suspicion | undefined {
  if (node.type === "RegExpLiteral") {
    try {
      new RegExp(node.pattern, node.flags);
    } catch (error) {
      return { ...facts.spanOf(node), problem: typescriptSyntax((error as Error).message) };
    }
  }
  if (node.type !== "MemberExpression") return undefined;
  const { object, property } = node;
  if (property.type === "Computed" && object.type === "TsNonNullExpression") {
    const isVector = object.expression.type === "Identifier" && object.expression.value === "vec";
    return isVector ? { ...facts.spanOf(object), problem: RUST_VECTOR, unlessBound: "vec" } : undefined;
  }
  if (property.type !== "Identifier") return undefined;
  // A spec that defines, assigns or calls a property named `await` means that property.
  if (property.value !== "await" || /\bawait\??\s*:|\.await\s*(\(|=[^=])/.test(text)) return undefined;
  const problem = rustSyntax("x.await", 'Write `await x`. For a property of that name, write `x["await"]`.');
  return { ...facts.spanOf(property), problem };
}
