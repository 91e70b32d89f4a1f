import { cutTitle } from "../../../language/titles";
import type { Code, SpecFile } from "../../parse/syntax";
import { lastAtOrBefore, type Span } from "../../source";

const commentStarts = new WeakMap<SpecFile, number[]>();
const omitted = new WeakMap<SpecFile, Span[]>();

const DECLARED_SNAPSHOT_WORD =
  /(?:^|^(?:import\b[^"']*|(?:export )?(?:const|var|function) ))\b(?:match|throw_?error_?matching)_?inline_?snapshot\b/i;

/** The index of the last comment that starts at or before `offset`, or 0. */
export function lastCommentBefore(file: SpecFile, offset: number): number {
  const starts = commentStarts.get(file) ?? file.comments.map(({ start }) => start);
  commentStarts.set(file, starts);
  return lastAtOrBefore(starts, offset);
}

/** The arguments of inline snapshots, unless the file gives that word a meaning of its own. */
export function omittedArguments(file: SpecFile): Span[] {
  const { snapshotArguments, code, source } = file;
  if (snapshotArguments.length === 0) return snapshotArguments;
  const declares = (range: Code): boolean =>
    (range.kind === "statement" || range.kind === "pattern") && DECLARED_SNAPSHOT_WORD.test(source.slice(range));
  const found = omitted.get(file) ?? (code.some(declares) ? [] : snapshotArguments);
  omitted.set(file, found);
  return found;
}

/** A span as a title or a report shows it: on one line, without comments or snapshots, and cut if it is long. */
export function shownText(file: SpecFile, span: Span): string {
  let text = "";
  let { start } = span;
  for (const list of omittedArguments(file)) {
    if (list.start <= start || list.end > span.end) continue;
    text += withoutComments(file, { start, end: list.start }).trimEnd();
    start = list.end;
  }
  text += withoutComments(file, { start, end: span.end });
  return cutTitle(text.replace(/\s+/g, " ").trim());
}

function withoutComments(file: SpecFile, span: Span): string {
  const { comments, source } = file;
  let text = "";
  let at = span.start;
  for (let index = lastCommentBefore(file, span.start), comment; (comment = comments[index]); index++) {
    if (comment.start >= span.end) break;
    if (comment.start < span.start) continue;
    text = joinAroundComment(text, source.text.slice(at, comment.start));
    at = comment.end;
  }
  return joinAroundComment(text, source.text.slice(at, span.end));
}

/** Leaves what would stand there had the comment never been written, so that adding one changes no title. */
function joinAroundComment(before: string, after: string): string {
  const left = before.trimEnd();
  const right = after.trimStart();
  const gap = before.slice(left.length) + after.slice(0, after.length - right.length);
  if (/[\r\n]/.test(gap)) return `${left}\n${right}`;
  const isTight = /[([]/.test(left.slice(-1)) || /^[,;)\]]/.test(right);
  const joinsWords = /[\w$]/.test(left.slice(-1)) && /^[\w$]/.test(right);
  return left + ((gap !== "" && !isTight) || joinsWords ? " " : "") + right;
}
