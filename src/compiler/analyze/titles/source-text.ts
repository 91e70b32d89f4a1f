import { cutTitle } from "../../../language/titles";
import type { SpecFile } from "../../parse/syntax";
import { lastAtOrBefore, type Span } from "../../source";

const commentStarts = new WeakMap<SpecFile, number[]>();

/** The index of the last comment that starts at or before `offset`, or 0. */
export function lastCommentBefore(file: SpecFile, offset: number): number {
  const starts = commentStarts.get(file) ?? file.comments.map(({ start }) => start);
  commentStarts.set(file, starts);
  return lastAtOrBefore(starts, offset);
}

/** A span as a title or a report shows it: on one line, without comments, and cut if it is long. */
export function shownText(file: SpecFile, span: Span): string {
  const { comments, source } = file;
  let text = "";
  let at = span.start;
  for (let index = lastCommentBefore(file, span.start), comment; (comment = comments[index]); index++) {
    if (comment.start >= span.end) break;
    if (comment.start < span.start) continue;
    text = joinAroundComment(text, source.text.slice(at, comment.start));
    at = comment.end;
  }
  const whole = joinAroundComment(text, source.text.slice(at, span.end));
  return cutTitle(whole.replace(/\s+/g, " ").trim());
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
