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
  const [ours, theirs] = [outline(file.items), outline(after.items)];
  const changed = ours.find(({ kind }, index) => kind !== theirs[index]?.kind);
  if (!changed && ours.length === theirs.length && after.diagnostics.length === 0) return;
  const errorAt = after.diagnostics[0]?.span.start ?? text.length;
  const lastSound = ours[theirs.findLastIndex(({ start }) => start <= errorAt)];
  throw syntaxError(
    file.source,
    (changed ?? lastSound)?.start ?? 0,
    "Formatting would change how this is read",
    "Write it another way, or put `// prettier-ignore` before the item that holds it.",
  );
}

type Part = Span & { kind: string };

/** Every node that has a kind, in written order, each with its depth. */
function outline(value: unknown, depth = 0, parts: Part[] = []): Part[] {
  if (typeof value !== "object" || value === null) return parts;
  const { kind, start, end } = value as Partial<Part>;
  if (kind) parts.push({ kind: `${depth} ${kind}`, start: start ?? 0, end: end ?? 0 });
  for (const inner of Object.values(value)) outline(inner, depth + 1, parts);
  return parts;
}
