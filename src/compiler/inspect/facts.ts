// What SWC's tree says of one range of TypeScript. Spans here count from the start of that range, so that ranges with
// the same text share their facts.
import type { Problem } from "../diagnostics/diagnostic";
import type { Step } from "../parse/syntax";
import type { Span } from "../source";
import type { ast } from "./swc/parse";

export interface Facts {
  /** The names that nothing inside the range declares, and those that the range itself declares, in written order. */
  references: Reference[];
  /** What a statement or a pattern declares. */
  declarations: Declaration[];
  /** Names that a story declares again, each with the count of its declaration. */
  redeclared: (Occurrence & { version: number })[];
  /** It awaits, outside any function. */
  awaits: boolean;
  hasJsx: boolean;
  /** Of a block or a body: it has a `var` or a `return`, and so needs a function around it. */
  needsFunction: boolean;
  /** Of a block or a body: the values that it returns. */
  returned: Span[];
  /** Of a story: the innermost function around each step, if there is one. */
  callbacks?: Map<Step, { isAsync: boolean }>;
  /** Of a story: the bodies of the async functions that hold steps. */
  asyncBodies: Span[];
  suspicions: Suspicion[];
  /** The statements that are only a name, or a call of one, and whose value nothing takes. */
  loneCalls: (Span & { name: string; isCalled: boolean })[];
  /** The calls of Jest's two inline matchers. */
  inlineSnapshots: { name: Span; call: ast.CallExpression }[];
  /** Absent for text that does not parse. */
  node?: Node;
  spanOf(node: Node): Span;
}

export type Node = ast.Expression | ast.ModuleItem | ast.Pattern | ast.BlockStatement;

export interface Occurrence extends Span {
  name: string;
  /** Where the name is also a key, as in `{ a }` and `import { a }`, a new name has to keep the old one. */
  shorthand?: "property" | "import";
}

export interface Reference extends Occurrence {
  /** `erased` is a value that only a type mentions: `typeof x`. */
  meaning: "value" | "erased" | "type";
  inFunction: boolean;
  /** `passed` is an argument, an element or the value of a property, where a type may be expected of it. */
  usage?: "assigned" | "passed";
  /** Set if it is called: the arguments. */
  arguments?: ast.Argument[];
}

export interface Declaration extends Span {
  name: string;
  kind: "const" | "var" | "import" | "type" | "mergeable";
}

/** A probable slip, which is an error unless the user binds the name `unlessBound`. */
export interface Suspicion extends Span {
  problem: Problem;
  unlessBound?: string;
}

export function emptyFacts(node?: Node, spanOf: Facts["spanOf"] = () => ({ start: 0, end: 0 })): Facts {
  return {
    references: [],
    declarations: [],
    redeclared: [],
    awaits: false,
    hasJsx: false,
    needsFunction: false,
    returned: [],
    asyncBodies: [],
    suspicions: [],
    loneCalls: [],
    inlineSnapshots: [],
    node,
    spanOf,
  };
}

/** The expression inside any parentheses, casts and `!`. */
export function unwrapped(node: Node): Node {
  switch (node.type) {
    case "ParenthesisExpression":
    case "TsAsExpression":
    case "TsConstAssertion":
    case "TsSatisfiesExpression":
    case "TsNonNullExpression":
    case "TsTypeAssertion":
      return unwrapped(node.expression);
    default:
      return node;
  }
}

/** The name that a call calls, as `f` in `f(1)` and `f!(1)`. */
export function calleeName(node: Node): ast.Identifier | undefined {
  if (node.type !== "CallExpression" || node.callee.type === "Super" || node.callee.type === "Import") return undefined;
  const callee = node.callee.type === "TsNonNullExpression" ? node.callee.expression : node.callee;
  return callee.type === "Identifier" ? callee : undefined;
}

/** The expressions that a block may be worth: its last statement, or the last of each branch of a last `if` or `try`. */
export function lastExpressions(node: Node | null | undefined): ast.Expression[] {
  if (node && "stmts" in node) return lastExpressions(node.stmts.findLast((each) => each.type !== "EmptyStatement"));
  if (node?.type === "IfStatement") return [node.consequent, node.alternate].flatMap(lastExpressions);
  if (node?.type === "TryStatement") return [node.block, node.handler?.body].flatMap(lastExpressions);
  return node?.type === "ExpressionStatement" ? [node.expression] : [];
}

/** PlannedVariable it can't fail, and gives the same whenever it is done. */
export function isConstant(node: Node): boolean {
  if (node.type === "ArrayExpression")
    return node.elements.every((each) => each && !each.spread && isConstant(each.expression));
  if (node.type === "UnaryExpression") return node.operator === "-" && node.argument.type === "NumericLiteral";
  if (node.type !== "ObjectExpression") return /^(String|Numeric|Boolean|Null|BigInt)Literal$/.test(node.type);
  return node.properties.every(
    (each) => each.type === "KeyValueProperty" && each.key.type !== "Computed" && isConstant(each.value),
  );
}
