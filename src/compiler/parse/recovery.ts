import { Refusal } from "../diagnostics/diagnostic";
import { type Cursor, LimitRefusal } from "./cursor";

const BLANKS = /\s*/y;
const REST_OF_LINE = /[^\r\n]*/y;

/** Parses an item. For an editor, one that can't be made out is reported and passed over. */
export function recovering<T>(c: Cursor, parse: (cursor: Cursor) => T): T | undefined {
  if (!c.recovers) return parse(c);
  const { start } = c;
  const goBack = c.checkpoint();
  try {
    return parse(c);
  } catch (error) {
    if (!(error instanceof Refusal) || error instanceof LimitRefusal) throw error;
    c.diagnostics.push(error.diagnostic);
    goBack();
    c.moveTo(endOfIndentedItem(c, start));
    return undefined;
  }
}

/** Brackets can't be trusted in broken text, so indentation tells where the item ends. */
function endOfIndentedItem(c: Cursor, start: number): number {
  const { column } = c.source.position(start);
  for (let end = c.endOf(REST_OF_LINE, start); ; end = c.endOf(REST_OF_LINE, c.endOf(BLANKS, end))) {
    const next = c.endOf(BLANKS, end);
    if (next >= c.text.length) return next;
    const nextColumn = c.source.position(next).column;
    if (nextColumn < column || (nextColumn === column && !/[)\]}]/.test(c.text.charAt(next)))) return end;
  }
}
