// Which of TypeScript's errors in a typed module are the user's, and where they belong.
import { TS_DIRECTIVE } from "../module-parts";
import type { MappedText, Piece } from "../../mapped-text";
import type { SpecFile } from "../../parse/syntax";
import { everyRange } from "../../parse/walk";
import type { Span } from "../../source";

/** The spans of the generated text in which an error may start, in order. Any other error is an echo or our own. */
export function reportedSpans({ pieces }: MappedText, file: SpecFile): Span[] {
  const excused = excusedLines(file);
  return pieces.flatMap((piece) => {
    const { view, source, at, start, length, verbatim } = piece;
    if (length === 0 || !view || view.silenced === "all") return [];
    if (view.silenced.length + excused.length === 0) return [{ start: at, end: at + length }];
    const isExcusedUse = view.usedAt && excused.some((line) => contains(line, view.usedAt?.start ?? -1));
    const silenced = source === file.source ? [...view.silenced, ...excused] : view.silenced;
    if (isExcusedUse || (!verbatim && silenced.some((span) => contains(span, start)))) return [];
    return verbatim
      ? outside(piece, silenced).map((span) => ({ start: at + span.start - start, end: at + span.end - start }))
      : [{ start: at, end: at + length }];
  });
}

const contains = ({ start, end }: Span, offset: number): boolean => start <= offset && offset < end;

function outside({ start, end }: Piece, holes: Span[]): Span[] {
  const spans: Span[] = [];
  let from = start;
  for (const hole of holes.filter((each) => each.end > start && each.start < end).sort((a, b) => a.start - b.start)) {
    if (hole.start > from) spans.push({ start: from, end: hole.start });
    from = Math.max(from, hole.end);
  }
  return from < end ? [...spans, { start: from, end }] : spans;
}

/** The lines under a `@ts-expect-error` or `@ts-ignore` that stands between items, where TypeScript never sees it. */
function excusedLines(file: SpecFile): Span[] {
  const { source, comments } = file;
  const directives = comments.filter((comment) => TS_DIRECTIVE.test(source.slice(comment)));
  const ranges = directives.length > 0 ? everyRange(file) : [];
  const isCopied = ({ start }: Span): boolean =>
    ranges.some((code) => contains(code, start) && !code.steps?.some((step) => contains(step, start)));
  return directives
    .filter((comment) => !isCopied(comment))
    .map(({ end }) => {
      const { line } = source.position(end);
      return {
        start: source.lineStarts[line] ?? source.text.length,
        end: source.lineStarts[line + 1] ?? source.text.length,
      };
    });
}
