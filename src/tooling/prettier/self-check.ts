import type { Doc, ParserOptions } from "prettier";
import { printer, utils } from "prettier/doc";
import type { SpecFile } from "../../compiler/parse/syntax";
import { type Change, changedReading } from "./changed-reading";
import { syntaxError } from "./syntax-error";

const PROBLEMS: Record<Change["what"], string> = {
  structure: "Formatting would change how this is read",
  title: "Formatting would change this title, and its snapshots would be lost",
};

/** Throws unless the formatted text means what the spec means. */
export function checkOutput(file: SpecFile, formatted: Doc, options: ParserOptions, keepsTitles: boolean): void {
  // Some versions of Prettier use a doc up as they print it.
  const copy = utils.mapDoc(formatted, (part) => part);
  const text = printer.printDocToString(copy, { ...options, endOfLine: "lf" } as ParserOptions).formatted;
  const change = changedReading(file, text, keepsTitles);
  if (!change) return;
  const fix = "Write it another way, or put `// prettier-ignore` before the item that holds it.";
  throw syntaxError(file.source, change.offset, PROBLEMS[change.what], fix);
}
