// Jest's own `test`, `it` and `describe` calls in the TypeScript of a spec.
import { shownText } from "../../compiler/analyze/titles/source-text";
import { Cursor } from "../../compiler/parse/cursor";
import type { SpecFile } from "../../compiler/parse/syntax";
import { skimAssignment, skimExpression } from "../../compiler/parse/typescript/expressions";
import { skimTemplate } from "../../compiler/parse/typescript/literals";
import { skimOpenStatement } from "../../compiler/parse/typescript/statements";
import { skimTypeArguments } from "../../compiler/parse/typescript/types";
import { stringValue } from "../../compiler/parse/values";
import type { Span } from "../../compiler/source";
import { contains, type Entry } from "./entry";

const CALLEE = /^(?:[fx]?describe|[fx]?it|x?test)$/;
const MENTION = /describe|it\b|test\b/;

/** Notes where the callees stand. Only the parser knows which text is a string, a regex or JSX. */
class CalleeFinder extends Cursor {
  readonly starts = new Set<number>();

  override next(): void {
    if (CALLEE.test(this.token) && this.text[this.previousEnd - 1] !== ".") this.starts.add(this.start);
    super.next();
  }
}

export function plainTests(file: SpecFile, statement: Span): Entry[] {
  if (!MENTION.test(file.source.slice(statement))) return [];
  const c = new CalleeFinder(file.source, true);
  c.moveTo(statement.start);
  c.attempt(skimOpenStatement);
  const calls = [...c.starts].sort((a, b) => a - b);
  return nest(
    calls.flatMap((start) => {
      c.moveTo(start);
      return c.attempt(() => readCall(c, file)) ?? [];
    }),
  );
}

/** Reads `test("title", body)`, also with `.only`, `.each(rows)` and the like before the arguments. */
function readCall(c: Cursor, file: SpecFile): Entry | undefined {
  const { start } = c;
  let word = c.word().text;
  const kind = word.endsWith("describe") ? "block" : "test";
  let titles: { label: string; end: number }[] = [];
  for (;;) {
    if (c.eat(".")) word = c.word().text;
    else if (c.is("template")) skimTemplate(c, skimExpression);
    else if (c.at("<")) skimTypeArguments(c);
    else if (c.at("(")) titles = readArguments(c, file);
    else break;
  }
  const [title, body] = titles;
  if (!title || (!body && word !== "todo")) return undefined;
  return { kind, label: title.label, span: c.spanFrom(start), head: { start, end: title.end }, children: [] };
}

/** Gives each argument as it would read as a title. */
function readArguments(c: Cursor, file: SpecFile): { label: string; end: number }[] {
  const found: { label: string; end: number }[] = [];
  c.list("(", () => {
    const { start, end } = c;
    const value = c.is("string") ? stringValue(c) : undefined;
    skimAssignment(c);
    const span = c.spanFrom(start);
    found.push({ label: value?.trim() && span.end === end ? value : shownText(file, span), end: span.end });
  });
  return found;
}

/** Puts each entry under the block around it. A call inside a test is no test. */
function nest(entries: Entry[]): Entry[] {
  const top: Entry[] = [];
  let open: Entry[] = [];
  for (const entry of entries) {
    open = open.filter(({ span }) => contains(span, entry.span.start));
    const parent = open.at(-1);
    if (parent?.kind === "test") continue;
    (parent?.children ?? top).push(entry);
    open.push(entry);
  }
  return top;
}
