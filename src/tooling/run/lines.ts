// Which tests a line of a spec stands for.
import { contains, type Entry, isRunnable } from "../outline/entry";
import type { Outline } from "../outline/outline";

/** Both count from 1. */
export interface Line {
  line: number;
  column?: number;
}

export function showLine(file: string, { line, column }: Line): string {
  return column === undefined ? `${file}:${line}` : `${file}:${line}:${column}`;
}

/** The outermost tests and blocks that start on the line. With a column, or if none does, the innermost one around. */
export function entriesAt({ source, entries }: Outline, { line, column }: Line): Entry[] {
  const start = source.lineStarts[line - 1];
  if (start === undefined) return [];
  const text = source.line(line);
  if (column !== undefined) return column > text.length ? [] : innermost(entries, start + column - 1);
  const starting = (siblings: Entry[]): Entry[] =>
    siblings
      .filter(isRunnable)
      .flatMap((entry) => (source.position(entry.span.start).line === line ? [entry] : starting(entry.children)));
  const found = starting(entries);
  return found.length > 0 ? found : innermost(entries, start);
}

function innermost(siblings: Entry[], offset: number): Entry[] {
  const entry = siblings.find((each) => isRunnable(each) && contains(each.span, offset));
  const inner = entry ? innermost(entry.children, offset) : [];
  return entry && inner.length === 0 ? [entry] : inner;
}

/** The line of the test or block that starts closest to `line`. */
export function nearestLine({ source, entries }: Outline, line: number): number | undefined {
  const lines = entries.filter(isRunnable).map(({ span }) => source.position(span.start).line);
  return lines.sort((a, b) => Math.abs(a - line) - Math.abs(b - line))[0];
}

/** Finds an entry again after its spec was edited, as happens under `--watch`. */
export function follow(entry: Entry, before: Entry[], after: Entry[]): Entry | undefined {
  const oldSiblings = before.filter(isRunnable);
  const parent = oldSiblings.find(({ span }) => contains(span, entry.span.start));
  const moved = parent && counterpart(parent, oldSiblings, after.filter(isRunnable));
  return moved && parent !== entry ? follow(entry, parent.children, moved.children) : moved;
}

/** The sibling with the same label. If the label itself was edited, the nearest sibling whose label is new. */
function counterpart(entry: Entry, before: Entry[], after: Entry[]): Entry | undefined {
  const isNamesake = ({ label }: Entry): boolean => label === entry.label;
  const namesake = after.filter(isNamesake)[before.filter(isNamesake).indexOf(entry)];
  if (namesake) return namesake;
  const oldLabels = new Set(before.map(({ label }) => label));
  const distance = (each: Entry): number => Math.abs(after.indexOf(each) - before.indexOf(entry));
  return after.filter(({ label }) => !oldLabels.has(label)).sort((a, b) => distance(a) - distance(b))[0];
}
