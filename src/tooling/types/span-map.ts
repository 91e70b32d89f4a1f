// A typed spec in the terms of TypeScript's content mapper protocol (schemas/contentmapper.schema.json in its package).
import type { TypedSpec } from "../../compiler/compile-types";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic";
import type { Piece, View } from "../../compiler/mapped-text";
import type { Source } from "../../compiler/source";

const KIND = { verbatim: 0, atom: 1, alias: 2 };
const IGNORE = 0;

const ALL = 0xfffff;
const HOVER = 1;
const DEFINITION = 8;
const REFERENCES_AND_RENAME = 64 | 128 | 256;
/** The text is moved about, so its layout and outline in the generated module say nothing of the spec. */
const LAYOUT = 2048 | 16384 | 32768 | 262144 | 524288;

const FEATURES: Record<View["role"], number> = {
  code: ALL & ~LAYOUT,
  variable: ALL & ~LAYOUT & ~REFERENCES_AND_RENAME,
  "repeated-variable": DEFINITION,
  link: REFERENCES_AND_RENAME,
  explanation: HOVER,
  repeat: 0,
  invented: 0,
};

export interface TransformResult {
  text: string;
  extension: ".ts" | ".tsx";
  mappings: number[][];
  diagnosticDirectives: { unusedExpectDirectiveDiagnostics: []; directives: number[][] };
  diagnostics: { messageText: string; start: number; length: number; code: number }[];
}

export function transformResult({ source, text, hasJsx, reported, diagnostics }: TypedSpec): TransformResult {
  const directives: number[][] = [];
  let silentFrom = 0;
  for (const { start, end } of [...reported, { start: text.text.length + 1, end: 0 }]) {
    const silentTo = Math.min(start, text.text.length);
    if (silentTo > silentFrom) directives.push([0, 0, silentFrom, silentTo, IGNORE]);
    silentFrom = end;
  }
  return {
    text: text.text,
    extension: hasJsx ? ".tsx" : ".ts",
    mappings: text.pieces.flatMap((piece) => segmentOf(piece, source)),
    diagnosticDirectives: { unusedExpectDirectiveDiagnostics: [], directives },
    diagnostics: diagnostics.map((each) => mapperDiagnostic(each, source)),
  };
}

function segmentOf({ at, length, start, end, verbatim, view, source }: Piece, spec: Source): number[][] {
  if (source !== spec)
    return view?.usedAt ? [[at, length, view.usedAt.start, view.usedAt.end - view.usedAt.start, KIND.atom, 0]] : [];
  const role = view?.role ?? "invented";
  if (verbatim || (length === 0 && start === end))
    return [[at, length, start, end - start, KIND.verbatim, FEATURES[role]]];
  // A name that was changed, as against text that was put before one.
  const isName = end > start && role !== "invented";
  return [[at, length, start, end - start, isName ? KIND.alias : KIND.atom, isName ? FEATURES[role] : 0]];
}

/** The protocol knows one file at a time, so an error in a shared file names its place in words. */
function mapperDiagnostic(
  { source, span, code, message, fix }: Diagnostic,
  spec: Source,
): TransformResult["diagnostics"][number] {
  const messageText = `${message} ${fix}`;
  if (source === spec)
    return { messageText, start: span.start, length: Math.min(span.end, spec.text.length) - span.start, code };
  const { line, column } = source.position(span.start);
  return { messageText: `In ${source.path}(${line},${column}): ${messageText}`, start: 0, length: 0, code };
}
