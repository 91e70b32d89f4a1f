// Text that many tests share is checked in each, since each has its own variables. Yet a mistake in it must be reported
// once. So a copy is silent unless the types of what it reads may differ from those in every earlier copy.
import type { Definition, Place, Snippet, Variable } from "../../analyze/model/outline";
import { isVariable, type PlannedVariable, type Resolved } from "../../analyze/model/plan";
import { isKnownGlobal } from "../../globals";
import { type Facts, type Node, type Reference } from "../../inspect/facts";
import type { View } from "../../mapped-text";
import type { Code } from "../../parse/syntax";
import type { Span } from "../../source";

/** Stands for a type that the compiler cannot see: values with the same `id` have the same type. */
export interface TypeKey {
  id: number;
  /** It depends on what the user of a shared block provides. */
  isFromUser: boolean;
}

export const UNKNOWN_TYPE: TypeKey = { id: -1, isFromUser: false };
const FIRST_COPY: View = { silenced: [], role: "code" };
const SILENT_COPY: View = { silenced: "all", role: "repeat" };
const LITERAL = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|(?<![\w$.])(?:(\d[\d_.]*)(?![\w$])|(true|false)\b)/g;

export class Copies {
  private readonly ids = new Map<string, number>();
  private readonly written = new Map<Code, { keys: Set<string>; first: number[] }>();
  private readonly words = new Map<object, Set<number>>();
  private readonly blurredTexts = new Map<Facts, string>();
  private variables = new Map<Definition, TypeKey>();

  enterTest(planned: PlannedVariable[]): void {
    this.variables = new Map();
    for (const { definition, pattern, type, value } of planned) {
      const { origin, place, order } = definition;
      const inherited = annotationOf(definition)?.type;
      // Under `let mode: Mode`, one string may fit that type and another not.
      const isPicky = inherited && value?.facts.node?.type === "StringLiteral" && textOf(inherited) !== "string";
      const own = type
        ? this.typeKeyOf(type, false)
        : value
          ? this.typeKeyOf(value, !isPicky)
          : { id: -2 - order, isFromUser: false };
      const id = this.idOf(`${textOf(pattern)} ${own.id} ${inherited?.code.start}`);
      this.variables.set(definition, {
        id,
        isFromUser: own.isFromUser || origin === "parameter" || !place.unit.isForeign,
      });
    }
  }

  typeKeyOf(resolved: Resolved, blursLiterals = true): TypeKey {
    const read = this.typeKeysRead(resolved);
    const id = this.idOf(
      `${read.map(({ id }) => id).join()} ${blursLiterals ? this.blurred(resolved) : textOf(resolved)}`,
    );
    return { id, isFromUser: !resolved.place.unit.isForeign || read.some(({ isFromUser }) => isFromUser) };
  }

  /** How this copy of the text is treated. An assertion also depends on the `value` that it judges. */
  viewOf(resolved: Resolved, value?: TypeKey): Pick<View, "silenced" | "role"> {
    const { code, facts, place, targets } = resolved;
    const read = this.typeKeysRead(resolved);
    const key = `${value?.id} ${read.map(({ id }) => id).join()}`;
    const earlier = this.written.get(code);
    if (earlier?.keys.has(key)) return SILENT_COPY;
    if (earlier) earlier.keys.add(key);
    else this.written.set(code, { keys: new Set([key]), first: read.map(({ id }) => id) });

    if (!earlier && !place.unit.isForeign && !isPreview(resolved)) return FIRST_COPY;

    const role = earlier ? "repeat" : "code";
    const absolute = (spans: Span[]): Span[] =>
      spans.map(({ start, end }) => ({ start: code.start + start, end: code.start + end }));
    const isUnknown = ({ name }: Reference, index: number): boolean =>
      targets[index] === "global" && !isKnownGlobal(name);
    // In a block that nobody uses here, a name that nothing defines may be a variable of its user.
    if (isPreview(resolved) && !earlier) return { silenced: absolute(facts.references.filter(isUnknown)), role };
    // The shared file's own check has reported what is wrong with it whoever uses it.
    const isNew = (reference: Reference, index: number): boolean =>
      earlier
        ? read[index]?.id !== earlier.first[index]
        : read[index]?.isFromUser === true || isUnknown(reference, index);
    if (value && (earlier || value.isFromUser))
      return { silenced: earlier ? absolute(facts.references.filter(isUnknown)) : [], role };
    const changed = facts.references.filter(isNew);
    if (changed.length === 0 || !facts.node) return { silenced: "all", role };
    const reportedBefore = earlier ? facts.references.filter(isUnknown) : [];
    return { silenced: absolute([...unaffected(facts.node, changed, facts), ...reportedBefore]), role };
  }

  /** Whether any copy of this text has been written. */
  has(code: Code): boolean {
    return this.written.has(code);
  }

  /** As `viewOf`, for the language's own words. `key` is their node. */
  viewOfWords(key: object, { unit }: Place, value: TypeKey = UNKNOWN_TYPE): Pick<View, "silenced" | "role"> {
    const earlier = this.words.get(key);
    const isSilent = earlier?.has(value.id) || (unit.isForeign && !value.isFromUser);
    this.words.set(key, (earlier ?? new Set<number>()).add(value.id));
    return { silenced: isSilent ? "all" : [], role: earlier ? "repeat" : "code" };
  }

  /** Its text, with every literal of one kind made the same. */
  private blurred(resolved: Resolved): string {
    const text =
      this.blurredTexts.get(resolved.facts) ??
      textOf(resolved).replace(LITERAL, (_, number, boolean) => (number ? "0" : boolean ? "true" : '""'));
    this.blurredTexts.set(resolved.facts, text);
    return text;
  }

  private typeKeysRead({ targets }: Resolved): TypeKey[] {
    return targets.map((target) => (isVariable(target) && this.variables.get(target.definition)) || UNKNOWN_TYPE);
  }

  private idOf(key: string): number {
    if (!this.ids.has(key)) this.ids.set(key, this.ids.size);
    return this.ids.get(key) ?? -1;
  }
}

const textOf = ({ place, code }: Snippet): string => place.unit.source.slice(code);

function isPreview({ place }: Resolved): boolean {
  let { use } = place;
  while (use?.item) use = use.place.use;
  return use !== undefined;
}

/** The nearest definition with a written type among those that this one overrides. */
export function annotationOf({ variables, type, pattern }: Definition): Definition | undefined {
  if (type || variables.length !== 1 || !isName(pattern.facts)) return undefined;
  let previous: Variable | undefined = variables[0]?.previous;
  for (let steps = 0; previous && steps < 50; steps++, previous = previous.previous) {
    if (previous.definition.type && isName(previous.definition.pattern.facts)) return previous.definition;
  }
  return undefined;
}

export const isName = ({ declarations, references }: Facts): boolean =>
  declarations[0]?.start === 0 && references.length === 1;

/** The parts of `node` in which no error can come from the type of a `changed` name. */
function unaffected(node: Node, changed: Reference[], facts: Facts): Span[] {
  const holdsChange = (part: Node): boolean => {
    const { start, end } = facts.spanOf(part);
    return changed.some((reference) => start <= reference.start && reference.start < end);
  };
  const within = (parts: Node[]): Span[] =>
    parts.flatMap((part) => (holdsChange(part) ? unaffected(part, changed, facts) : [facts.spanOf(part)]));
  if ("stmts" in node) {
    const first = node.stmts.findIndex(holdsChange);
    // A declaration may pass the change on to the statements after it.
    const declaration = node.stmts.findIndex(
      (each, index) => index >= first && each.type === "VariableDeclaration" && holdsChange(each),
    );
    return within(declaration < 0 ? node.stmts : node.stmts.slice(0, declaration));
  }
  switch (node.type) {
    case "CallExpression":
    case "NewExpression": {
      const parts = [node.callee as Node, ...(node.arguments ?? []).map(({ expression }) => expression)];
      return holdsChange(node.callee as Node) ? unaffected(node.callee as Node, changed, facts) : within(parts);
    }
    case "ArrayExpression":
      return within(node.elements.flatMap((element) => (element ? [element.expression] : [])));
    case "ObjectExpression":
      return within(
        node.properties.flatMap((property) => (property.type === "KeyValueProperty" ? [property.value] : [])),
      );
    case "TemplateLiteral":
      return within(node.expressions);
    case "BinaryExpression":
      // An error about the operator stands where the left side starts.
      return node.left.type === "Identifier" && !holdsChange(node.left)
        ? within([node.right])
        : within([node.left, node.right]).map((span) => ({
            ...span,
            start: Math.max(span.start, facts.spanOf(node).start + 1),
          }));
    case "ConditionalExpression":
      return within([node.test, node.consequent, node.alternate]);
    case "ExpressionStatement":
    case "ParenthesisExpression":
      return within([node.expression]);
    case "AwaitExpression":
      return within([node.argument]);
    case "MemberExpression":
      return holdsChange(node.object) ? within([node.object]) : [];
    default:
      return [];
  }
}
