// Finds the parts of a pattern, and of an expected value, that are more than TypeScript.
import { isOneOf, VARIANTS } from "../../../language/vocabulary";
import { calleeName, type Facts, type Node, type Reference, unwrapped } from "../../inspect/facts";
import type { Span } from "../../source";
import { isPrelude, type Resolved } from "../model/plan";

export type Special =
  | (Span & { kind: "wildcard" | "rest" })
  /** The name `Ok`, `Err`, `Some` or `None`, in a pattern or in a value that `equal` expects. */
  | (Span & { kind: "variant"; name: string; inPattern: boolean })
  /** `left | right`: its span, and the span between the two. */
  | (Span & { kind: "either"; between: Span })
  /** A part of a pattern that may be `undefined` by a slip, as `ROLES.admn` is. `key` is set for `{ role }`. */
  | (Span & { kind: "computed"; text: string; key?: string })
  | (Span & { kind: "misplaced" });

/** `isExpected` says that the whole snippet is an expected value, as the argument of `from` or `to` is. */
export function specialsOf(resolved: Resolved, isExpected = false): Special[] {
  const { facts, targets } = resolved;
  const found: Special[] = [];
  facts.references.forEach((reference, index) => {
    const argument = reference.arguments?.[0]?.expression;
    if (!argument || !isPrelude(targets[index])) return;
    if (/^(not_)?match_pattern$/.test(reference.name)) readPattern(argument, resolved, found);
    else if (/^(not_)?equal$/.test(reference.name)) readExpected(argument, resolved, found);
  });
  if (isExpected && facts.node) readExpected(facts.node, resolved, found);
  return found;
}

/** The values written directly in an array, an object, or a call of `Ok`, `Err` or `Some`. */
function partsOf(node: Node): Node[] | undefined {
  if (node.type === "ArrayExpression")
    return node.elements.flatMap((each) => (each && !each.spread ? [each.expression] : []));
  if (node.type === "ObjectExpression")
    return node.properties.flatMap((each) => (each.type === "KeyValueProperty" ? [each.value] : []));
  if (node.type !== "CallExpression" || !variantName(node)) return node.type === "Identifier" ? [] : undefined;
  return node.arguments.map((each) => each.expression);
}

function variantName(node: Node): (Node & { value: string }) | undefined {
  const name = node.type === "Identifier" ? node : calleeName(node);
  return name && isOneOf(VARIANTS, name.value) && (name.value === "None") === (name === node) ? name : undefined;
}

function readExpected(wrapped: Node, resolved: Resolved, found: Special[]): void {
  const node = unwrapped(wrapped);
  const name = variantName(node);
  if (name && (name.value === "Some" || name.value === "None")) {
    const span = resolved.facts.spanOf(name);
    const isOurs = isPrelude(resolved.targets[firstReferenceFrom(resolved.facts.references, span.start)]);
    if (isOurs) found.push({ kind: "variant", ...span, name: name.value, inPattern: false });
  }
  for (const part of partsOf(node) ?? []) readExpected(part, resolved, found);
}

const isWildcard = (node: Node | undefined): boolean => node?.type === "Identifier" && node.value === "_";

function readPattern(wrapped: Node, resolved: Resolved, found: Special[]): void {
  const { spanOf } = resolved.facts;
  const node = unwrapped(wrapped);
  const name = variantName(node);
  const parts = partsOf(node);
  if (!name && !isWildcard(node) && isComputed(node, resolved)) found.push(computed(node, resolved));
  if (isWildcard(node)) found.push({ kind: "wildcard", ...spanOf(node) });
  else if (node.type === "BinaryExpression" && node.operator === "|") {
    found.push({
      kind: "either",
      ...spanOf(node),
      between: { start: spanOf(node.left).end, end: spanOf(node.right).start },
    });
    readPattern(node.left, resolved, found);
    readPattern(node.right, resolved, found);
  } else if (!parts) findStrayWildcard(node, resolved, found);
  else {
    if (name) found.push({ kind: "variant", ...spanOf(name), name: name.value, inPattern: true });
    readRest(node, resolved.facts, found);
    for (const property of node.type === "ObjectExpression" ? node.properties : []) {
      if (property.type === "Identifier") found.push({ ...computed(property, resolved), key: property.value });
    }
    for (const part of parts) readPattern(part, resolved, found);
  }
}

function isComputed(node: Node, { facts, targets }: Resolved): boolean {
  if (node.type === "Identifier") return node.value !== "undefined";
  if (node.type === "MemberExpression" || node.type === "OptionalChainingExpression") return true;
  if (node.type !== "CallExpression") return false;
  return !calleeName(node) || !isPrelude(targets[firstReferenceFrom(facts.references, facts.spanOf(node).start)]);
}

function computed(node: Node, { facts, code, place }: Resolved): Extract<Special, { kind: "computed" }> {
  const { start, end } = facts.spanOf(node);
  return {
    kind: "computed",
    start,
    end,
    text: place.unit.source.slice({ start: code.start + start, end: code.start + end }),
  };
}

function readRest(node: Node, { spanOf }: Facts, found: Special[]): void {
  const spreads =
    node.type === "ArrayExpression"
      ? node.elements.map((each) => (each?.spread ? each.expression : undefined))
      : node.type === "ObjectExpression"
        ? node.properties.map((each) => (each.type === "SpreadElement" ? each.arguments : undefined))
        : [];
  spreads.forEach((spread, index) => {
    if (spread && isWildcard(spread))
      found.push({ kind: index === spreads.length - 1 ? "rest" : "misplaced", ...spanOf(spread) });
  });
}

/** In any other expression `_` would be an ordinary name. It may be, if it is the user's own, as in `_.range(3)`. */
function findStrayWildcard(node: Node, { facts, targets, code, place }: Resolved, found: Special[]): void {
  if (/^(not_)?match_pattern$/.test(calleeName(node)?.value ?? "")) return;
  const { start, end } = facts.spanOf(node);
  for (
    let index = firstReferenceFrom(facts.references, start), each;
    (each = facts.references[index]) && each.start < end;
    index++
  ) {
    const isUsers = targets[index] !== "global" && /[.(]/.test(place.unit.source.text.charAt(code.start + each.end));
    if (each.name === "_" && !isUsers) found.push({ kind: "misplaced", start: each.start, end: each.end });
  }
}

function firstReferenceFrom(references: Reference[], start: number): number {
  let low = 0;
  for (let high = references.length; low < high;) {
    const middle = (low + high) >> 1;
    if ((references[middle]?.start ?? 0) < start) low = middle + 1;
    else high = middle;
  }
  return low;
}
