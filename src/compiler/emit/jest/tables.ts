// In: a `when` with `of` bindings. Out: the head of the one loop that repeats its `describe`.
import type { Definition } from "../../analyze/model/outline";
import type { Group, Table } from "../../analyze/model/plan";
import { rowsLiteral } from "../../analyze/model/tables";
import { type CodeWriter, insert, literal } from "../code-writer";
import type { Places } from "./places";

export interface Loop {
  /** The name of the block that the loop stands in. */
  parent: string;
  /** Gets the name of the function that makes each table's current row. */
  rows: Map<Definition, string>;
}

/** Opens the loop, and gives the name of the text of the current row. */
export function writeLoopHead(w: CodeWriter, places: Places, group: Group, { parent, rows }: Loop): string {
  const bindings = group.bindings ?? [];
  const tables = bindings.filter((binding) => typeof binding !== "string");
  const at = places.argument(group.place, group.item.start);
  for (const { definition } of tables) rows.set(definition, w.names.own(`row${rows.size + 1}`));
  const rowNames = tables.map(({ definition }) => rows.get(definition));

  w.standFor(`for (const [${rowNames.join(", ")}] of ${parent}.combinations([`, group.place.unit.source, group.item);
  tables.forEach((table, index) => writeRows(w.write(index > 0 ? ", " : ""), table, parent, at));
  w.write(`]${at})) {`);

  const text = w.names.own(`text${rows.size}`);
  const parts = bindings.flatMap((binding) =>
    typeof binding === "string"
      ? [literal(binding)]
      : binding.definition.variables.map(({ name }) => `[${literal(name)}, ${name}]`),
  );
  w.indented(() => {
    w.line(`const ${text} = ((`);
    tables.forEach(({ pattern }, index) => w.write(index > 0 ? ", " : "").code(pattern));
    const style = group.style === "source" ? "" : `, ${literal(group.style)}`;
    w.write(
      `) => ${w.lets}.rowText([${parts.join(", ")}]${style}))(${rowNames.map((name) => `${name}()`).join(", ")});`,
    );
  });
  return text;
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
