// The spec's imports. An editor changes only text that is the user's throughout, so for Organize Imports each row of
// imports is copied in one piece, with the comments and line breaks between them.
import type { Statement } from "../../analyze/model/plan";
import type { SpecFile } from "../../parse/syntax";
import type { Source, Span } from "../../source";
import type { Edit } from "../code-writer";
import { openingComments } from "../module-parts";
import type { TypedWriter } from "./typed-writer";

/** The text, in quotes, that has to stand for a statement's specifier so that the checker finds the file. */
export type Respell = (statement: Statement) => string | undefined;

const REST_OF_LINE = /[ \t;]*(?:\/\/.*|\/\*.*?\*\/[ \t]*)?(?:\r\n?|\n)/y;

/** Whether Organize Imports rewrites it, as it does `export { a }` too. */
export function isOrganized(statement: Statement, respell: Respell): boolean {
  const type = statement.code.facts.node?.type ?? "";
  return type === "ImportDeclaration" || (/^Export(Named|All)Declaration$/.test(type) && !respell(statement));
}

export function specifierEdits({ item: { link, code } }: Statement, text: string | undefined): Edit[] {
  return link && text ? [{ start: link.span.start - code.start, end: link.span.end - code.start, text }] : [];
}

/** Below the comments that open the file, since Jest reads its pragmas only there, but above a statement's own. */
export function placeOfFirstImport({ source, items, comments }: SpecFile): number {
  const [first] = items;
  if (!first) return source.text.length;
  const comment = comments.findLast(({ end }) => end <= first.start);
  const isItsOwn =
    comment &&
    first.kind === "statement" &&
    /^\/\*\*(?![^]*@(jest-|jsx))/.test(source.slice(comment)) &&
    /^[ \t]*\r?\n?$/.test(source.text.slice(comment.end, first.start));
  return isItsOwn ? comment.start : first.start;
}

/** Writes imports that follow each other in the plan. */
export function writeImports(w: TypedWriter, imports: Statement[], respell: Respell): void {
  if (w.forEditor) return writeForEditor(w, imports, respell);
  for (const statement of imports) {
    const { code } = statement;
    w.line().copyOf(code, () => {
      w.code(code, { edits: specifierEdits(statement, respell(statement)) });
      endLine(w, code.place.unit.source, code.code.end);
    });
  }
}

function writeForEditor(w: TypedWriter, imports: Statement[], respell: Respell): void {
  const { source, file } = w.plan.unit;
  const respelled = new Map(imports.map((each) => [each, respell(each)]));
  const unused = imports.filter((each) => respelled.get(each) && !isUsed(each, source));
  // Such an import is copied as it is written, to be reported and removed. This copy offers the file's exports.
  for (const statement of unused) {
    w.line("void function () ");
    writeInBlock(w, statement, respelled.get(statement), "all");
  }
  const silenced = [...file.comments, ...unused.flatMap(({ item }) => item.link?.span ?? [])];
  w.viewing(w.plan.unit, { silenced, role: "code" }, () => {
    let end: number | undefined;
    const endRow = (): void => void (end === undefined || endLine(w, source, end));
    for (const statement of imports) {
      const { item } = statement;
      const specifier = unused.includes(statement) ? undefined : respelled.get(statement);
      const goesOn = end !== undefined && !specifier && isBlank(file, { start: end, end: item.start });
      if (!goesOn) endRow();
      if (specifier) {
        if (item === file.items[0]) writeOpeningComments(w);
        writeInBlock(w.line(), statement, specifier, [{ start: item.start, end: item.start + 1 }]);
      } else {
        if (!goesOn) w.line();
        const start = goesOn ? end : item === file.items[0] ? openingComments(w.plan.unit)[0]?.start : undefined;
        w.copy(source, { start: start ?? item.start, end: item.start }).code(statement.code);
      }
      end = specifier ? undefined : item.code.end;
    }
    endRow();
  });
}

function writeOpeningComments(w: TypedWriter): void {
  for (const comment of openingComments(w.plan.unit)) w.copy(w.plan.unit.source, comment).write("\n");
}

/** In braces an import works as ever, but Organize Imports passes over it, and so never prints our specifier. */
function writeInBlock(w: TypedWriter, statement: Statement, text: string | undefined, silenced: Span[] | "all"): void {
  w.write("{ ").viewing(w.plan.unit, { silenced, role: "code" }, () =>
    w.code(statement.code, { edits: specifierEdits(statement, text) }),
  );
  // Only so does TypeScript load the file.
  w.write(` 0 as unknown as typeof import(${text}); };`);
}

/** Leaves a place at the start of the next line, where an editor adds an import. */
function endLine(w: TypedWriter, source: Source, end: number): void {
  REST_OF_LINE.lastIndex = end;
  const next = end + (REST_OF_LINE.exec(source.text)?.[0].length ?? 0);
  if (next > end) w.copy(source, { start: end, end: next }).place(source, { start: next, end: next });
  else w.write("\n");
}

function isBlank({ source, comments }: SpecFile, { start, end }: Span): boolean {
  const within = comments.filter((comment) => start <= comment.start && comment.end <= end);
  return [...within, { start: end, end }].every(
    (comment, index) => !/[^\s;]/.test(source.text.slice(within[index - 1]?.end ?? start, comment.start)),
  );
}

/** Errs on the side of yes. */
function isUsed({ item, code }: Statement, source: Source): boolean {
  const names = code.facts.declarations.map(({ name }) => name);
  const elsewhere = source.text.slice(0, item.start) + source.text.slice(item.end);
  return !source.slice(item).includes("{") || names.some((name) => elsewhere.includes(name));
}
