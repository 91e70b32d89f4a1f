// Prettier and ESLint's fixes drop parentheses and semicolons that TypeScript does not need. In rare places our grammar
// needs them.
import { shownText } from "../../compiler/analyze/titles/source-text";
import { parse } from "../../compiler/parse/parse";
import type { SpecFile } from "../../compiler/parse/syntax";
import { Source, type Span } from "../../compiler/source";
import { titleSpans } from "./stored-titles";

export interface Change {
  what: "structure" | "title";
  /** Where it starts in the spec as it was. */
  offset: number;
}

/** The first place where `text` differs from the spec in its items, assertions and kinds of value, or in a title. */
export function changedReading(file: SpecFile, text: string, keepsTitles: boolean): Change | undefined {
  const after = parse(new Source(file.source.path, text), { recovers: true });
  const [written, rewritten] = [outline(file.items), outline(after.items)];
  const changed = written.find(({ kind }, index) => kind !== rewritten[index]?.kind);
  if (changed || written.length !== rewritten.length || after.diagnostics.length > 0) {
    const errorAt = after.diagnostics[0]?.span.start ?? text.length;
    const lastSound = written[rewritten.findLastIndex(({ start }) => start <= errorAt)];
    return { what: "structure", offset: (changed ?? lastSound)?.start ?? 0 };
  }
  if (!keepsTitles) return undefined;
  const titles = titleSpans(after.items).map((span) => shownText(after, span));
  const renamed = titleSpans(file.items).find((span, index) => shownText(file, span) !== titles[index]);
  return renamed && { what: "title", offset: renamed.start };
}

type OutlineNode = Span & { kind: string };

/** Every node that has a kind, in written order, each with its depth. */
function outline(value: unknown, depth = 0, nodes: OutlineNode[] = []): OutlineNode[] {
  if (typeof value !== "object" || value === null) return nodes;
  const { kind, start, end } = value as Partial<OutlineNode>;
  if (kind) nodes.push({ kind: `${depth} ${kind}`, start: start ?? 0, end: end ?? 0 });
  for (const inner of Object.values(value)) outline(inner, depth + 1, nodes);
  return nodes;
}
