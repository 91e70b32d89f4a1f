// Finds the inline snapshots of a spec.
import { type Facts, type Node, unwrapped } from "../../compiler/inspect/facts";
import { inspect } from "../../compiler/inspect/inspect";
import { parse } from "../../compiler/parse/parse";
import type { Code } from "../../compiler/parse/syntax";
import { everyRange } from "../../compiler/parse/walk";
import type { Source, Span } from "../../compiler/source";
import { inlineSnapshotMatcher } from "../../language/vocabulary";

export interface Site {
  /** Where the matcher's name starts. */
  start: number;
  /** The snapshot that is written there. */
  literal?: Span;
  /** Where a first snapshot goes, and the text around it. */
  gap: { at: number; before: string; after: string };
}

/** In written order. Undefined if the text does not parse. */
export function sitesOf(source: Source): Site[] | undefined {
  const file = parse(source);
  const { factsOf, diagnostics } = inspect(file);
  if (file.diagnostics.length > 0 || diagnostics.length > 0) return undefined;
  const sites = everyRange(file).flatMap((code) => {
    const facts = factsOf(code);
    const found = facts.inlineSnapshots.map(({ name, call }) => siteOf(name.start, call, code, facts));
    const isOurs = code.kind === "assertion" && inlineSnapshotMatcher(/^\w*/.exec(source.slice(code))?.[0] ?? "");
    return isOurs && facts.node ? [siteOf(0, facts.node, code, facts), ...found] : found;
  });
  return sites.sort((a, b) => a.start - b.start);
}

function siteOf(nameStart: number, node: Node, code: Code, { spanOf }: Facts): Site {
  const absolute = (inner: Node): Span => {
    const { start, end } = spanOf(inner);
    return { start: code.start + start, end: code.start + end };
  };
  const start = code.start + nameStart;
  if (node.type !== "CallExpression") return { start, gap: { at: code.end, before: "(", after: ")" } };
  const last = node.arguments.at(-1)?.expression;
  if (!last) return { start, gap: { at: absolute(node).end - 1, before: "", after: "" } };
  const text = unwrapped(last);
  const literal = text.type === "TemplateLiteral" || text.type === "StringLiteral" ? absolute(text) : undefined;
  return { start, literal, gap: { at: absolute(last).end, before: ", ", after: "" } };
}
