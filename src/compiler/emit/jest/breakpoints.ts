import type { Source } from "../../source";
import type { CodeWriter } from "../code-writer";

/**
 * Writes the statement at which a breakpoint on the line of `offset` stops. A debugger takes the line's first mapped
 * column, and of that the first generated copy. A test's body stands above the calls of `describe` and `test`, so this
 * wins over those, which run only while the file loads.
 */
export function standForLine(w: CodeWriter, text: string, source: Source, offset: number): CodeWriter {
  const { line, column } = source.position(offset);
  const start = offset - (column - 1) + source.line(line).search(/\S/);
  return w.standFor(text, source, { start, end: start });
}
