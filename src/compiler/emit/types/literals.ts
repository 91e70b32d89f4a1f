// `let mode = "fast"` is a string, but where it is passed on it has to fit a parameter of type `"fast" | "slow"`.
// So there a variable is followed by its literals once more, which take their types from that place.
import type { Definition, Variable } from "../../analyze/model/outline";
import { isVariable, type PlannedVariable, type Resolved } from "../../analyze/model/plan";
import { rowsLiteral } from "../../analyze/model/tables";
import { literal } from "../code-writer";
import type { Node } from "../../inspect/facts";
import type { ast } from "../../inspect/swc/parse";
import { annotationOf } from "./copies";

const MOST_ITEMS = 50;
const LONGEST = 2000;

/** The literals of the variables of one test. */
export class Literals {
  private readonly values = new Map<Definition, Resolved | undefined>();
  /** The objects that are being spread, since a half-typed spec can have a cycle. */
  private readonly spreading = new Set<Resolved>();
  private readonly texts = new Map<Variable, string | undefined>();

  constructor(
    planned: PlannedVariable[],
    private readonly isAssigned: (variable: Variable) => boolean,
    private readonly nameOf: (variable: Variable) => string,
  ) {
    for (const { definition, value } of planned) this.values.set(definition, value);
  }

  /** An expression that can stand for the variable, unless its own type says as much. */
  of(variable: Variable): string | undefined {
    if (!this.texts.has(variable)) {
      // Set first, for a value that names itself.
      this.texts.set(variable, undefined);
      const text =
        variable.definition.origin === "table" ? this.column(variable) : this.single(variable, this.nameOf(variable));
      if (text && text.length <= LONGEST && !/^(null|undefined|\[\])$/.test(text)) this.texts.set(variable, text);
    }
    return this.texts.get(variable);
  }

  private single(variable: Variable, path: string | undefined): string | undefined {
    const value = this.valueOf(variable);
    return value && this.text(value.facts.node, value, path);
  }

  private valueOf(variable: Variable): Resolved | undefined {
    const { definition } = variable;
    const isInferred = !definition.type && !annotationOf(definition) && !this.isAssigned(variable);
    return isInferred && definition.pattern.facts.declarations[0]?.start === 0
      ? this.values.get(definition)
      : undefined;
  }

  private column(variable: Variable): string | undefined {
    const { type, value, pattern } = variable.definition;
    const rows = rowsLiteral(value);
    if (type || !rows || rows !== value?.facts.node || rows.elements.length > MOST_ITEMS) return undefined;
    if (this.isAssigned(variable)) return undefined;
    const { node } = pattern.facts;
    const key = keyIn(node?.type === "VariableDeclaration" ? node.declarations[0]?.id : node, variable.name);
    const texts = rows.elements.map((row) => this.text(row?.spread ? undefined : cellOf(row?.expression, key)));
    return texts.includes(undefined) ? undefined : [...new Set(texts)].map(orElse).join("");
  }

  /** `path` reads the same value at run time, and lends an object the properties that are no literals. */
  private text(node: Node | undefined, within?: Resolved, path?: string): string | undefined {
    switch (node?.type) {
      case "StringLiteral":
        return literal(node.value);
      case "NumericLiteral":
      case "BooleanLiteral":
        return String(node.value);
      case "NullLiteral":
        return "null";
      case "UnaryExpression":
        return node.operator === "-" && node.argument.type === "NumericLiteral" ? `-${node.argument.value}` : undefined;
      case "Identifier": {
        const variable = within && variableAt(node, within);
        if (!variable) return node.value === "undefined" ? "undefined" : undefined;
        const text = this.of(variable);
        // Another variable's name may be hidden where this one is used.
        return text?.includes("...") && this.valueOf(variable) ? this.single(variable, path) : text;
      }
      case "ArrayExpression": {
        if (node.elements.length > MOST_ITEMS) return undefined;
        const items = node.elements.map((item) => (item?.spread ? undefined : this.text(item?.expression, within)));
        return items.includes(undefined) ? undefined : `[${items.join(", ")}]`;
      }
      case "ObjectExpression": {
        const fields = new Map<string, string>();
        const isWhole = this.readFields(node, fields, within, path);
        if (!isWhole && (!path || fields.size === 0)) return undefined;
        const parts = [...fields].map(([key, text]) => `${literal(key)}: ${text}`);
        return `{ ${(isWhole ? parts : [`...${path}`, ...parts]).join(", ")} }`;
      }
      default:
        return undefined;
    }
  }

  /** Puts the literal properties into `fields`, and says whether there are no others. */
  private readFields(
    { properties }: ast.ObjectExpression,
    fields: Map<string, string>,
    within: Resolved | undefined,
    path: string | undefined,
  ): boolean {
    let isWhole = true;
    for (const property of properties) {
      const [key, node] = fieldOf(property);
      const text = key === undefined ? undefined : this.text(node, within, path && `${path}[${literal(key)}]`);
      const spread = property.type === "SpreadElement" && within && variableAt(property.arguments, within);
      const base = spread ? this.valueOf(spread) : undefined;
      if (key !== undefined && text !== undefined) fields.set(key, text);
      else if (base?.facts.node?.type === "ObjectExpression" && !this.spreading.has(base)) {
        this.spreading.add(base);
        isWhole = this.readFields(base.facts.node, fields, base, path) && isWhole;
        this.spreading.delete(base);
      } else {
        isWhole = false;
        if (key === undefined) fields.clear();
        else fields.delete(key);
      }
    }
    return isWhole;
  }
}

const orElse = (text: string | undefined, index: number, { length }: unknown[]): string | undefined =>
  index < length - 1 ? `Math.random() ? ${text} : ` : text;

function variableAt(node: Node, { facts, targets }: Resolved): Variable | undefined {
  if (node.type !== "Identifier") return undefined;
  const { start } = facts.spanOf(node);
  const target = targets[facts.references.findIndex((reference) => reference.start === start)];
  return isVariable(target) ? target : undefined;
}

/** A property's name, if it is known, and its value, unless it is a method. */
export function fieldOf(property: ast.ObjectExpression["properties"][number]): [string?, Node?] {
  if (property.type === "Identifier") return [property.value, property];
  if (property.type === "SpreadElement") return [];
  return [nameOf(property.key), property.type === "KeyValueProperty" ? property.value : undefined];
}

const nameOf = (key: ast.PropertyName): string | undefined => (key.type === "Computed" ? undefined : `${key.value}`);

/** The index or property of a row that a pattern binds to `name`, with no default; true for the whole row. */
type Key = number | string | true | undefined;

function keyIn(pattern: Node | undefined, name: string): Key {
  const isIt = (node: Node | undefined): boolean => node?.type === "Identifier" && node.value === name;
  if (pattern?.type === "ArrayPattern") return pattern.elements.findIndex(isIt);
  if (pattern?.type !== "ObjectPattern") return isIt(pattern) || undefined;
  for (const each of pattern.properties) {
    if (each.type === "AssignmentPatternProperty" && !each.value && isIt(each.key)) return name;
    if (each.type === "KeyValuePatternProperty" && isIt(each.value)) return nameOf(each.key);
  }
  return undefined;
}

function cellOf(row: Node | undefined, key: Key): Node | undefined {
  if (key === true) return row;
  if (row?.type === "ArrayExpression" && typeof key === "number")
    return row.elements.some((item) => item?.spread) ? undefined : row.elements[key]?.expression;
  if (row?.type !== "ObjectExpression" || typeof key !== "string") return undefined;
  const [name, node] = row.properties.map(fieldOf).findLast(([each]) => each === undefined || each === key) ?? [];
  return name === key ? node : undefined;
}
