import { Source } from "../../compiler/source";
import type { JavaScript } from "../module-options";
import { editMap } from "./output";
import type { Range } from "./tree";

/** One line of text to put in place of a range. */
export interface Edit extends Range {
  text: string;
}

/** Compiles `text` with edits that don't overlap. The source map leads to the text as it was. */
export function compileEdited(text: string, edits: Edit[], compile: (text: string) => JavaScript): JavaScript {
  if (edits.length === 0) return compile(text);
  const source = new Source("", text);
  /** For each line that has grown, from left to right: the column after an edit, and by how much that edit grew. */
  const growths = new Map<number, { end: number; by: number }[]>();
  let edited = "";
  let done = 0;
  for (const { start, end, text: replacement } of edits.toSorted((a, b) => a.start - b.start)) {
    const [first = "", ...rest] = text.slice(start, end).split("\n");
    edited += text.slice(done, start) + replacement.padEnd(first.length);
    const by = replacement.length - first.length;
    const line = source.position(start).line - 1;
    const column = edited.length - (edited.lastIndexOf("\n") + 1);
    if (by > 0) growths.set(line, [...(growths.get(line) ?? []), { end: column, by }]);
    for (const blanked of rest) edited += `\n${" ".repeat(blanked.length)}`;
    done = end;
  }
  const { code, map } = compile(edited + text.slice(done));
  const restored = editMap(map, (lines) => {
    for (const segment of lines.flat()) {
      if (segment.length === 1) continue;
      const column = segment[3];
      for (const { end, by } of growths.get(segment[2]) ?? []) if (column >= end) segment[3] -= by;
    }
  });
  return { code, map: JSON.stringify({ ...JSON.parse(restored), sourcesContent: [text] }) };
}
