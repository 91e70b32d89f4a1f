import type { TypedSpec } from "../../compiler/compile-types";

/** One of our compile errors, as an editor takes it. */
export interface OwnError {
  messageText: string;
  start: number;
  length: number;
  code: number;
}

/** What an editor shows before such an error's number. */
export const ERROR_SOURCE = "LE";

/** An editor asks about one file at a time, so an error in a shared file names its place in words. */
export function ownErrors({ source: spec, diagnostics }: TypedSpec): OwnError[] {
  return diagnostics.map(({ source, span, code, message, fix }) => {
    const messageText = `${message} ${fix}`;
    if (source === spec)
      return { messageText, start: span.start, length: Math.min(span.end, spec.text.length) - span.start, code };
    const { line, column } = source.position(span.start);
    return { messageText: `In ${source.path}(${line},${column}): ${messageText}`, start: 0, length: 0, code };
  });
}
