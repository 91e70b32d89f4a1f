// The errors of a spec: our own, and those of TypeScript's that are the user's, each once and at its place.
import type * as ts from "typescript";
import { lastAtOrBefore, type Span } from "../../compiler/source";
import { withUsersNames } from "../types/generated-names";
import { ERROR_SOURCE, ownErrors } from "../types/own-errors";
import type { SpecCode } from "./spec-code";

export function compileErrors(typescript: typeof ts, code: SpecCode, file: ts.SourceFile | undefined): ts.Diagnostic[] {
  const messageText = `lets-expect could not read this spec, so it has no types. Please report this: ${code.failure}`;
  const failure = code.failure === undefined ? [] : [{ messageText, start: 0, length: 0, code: 0 }];
  const { Error: category } = typescript.DiagnosticCategory;
  const errors = code.typed ? ownErrors(code.typed) : failure;
  return errors.map((error) => ({ ...error, file, category, source: ERROR_SOURCE }));
}

/** `found` are TypeScript's diagnostics of the typed module. */
export function typeErrors<Diagnostic extends ts.Diagnostic>(
  typescript: typeof ts,
  code: SpecCode,
  found: Diagnostic[],
  codeOf: (fileName: string) => SpecCode | undefined,
): Diagnostic[] {
  const { reported = [], text } = code.typed ?? {};
  const starts = reported.map(({ start }) => start);
  const folded = new Map<string, Diagnostic>();
  for (const diagnostic of found) {
    const at = (diagnostic.start ?? 0) - code.offset;
    const allowed = reported[lastAtOrBefore(starts, at)];
    const span = allowed && allowed.start <= at && at < allowed.end && placeOf(code, diagnostic);
    if (!span) continue;
    const origin = text?.originOf(at);
    const words = typescript.flattenDiagnosticMessageText(diagnostic.messageText, "\n");
    let messageText = withUsersNames(words, origin?.source.text ?? "");
    if (origin && origin.source !== code.source) {
      const { line, column } = origin.source.position(origin.offset);
      messageText += `\n  In the shared block, at ${origin.source.path}(${line},${column}).`;
    }
    const relatedInformation = diagnostic.relatedInformation?.flatMap((each) => related(each, codeOf));
    const placed = { ...diagnostic, start: span.start, length: span.end - span.start, messageText, relatedInformation };
    folded.set(`${span.start} ${messageText}`, placed);
  }
  return [...folded.values()].sort((a, b) => (a.start ?? 0) - (b.start ?? 0));
}

function related(
  note: ts.DiagnosticRelatedInformation,
  codeOf: (fileName: string) => SpecCode | undefined,
): ts.DiagnosticRelatedInformation[] {
  const code = note.file && codeOf(note.file.fileName);
  if (!code) return [note];
  const span = code.isWritten(note.start ?? 0) && placeOf(code, note);
  return span ? [{ ...note, start: span.start, length: span.end - span.start }] : [];
}

/** An error that runs on into invented or moved text is cut short where the user's text that it starts in ends. */
function placeOf(
  { typed, offset, source }: SpecCode,
  { start = 0, length = 0 }: Partial<ts.TextSpan>,
): Span | undefined {
  const [from, to] = [start - offset, start - offset + length];
  const first = typed?.text.pieceAt(from);
  if (!first || first.source !== source) return first?.view?.usedAt;
  const begin = first.verbatim ? first.start + from - first.at : first.start;
  const last = typed?.text.pieceAt(Math.max(from, to - 1)) ?? first;
  const end = last.verbatim ? Math.min(last.end, last.start + to - last.at) : last.end;
  return { start: begin, end: last.source === source && end >= begin ? end : first.end };
}
