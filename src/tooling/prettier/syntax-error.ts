import type { Source } from "../../compiler/source";

/** In the form of Prettier's own errors, so that it adds a code frame and leaves out the stack. */
export function syntaxError(source: Source, offset: number, message: string, fix?: string): SyntaxError {
  const start = source.position(offset);
  const text = `${message} (${start.line}:${start.column})${fix ? `\nFix: ${fix}` : ""}`;
  return Object.assign(new SyntaxError(text), { loc: { start } });
}
