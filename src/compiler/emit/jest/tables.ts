// In: a `when` with `of` bindings or a template. Out: the head of the one loop that repeats its `describe`.
import type { Group, Table } from "../../analyze/model/plan";
import { rowsLiteral } from "../../analyze/model/tables";
import { shownText } from "../../analyze/titles/source-text";
import { type CodeWriter, insert, literal } from "../code-writer";
import type { Output } from "./output";

/** The names of what the loop knows of its current row. */
export interface RowNames {
  /** The bindings with their values. */
  text: string;
  /** What the template after `as` gave. */
  name?: string;
}

/** Opens the loop. `parent` is the name of the block that it stands in. */
export function writeLoopHead(out: Output, group: Group, parent: string): RowNames {
  const { w } = out;
  const tables = (group.bindings ?? []).filter((binding) => typeof binding !== "string");
  const at = out.places.argument(group.place, group.item.start);
  const rows = tables.map(({ definition }) => out.rowOf(definition));
  w.standFor(`for (const [${rows.join(", ")}] of ${parent}.combinations([`, group.place.unit.source, group.item);
  tables.forEach((table, index) => writeRows(w.write(index > 0 ? ", " : ""), table, parent, at));
  w.write(`]${at})) {`);

  const names = { text: w.names.own("text1"), name: group.template && w.names.own("text2") };
  w.indented(() => {
    w.line(`const ${names.name ? `[${names.text}, ${names.name}]` : names.text} = (`);
    writeTitleFunction(w, group, tables);
    w.write(`)(${rows.map((name) => `${name}()`).join(", ")});`);
  });
  return names;
}

/** It takes a row of each table. */
function writeTitleFunction(w: CodeWriter, { bindings = [], template, style }: Group, tables: Table[]): void {
  const memberName = (definition: Table["definition"]): string =>
    w.names.own(`member${tables.findIndex((table) => table.definition === definition) + 1}`);
  const parts = bindings.flatMap((binding) => {
    if (typeof binding === "string") return [literal(binding)];
    const { definition, pattern } = binding;
    if (!definition.member) return definition.variables.map(({ name }) => `[${literal(name)}, ${name}]`);
    return [`[${literal(shownText(pattern.place.unit.file, pattern.code))}, ${memberName(definition)}]`];
  });
  w.write("(");
  tables.forEach(({ definition, pattern }, index) => {
    w.write(index > 0 ? ", " : "");
    if (definition.member) w.write(memberName(definition));
    else w.code(pattern);
  });
  const text = `${w.lets}.rowText([${parts.join(", ")}]${style === "source" ? "" : `, ${literal(style)}`})`;
  if (!template) return void w.write(`) => ${text}`);
  const edits = template.members.map(({ start, end, definition }) => ({ start, end, text: memberName(definition) }));
  w.write(`) => [${text}, `).code(template.code, { edits }).write("]");
}

/** Each row becomes a function, so that the rows of an array literal are made afresh for each test. */
function writeRows(w: CodeWriter, { rows }: Table, parent: string, at: string): void {
  const array = rowsLiteral(rows);
  if (!array) return void w.write(`${parent}.rows(`).value(rows).write(`${at})`);
  const { spanOf } = rows.facts;
  const edits = array.elements.flatMap((element) => {
    if (!element) return [];
    const { start, end } = spanOf(element.expression);
    return element.spread
      ? [insert(start, `${parent}.rows(`), insert(end, `${at})`)]
      : [insert(start, "() => ("), insert(end, ")")];
  });
  w.code(rows, { edits, part: spanOf(array) });
}
