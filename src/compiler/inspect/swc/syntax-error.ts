import { displayWidth } from "../../diagnostics/render";

export interface SwcError {
  message: string;
  offset: number;
}

const TAB_STOP = 4;

/** SWC's errors are only text: a message, a drawn code frame and a native backtrace. Undefined if it names no place. */
export function readSwcError(error: unknown, text: string): SwcError | undefined {
  const drawn = String((error as { message?: unknown } | undefined)?.message ?? error);
  // eslint-disable-next-line no-control-regex -- SWC colours its frames in a terminal
  const plain = drawn.replace(/\x1b\[[\d;]*m/g, "");
  const message = /^\s*[x×] (.+)/m.exec(plain)?.[1];
  const marks = [...plain.matchAll(/^ *(\d+) [|│] (?:([,╭][-─][>▶])|.*\n *[:·] (.*?)[\^─▲┬|])/gm)];
  const [, line, multiline, lead = ""] = marks[0] ?? [];
  if (!message || !line) return undefined;
  const lines = text.split(/(?<=\n|\r(?!\n))/, Number(line));
  const last = lines.pop() ?? "";
  const column = multiline ? Math.max(0, last.search(/\S/)) : offsetAtWidth(last, lead.length);
  return { message, offset: lines.reduce((sum, each) => sum + each.length, column) };
}

function offsetAtWidth(line: string, wanted: number): number {
  let width = 0;
  let offset = 0;
  for (const character of line) {
    const step = character === "\t" ? TAB_STOP - (width % TAB_STOP) : displayWidth(character);
    if (width >= wanted && step > 0) break;
    width += step;
    offset += character.length;
  }
  return offset;
}
