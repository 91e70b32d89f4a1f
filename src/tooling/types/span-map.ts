// A typed spec in the terms of TypeScript's content mapper protocol (schemas/contentmapper.schema.json in its package).
import type { TypedSpec } from "../../compiler/compile-types";
import type { Source } from "../../compiler/source";
import { type OwnError, ownErrors } from "./own-errors";
import { type Segment, segmentsOf } from "./segments";

const KIND: Record<Segment["kind"], number> = { verbatim: 0, "stand-in": 1, alias: 2 };
const IGNORE = 0;

export interface TransformResult {
  text: string;
  extension: ".ts" | ".tsx";
  mappings: number[][];
  diagnosticDirectives: { unusedExpectDirectiveDiagnostics: []; directives: number[][] };
  diagnostics: OwnError[];
}

export function transformResult(typed: TypedSpec): TransformResult {
  const { source, text, hasJsx, reported } = typed;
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
    mappings: segmentsOf(text).flatMap((segment) => mappingOf(segment, source)),
    diagnosticDirectives: { unusedExpectDirectiveDiagnostics: [], directives },
    diagnostics: ownErrors(typed),
  };
}

/** The protocol knows one file at a time, so text from a shared file stands for the place where it is used. */
function mappingOf({ at, length, start, end, kind, features, source, usedAt }: Segment, spec: Source): number[][] {
  if (source === spec) return [[at, length, start, end - start, KIND[kind], features]];
  return usedAt ? [[at, length, usedAt.start, usedAt.end - usedAt.start, KIND["stand-in"], 0]] : [];
}
