// The text of a configuration in JSON, JavaScript or TypeScript, with its syntax tree. Each edit only inserts or cuts
// text, in the file's own style, and gives the new text.
import { type ast, parseTypeScript } from "../../compiler/inspect/swc/parse";
import type { Span } from "../../compiler/source";
import { CannotEdit } from "./draft";
import { lineEndOf } from "./saved-text";

export type Value = string | boolean | Value[] | { [key: string]: Value };
type Part = "key" | "value" | "arguments" | "expression";
type List = ast.ObjectExpression | ast.ArrayExpression;

export class ConfigText {
  readonly statements: ast.ModuleItem[];
  readonly lineEnd: string;
  private readonly offsetOf: (position: number) => number;

  /** JSON, with its comments and last commas, is read as one expression. */
  constructor(
    readonly text: string,
    readonly isJson: boolean,
  ) {
    const opening = isJson ? "0;(" : "0;";
    try {
      const { module, offsetOf } = parseTypeScript(opening + text.replace(/^#!/, "//") + (isJson ? "\n)" : ""), false);
      this.statements = module.body.slice(1);
      this.offsetOf = (position) => offsetOf(position) - opening.length;
    } catch {
      throw new CannotEdit("it has a syntax error");
    }
    this.lineEnd = lineEndOf(text);
  }

  spanOf(node: ast.Node): Span {
    // SWC gives no span to a property, a spread or an element, but only to their parts.
    const { span, spread, ...parts } = node as Partial<Record<"span" | "spread", ast.Span> & Record<Part, ast.HasSpan>>;
    const first = (span ?? spread ?? (parts.key ?? parts.expression)?.span) as ast.Span;
    const last = (span ?? (parts.value ?? parts.arguments ?? parts.expression)?.span) as ast.Span;
    return { start: this.offsetOf(first.start), end: this.offsetOf(last.end) };
  }

  slice(node: ast.Node): string {
    const { start, end } = this.spanOf(node);
    return this.text.slice(start, end);
  }

  /** The edits must not overlap. Their line ends become the file's. */
  edited(...edits: (Span & { text: string })[]): string {
    const lastFirst = edits.toReversed().sort((a, b) => b.start - a.start);
    return lastFirst.reduce(
      (text, edit) => text.slice(0, edit.start) + edit.text.replace(/\r?\n/g, this.lineEnd) + text.slice(edit.end),
      this.text,
    );
  }

  get indent(): string {
    return /^[ \t]+(?=[^\s*])/m.exec(this.text)?.[0] ?? "  ";
  }

  string(value: string): string {
    const quote = this.isJson ? '"' : (/(?:from |require\(|: )(['"])/.exec(this.text)?.[1] ?? '"');
    return (
      quote +
      JSON.stringify(value)
        .slice(1, -1)
        .replaceAll("'", quote === "'" ? "\\'" : "'") +
      quote
    );
  }

  /** On one line, or with `indent` as npm writes JSON. */
  print(value: Value, indent?: string): string {
    if (typeof value !== "object") return typeof value === "string" ? this.string(value) : String(value);
    if (indent !== undefined) return JSON.stringify(value, null, this.indent).replaceAll("\n", `\n${indent}`);
    if (Array.isArray(value)) return `[${value.map((each) => this.print(each)).join(", ")}]`;
    return `{ ${Object.entries(value)
      .map(([key, each]) => this.property(key, this.print(each)))
      .join(", ")} }`;
  }

  property(key: string, value: string): string {
    return `${this.isJson ? this.string(key) : key}: ${value}`;
  }

  /** Adds an entry after the last. `entry` gets the indentation of its line, if it has a line of its own. */
  appended(list: List, entry: (indent?: string) => string): string {
    const { start, end } = this.spanOf(list);
    const last = this.entriesOf(list).at(-1);
    const contentEnd = start + this.text.slice(start, end - 1).trimEnd().length;
    const ownIndent = this.indentAt(start);
    const isBroken = /[\r\n]/.test(this.text.slice(last?.end ?? start, end)) || (!last && this.text.trim() === "{}");
    if (!isBroken) {
      const padding = list.type === "ObjectExpression" ? " " : "";
      return last
        ? this.edited({ start: last.end, end: last.end, text: `, ${entry()}` })
        : this.edited({ start: contentEnd, end: end - 1, text: padding + entry() + padding });
    }
    const indent =
      last && this.indentAt(last.start) !== ownIndent ? this.indentAt(last.start) : ownIndent + this.indent;
    const hasComma = last !== undefined && this.commaAfter(last.end) !== undefined;
    // Blanks at the end of the last line stay on it.
    const at = contentEnd + (/^[ \t]*(?=[\r\n])/.exec(this.text.slice(contentEnd, end))?.[0].length ?? 0);
    const closer = at === end - 1 ? `\n${ownIndent}` : "";
    return this.edited(...(last && !hasComma ? [{ start: last.end, end: last.end, text: "," }] : []), {
      start: at,
      end: at,
      text: `\n${indent}${entry(indent)}${hasComma ? "," : ""}${closer}`,
    });
  }

  prepended(list: List, entry: string): string {
    const [first] = this.entriesOf(list);
    if (!first) return this.appended(list, () => entry);
    const at = this.spanOf(list).start + 1;
    const isBroken = /[\r\n]/.test(this.text.slice(at, first.start));
    if (!isBroken) return this.edited({ start: first.start, end: first.start, text: `${entry}, ` });
    return this.edited({ start: at, end: at, text: `\n${this.indentAt(first.start)}${entry},` });
  }

  /** For JSON without comments. */
  without(object: ast.ObjectExpression, property: ast.KeyValueProperty): string {
    const entries = this.entriesOf(object);
    const index = object.properties.indexOf(property);
    const { start, end } = this.spanOf(property);
    const [previous, next] = [entries[index - 1], entries[index + 1]];
    return this.edited(
      previous ? { start: previous.end, end, text: "" } : { start, end: next?.start ?? end, text: "" },
    );
  }

  indentAt(offset: number): string {
    return /(?:^|[\r\n])([ \t]*)[^\r\n]*$/.exec(this.text.slice(0, offset))?.[1] ?? "";
  }

  private entriesOf(list: List): Span[] {
    const entries = list.type === "ObjectExpression" ? list.properties : list.elements;
    return entries.flatMap((entry) => (entry ? [this.spanOf(entry as ast.Node)] : []));
  }

  private commaAfter(offset: number): string | undefined {
    return /^(?:\s|\/\/.*[\r\n]|\/\*(?:(?!\*\/)[^])*\*\/)*,/.exec(this.text.slice(offset))?.[0];
  }
}
