// Puts snapshots into the text of a spec, and changes nothing else.
import { Source, type Span } from "../../compiler/source";
import type { SnapshotToWrite } from "../../language/inline-snapshots";
import { cleanSource } from "../../project/read-source";
import { snapshotLiteral } from "./literal";
import { type Site, sitesOf } from "./sites";

interface Edit extends Span {
  site: Site;
  literal: string;
  text: string;
}

/** `saved` is the file's text with its byte-order mark and its own line ends. Throws an error that says what to do. */
export function withSnapshots(path: string, saved: string, snapshots: SnapshotToWrite[]): string {
  const source = cleanSource(path, saved);
  const sites = sitesOf(source) ?? [];
  const edits = snapshots.map((snapshot) => editFor(snapshot, sites, source)).sort((a, b) => b.start - a.start);

  const mark = saved.startsWith("\uFEFF") ? "\uFEFF" : "";
  const asSaved = new Source(path, saved.slice(mark.length));
  const savedOffset = (offset: number): number => {
    const { line, column } = source.position(offset);
    return (asSaved.lineStarts[line - 1] ?? 0) + column - 1;
  };
  const lineEnd = /\r\n?|\n/.exec(saved)?.[0] ?? "\n";
  let { text } = asSaved;
  for (const edit of edits) {
    text =
      text.slice(0, savedOffset(edit.start)) + edit.text.replaceAll("\n", lineEnd) + text.slice(savedOffset(edit.end));
  }
  checkResult(cleanSource(path, text), sites, edits);
  return mark + text;
}

function editFor({ line, column, text, replaces }: SnapshotToWrite, sites: Site[], source: Source): Edit {
  const site = sites.find(({ start }) => start === (source.lineStarts[line - 1] ?? NaN) + column - 1);
  if (!site) throw new Error(`Line ${line} has no call of an inline snapshot matcher. Call it there by its own name.`);
  if (replaces && !site.literal)
    throw new Error(`The snapshot on line ${line} is not written in place. Take the argument out, and run again.`);
  const indentation = /^[ \t]*/.exec(source.line(line))?.[0] ?? "";
  const literal = snapshotLiteral(text, indentation, /^\t/m.test(source.text) ? "\t" : "  ");
  if (site.literal) return { ...site.literal, site, literal, text: literal };
  const { at, before, after } = site.gap;
  return { start: at, end: at, site, literal, text: before + literal + after };
}

/** The new text has to parse, with each snapshot as the argument of its own call. */
function checkResult(result: Source, sites: Site[], edits: Edit[]): void {
  const written = sitesOf(result);
  const isInPlace = ({ site, literal }: Edit): boolean => {
    const span = written?.[sites.indexOf(site)]?.literal;
    return span !== undefined && result.slice(span) === literal;
  };
  if (written?.length !== sites.length || !edits.every(isInPlace))
    throw new Error(
      "The file would not parse with its snapshots in it. Give each of those assertions a line of its own.",
    );
}
