// Reads the text of a failure. Text is all that Jest has of every kind of failure, its own matchers' included.
import { stripVTControlCharacters } from "node:util";

export interface Failure {
  /** The report, with only the user's own frames in its stack. */
  text: string;
  /** The one line that the editor shows beside the code. */
  summary: string;
  /** The place of a compile error, or else the first frame in a spec. The path may be relative to Jest's folder. */
  place?: { path: string; line: number; column: number };
  difference?: { expected: string; actual: string };
}

const FOREIGN_FRAME = /^ +at .*(?:[\\/]node_modules[\\/]|[( ]node:|\(<anonymous>\)$)/;
const SPEC_FRAME =
  /^ {4}at (?:async )?(?:.*? \((.*(?<!\.shared)\.letsx?):(\d+):(\d+)\)|(.*(?<!\.shared)\.letsx?):(\d+):(\d+))$/m;
const COMPILE_ERROR = /^(?:\w*Error: )?(.*\.letsx?):(\d+):(\d+) - /m;
/** The head of a diff, its indentation, and its lines up to an empty one or the stack. */
const DIFF = /^( *)- (?:Expected|Snapshot) .*\n\1\+ Received .*\n\n((?:(?! {4}at .*:\d+\)?$)\1[-+ @].*(?:\n|$))+)/m;
const PAIR = /^( *)(?:Expected|Snapshot): (?!not )(.*)\n\1Received: (.*)$/m;

export function readFailure(message: string): Failure {
  const lines = stripVTControlCharacters(message)
    .replace(/^Error: /, "")
    .split("\n");
  const text = lines.filter((line) => !FOREIGN_FRAME.test(line)).join("\n");
  const [path, line, column] = (COMPILE_ERROR.exec(text) ?? SPEC_FRAME.exec(text))?.slice(1).filter(Boolean) ?? [];
  const place = path ? { path, line: Number(line), column: Number(column) } : undefined;
  const difference = differenceIn(text);
  return { text, summary: summaryOf(text, difference), place, difference };
}

function differenceIn(text: string): Failure["difference"] {
  const diff = DIFF.exec(text);
  const pair = PAIR.exec(text);
  if (pair && (!diff || pair.index < diff.index)) return { expected: pair[2] ?? "", actual: pair[3] ?? "" };
  if (!diff) return undefined;
  const [, indent = "", body = ""] = diff;
  const lines = body
    .trimEnd()
    .split("\n")
    .map((line) => line.slice(indent.length));
  const without = (mark: string): string =>
    lines
      .filter((line) => !line.startsWith(mark))
      .map((line) => (line.startsWith("@@") ? "…" : line.slice(2)))
      .join("\n");
  return { expected: without("+"), actual: without("-") };
}

/** A report starts with the blocks around the test, which say nothing of what went wrong. */
function summaryOf(text: string, difference: Failure["difference"]): string {
  if (difference) {
    const { expected, actual } = difference;
    return `${expected}${actual}`.includes("\n") ? "The values differ" : `Expected ${expected}, but it was ${actual}`;
  }
  const [, reason] = /^ *✗ .*\n *([^\s✓✗].*)/m.exec(text) ?? [];
  if (reason) return reason;
  const [, thrower, thrown] = /^(\S.* threw:)\n *(.*)/m.exec(text) ?? [];
  return thrown ? `${thrower} ${thrown}` : (text.split("\n", 1)[0] ?? "");
}
