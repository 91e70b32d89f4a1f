// What every generated module has around its blocks, whether it is to be run or type-checked.
import { PRELUDE } from "../../language/vocabulary";
import type { Unit } from "../analyze/model/outline";
import type { Plan, Statement } from "../analyze/model/plan";
import { lastCommentBefore } from "../analyze/titles/source-text";
import { exportedBlocks } from "../analyze/outline/library";
import { everyRange } from "../parse/walk";
import { isSharedFile } from "../../language/file-kinds";
import type { Span } from "../source";
import { type CodeWriter, type Edit, literal } from "./code-writer";
import { SCOPE_EXPORT } from "./names";

/** The comments that open the file can hold pragmas, such as `@jest-environment` and `@jsxImportSource`. */
export function openingComments({ file, source }: Unit): Span[] {
  const firstItem = file.items[0]?.start ?? source.text.length;
  const isKept = (comment: Span): boolean =>
    !/^#!/.test(source.slice(comment)) && !TS_DIRECTIVE.test(source.slice(comment));
  return file.comments.filter((comment) => comment.end <= firstItem && isKept(comment));
}

/** The comments on the lines directly above `start`. Directives to the type checker are left out: their line moves. */
export function writeLeadingComments(w: CodeWriter, unit: Unit, start: number): void {
  const { file, source } = unit;
  const leading: Span[] = [];
  for (let index = lastCommentBefore(file, start), comment; (comment = file.comments[index]); index--) {
    const gap = source.text.slice(comment.end, leading[0]?.start ?? start);
    const isOnOwnLine =
      source.line(source.position(comment.start).line).search(/\S/) === source.position(comment.start).column - 1;
    if (comment.end > start || gap.length > 200 || gap.trim() !== "" || !isOnOwnLine || start === file.items[0]?.start)
      break;
    leading.unshift(comment);
  }
  for (const comment of leading) if (!TS_DIRECTIVE.test(source.slice(comment))) w.copy(source, comment).line();
}

export const TS_DIRECTIVE = /^\/[/*]+\s*@ts-(?:expect-error|ignore)/;

export function writeStatement(w: CodeWriter, { code }: Statement, edits: Edit[] = []): void {
  writeLeadingComments(w, code.place.unit, code.code.start);
  w.code(code, { edits }).write(code.place.unit.source.text[code.code.end - 1] === ";" ? "" : ";");
}

export function writeScopeImports(w: CodeWriter, plan: Plan): void {
  for (const unit of plan.units.filter(({ isForeign }) => isForeign)) {
    // The file is loaded even if no name of it is used, as it may extend `expect` or mock a module.
    w.line(`import ${literal(w.names.pathOf(unit))};`);
    w.line(`import { ${SCOPE_EXPORT} as ${w.names.scopeOf(unit)} } from ${literal(w.names.pathOf(unit))};`);
  }
}

/**
 * The blocks of a shared file are moved into their users, and reach its names through this object. Which of a
 * block's names are its user's variables is not known here, so every name has a getter.
 */
export function writeSharedExports(w: CodeWriter, { unit, topLevelNames }: Plan): void {
  if (!isSharedFile(unit.source.path)) return;
  const facts = everyRange(unit.file).map((code) => unit.factsOf(code));
  const names = new Set(
    facts.flatMap(({ references }) => references.filter(({ meaning }) => meaning !== "type").map(({ name }) => name)),
  );
  const assignable = new Set(
    facts.flatMap(({ declarations }) => declarations.filter(({ kind }) => kind === "var").map(({ name }) => name)),
  );
  const value = w.names.own("value0");
  w.line(`export const ${SCOPE_EXPORT} = {`).indented(() => {
    for (const name of names) {
      if (PRELUDE.includes(name) && !topLevelNames.has(name)) continue;
      w.line(`get ${name}() { return ${name}; },`);
      if (assignable.has(name) && topLevelNames.has(name)) w.line(`set ${name}(${value}) { ${name} = ${value}; },`);
    }
  });
  w.line("};");
}

/** The exported blocks that the module has to export something for, so that imports of them link. */
export function blocksToExport({ unit, topLevelNames }: Plan): ReturnType<typeof exportedBlocks> {
  return exportedBlocks(unit.file).filter(({ name }) => !topLevelNames.has(name.text));
}
