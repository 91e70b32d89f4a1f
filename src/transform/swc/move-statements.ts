import type { JavaScript } from "../module-options";
import { editMap, lineAt } from "./output";
import type { Range } from "./tree";

/** Statements to move to an offset that lies between two others. */
export interface Move {
  to: number;
  ranges: Range[];
}

/** Copies each statement to new lines, in its old columns and with its mappings, and blanks its old place. */
export function moveStatements({ code, map }: JavaScript, moves: Move[]): JavaScript {
  let blanked = code;
  for (const { start, end } of moves.flatMap(({ ranges }) => ranges)) {
    blanked = blanked.slice(0, start) + code.slice(start, end).replace(/[^\n]/g, " ") + blanked.slice(end);
  }
  const lines: { text: string; from: number }[] = [];
  const copy = (text: string, { start, end }: Range): void => {
    const indent = " ".repeat(start - (code.slice(0, start).lastIndexOf("\n") + 1));
    const firstLine = lineAt(code, start);
    const copied = (indent + text.slice(start, end)).split("\n");
    for (const [index, line] of copied.entries()) lines.push({ text: line, from: firstLine + index });
  };
  let start = 0;
  for (const { to, ranges } of moves.toSorted((a, b) => a.to - b.to)) {
    if (to > start) copy(blanked, { start, end: to });
    for (const range of ranges) copy(code, range);
    start = to;
  }
  copy(blanked, { start, end: code.length });
  return {
    code: lines.map(({ text }) => text).join("\n"),
    map: editMap(map, (mappings) => {
      const old = mappings.splice(0);
      for (const { from } of lines) mappings.push(old[from] ?? []);
    }),
  };
}
