// Prettier drops parentheses and semicolons that TypeScript does not need. In rare places our grammar needs them.
import type { Doc, ParserOptions } from "prettier";
import { printer, utils } from "prettier/doc";
import { parse } from "../../compiler/parse/parse";
import type { SpecFile } from "../../compiler/parse/syntax";
import { Source, type Span } from "../../compiler/source";
import { syntaxError } from "./syntax-error";

/** Throws unless the formatted text has the items, assertions and kinds of value that the spec has. */
export function checkSameItems(file: SpecFile, formatted: Doc, options: ParserOptions): void {
  // Some versions of Prettier use a doc up as they print it.
  const copy = utils.mapDoc(formatted, (part) => part);
  const text = printer.printDocToString(copy, { ...options, endOfLine: "lf" } as ParserOptions).formatted;
  const after = parse(new Source(file.source.path, text), { recovers: true });
  const [written, printed] = [outline(file.items), outline(after.items)];
  const changed = written.find(({ kind }, index) => kind !== printed[index]?.kind);
  if (!changed && written.length === printed.length && after.diagnostics.length === 0) return;
  const errorAt = after.diagnostics[0]?.span.start ?? text.length;
  const lastSound = written[printed.findLastIndex(({ start }) => start <= errorAt)];
  throw syntaxError(
    file.source,
    (changed ?? lastSound)?.start ?? 0,
    "Formatting would change how this is read",
    "Write it another way, or put `// prettier-ignore` before the item that holds it.",
  );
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
