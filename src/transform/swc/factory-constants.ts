import type { Expression, Statement, VariableDeclaration } from "@swc/core";
import { namesIn } from "./tree";

/** The declarations that the calls read and that are safe to run first, in their written order. */
export function constantsReadBy(calls: Statement[], body: Statement[]): Statement[] {
  const constants = new Map<string, VariableDeclaration>();
  for (const statement of body) {
    if (statement.type !== "VariableDeclaration") continue;
    const name = pureConstantName(statement, constants);
    if (name !== undefined) constants.set(name, statement);
  }
  const read = new Set(namesIn(calls));
  for (const [name, statement] of [...constants].reverse()) {
    if (read.has(name)) for (const other of namesIn(statement)) read.add(other);
  }
  return [...constants].filter(([name]) => read.has(name)).map(([, statement]) => statement);
}

function pureConstantName(
  { declarations }: VariableDeclaration,
  known: Map<string, VariableDeclaration>,
): string | undefined {
  const [only] = declarations;
  if (declarations.length > 1 || only?.id.type !== "Identifier" || !only.init) return undefined;
  return isPure(only.init, known) ? only.id.value : undefined;
}

/** Whether evaluating it earlier gives the same value and has no effect. */
function isPure(node: Expression, known: Map<string, VariableDeclaration>): boolean {
  const pure = (part: Expression): boolean => isPure(part, known);
  switch (node.type) {
    case "Identifier":
      return node.value === "undefined" || known.get(node.value)?.kind === "const";
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return true;
    case "UnaryExpression":
      return pure(node.argument);
    case "BinaryExpression":
      return pure(node.left) && pure(node.right);
    case "TemplateLiteral":
      return node.expressions.every(pure);
    case "ArrayExpression":
      return node.elements.every((element) => !element || (!element.spread && pure(element.expression)));
    case "ObjectExpression":
      return node.properties.every((property) => {
        if (property.type === "Identifier") return pure(property);
        if (!("key" in property) || property.key.type === "Computed") return false;
        return property.type !== "KeyValueProperty" || pure(property.value);
      });
    default:
      return node.type.endsWith("Literal");
  }
}
