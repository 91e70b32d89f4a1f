import type { JavaScript } from "../module-options";
import { editMap, lineAt } from "./output";

/** Statements to move to the start of a line. Ranges count bytes, as SWC does. */
export interface Move {
  toLine: number;
  ranges: { start: number; end: number }[];
}

/** Copies each statement to new lines, in its old columns and with its mappings, and blanks its old place. */
export function moveStatements({ code, map }: JavaScript, bytes: Buffer, moves: Move[]): JavaScript {
  const offset = (byte: number): number => bytes.toString("utf8", 0, byte).length;
  let blanked = code;
  const insertions = moves.map(({ toLine, ranges }) => {
    const copies = ranges.flatMap((range) => {
      const [start, end] = [offset(range.start), offset(range.end)];
      const text = code.slice(start, end);
      blanked = blanked.slice(0, start) + text.replace(/[^\n]/g, " ") + blanked.slice(end);
      const indent = " ".repeat(start - (code.lastIndexOf("\n", start) + 1));
      const firstLine = lineAt(code, start);
      return (indent + text).split("\n").map((line, index) => ({ line, from: firstLine + index }));
    });
    return { toLine, copies };
  });
  const lines = blanked.split("\n").map((line, from) => ({ line, from }));
  for (const { toLine, copies } of insertions.sort((a, b) => b.toLine - a.toLine)) lines.splice(toLine, 0, ...copies);
  return {
    code: lines.map(({ line }) => line).join("\n"),
    map: editMap(map, (mappings) => {
      const old = mappings.splice(0);
      for (const { from } of lines) mappings.push(old[from] ?? []);
    }),
  };
}
