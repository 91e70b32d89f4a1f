// The Rust crate's names for expressions and assertions: `a + b` is `a_plus_b`.
import { asIdentifier, numberName } from "../../../language/titles";
import { type Facts, lastExpressions, type Node } from "../../inspect/facts";
import type { Assertion, Code, PathSegment } from "../../parse/syntax";
import { innerAssertions, isCode } from "../../parse/walk";
import type { Unit } from "../model/outline";
import { omittedArguments } from "./source-text";

const OPERATORS: Record<string, string> = {
  "+": "plus",
  "-": "minus",
  "*": "times",
  "/": "divided_by",
  "%": "remainder",
  "**": "to_the_power_of",
  "===": "equals",
  "==": "equals",
  "!==": "not_equal",
  "!=": "not_equal",
  "<": "less_than",
  ">": "greater_than",
  "<=": "less_or_equal",
  ">=": "greater_or_equal",
  "&&": "and",
  "||": "or",
  "??": "or_else",
  "&": "bit_and",
  "|": "bit_or",
  "^": "xor",
  "<<": "shift_left",
  ">>": "shift_right",
  ">>>": "shift_right",
  "=": "is",
  "+=": "add_equal",
  "-=": "subtract_equal",
  "*=": "multiply_equal",
  "/=": "divide_equal",
};
const PREFIXES: Record<string, string> = { "!": "not", "-": "neg", "+": "plus", "~": "bit_not" };

export function joinWords(words: string[], joint = "_"): string {
  return words.filter(Boolean).join(joint);
}

export function codeName(unit: Unit, code: Code): string {
  const facts = unit.factsOf(code);
  if (code.kind === "pattern") return joinWords(facts.declarations.map(({ name }) => asIdentifier(name)));
  if (code.kind === "arguments") return argumentsName(facts);
  const node = code.kind === "block" ? lastExpressions(facts.node).at(-1) : facts.node;
  return node ? nodeName(node) : "block";
}

function argumentsName({ node }: Facts): string {
  return node?.type === "CallExpression" ? namesOf(node.arguments) : "";
}

function namesOf(elements: ({ expression: Node } | undefined)[] = []): string {
  return joinWords(elements.map((element) => (element ? nodeName(element.expression) : "")));
}

function operatorName(operator: string): string {
  return OPERATORS[operator] ?? (/^[a-z]/.test(operator) ? operator : `${OPERATORS[operator.slice(0, -1)]}_equal`);
}

/** Deeper than this, a name would be cut anyway. */
const DEEPEST = 100;

function nodeName(node: Node, depth = 0): string {
  if (depth > DEEPEST) return "";
  const name = (...parts: (Node | string)[]): string =>
    joinWords(parts.map((part) => (typeof part === "string" ? part : nodeName(part, depth + 1))));
  switch (node.type) {
    case "Identifier":
      return asIdentifier(node.value);
    case "NumericLiteral":
      return numberName(node.value);
    case "BigIntLiteral":
      return numberName(Number((node.raw ?? "").replace(/[n_]/g, "")));
    case "StringLiteral":
    case "TemplateLiteral":
      return "string";
    case "BooleanLiteral":
      return String(node.value);
    case "ArrayExpression":
      return node.elements.length === 0 ? "empty_array" : namesOf(node.elements);
    case "ObjectExpression":
      return node.properties.length === 0 ? "empty_object" : "object";
    case "MemberExpression": {
      const { object, property } = node;
      if (property.type === "Computed") return name(object, "at", property.expression);
      return name(object, property.type === "Identifier" ? property : "private");
    }
    case "CallExpression":
      return name(node.callee as Node, namesOf(node.arguments));
    case "NewExpression":
      return name("new", node.callee, namesOf(node.arguments ?? undefined));
    case "OptionalChainingExpression":
      return name(node.base as Node);
    case "AwaitExpression":
      return name("await", node.argument);
    case "UnaryExpression":
      return name(PREFIXES[node.operator] ?? node.operator, node.argument);
    case "UpdateExpression":
      return name(node.operator === "++" ? "increment" : "decrement", node.argument);
    case "BinaryExpression":
    case "AssignmentExpression":
      return name(node.left, operatorName(node.operator), node.right);
    case "ConditionalExpression":
      return name("if", node.test, "then", node.consequent, "else", node.alternate);
    case "TaggedTemplateExpression":
      return name(node.tag, "string");
    case "ArrowFunctionExpression":
      return "function";
    case "RegExpLiteral":
      return "regex";
    default:
      if ("expression" in node && typeof node.expression === "object") return name(node.expression);
      return asIdentifier(node.type.replace(/Expression$|Literal$/, ""));
  }
}

export function assertionName(unit: Unit, assertion: Assertion): string {
  const inner = (...words: string[]): string =>
    joinWords([...words, ...innerAssertions(assertion).map((each) => assertionName(unit, each))]);
  switch (assertion.kind) {
    case "group":
      return joinWords(
        assertion.assertions.map((each) => assertionName(unit, each)),
        "_and_",
      );
    case "have":
      return inner("have", assertion.awaited ? "await" : "", ...assertion.path.map((each) => segmentName(unit, each)));
    case "make":
    case "change":
    case "not_change":
      return inner(assertion.kind, codeName(unit, assertion.value));
    case "eventually":
      return inner("eventually", assertion.milliseconds ? codeName(unit, assertion.milliseconds) : "");
    case "panic_with":
    case "unwrap":
    case "quantifier":
      return inner(assertion.word.text);
    case "part": {
      const { word, argument } = assertion;
      return joinWords([word.text, isCode(argument) ? codeName(unit, argument) : assertionName(unit, argument)]);
    }
    case "call": {
      const { text } = assertion.word;
      if (/^(not_)?match_pattern$/.test(text)) return text;
      if (omittedArguments(unit.file).some(({ start }) => start === assertion.calls[0]?.start))
        return asIdentifier(text);
      // SWC is shown `$hrow` for `throw`.
      const name = codeName(unit, assertion.code);
      return text === "throw" ? name.replace(/^hrow/, text) : name;
    }
    case "missing":
      return "";
  }
}

function segmentName(unit: Unit, segment: PathSegment): string {
  switch (segment.kind) {
    case "property":
      return asIdentifier(segment.name.text);
    case "index":
      return `at_${codeName(unit, segment.index)}`;
    case "call":
      return codeName(unit, segment.arguments);
    case "non-null":
      return "";
  }
}
