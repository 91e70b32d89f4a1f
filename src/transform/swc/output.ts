// Edits of the code that SWC prints, and of its source map.
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { JavaScript } from "../module-options";
import { swcVersion } from "./version";

const TESTED_SWC = "1.16.31";
const USE_STRICT = /^(?:\s|\/\/.*\n|\/\*(?:(?!\*\/)[^])*\*\/)*["']use strict["']/;

/** For an edit that is needed and can't be made. `purpose` completes "lets-expect can't". */
export function unknownOutput(purpose: string): Error {
  return new Error(
    `lets-expect can't ${purpose}, because @swc/core ${swcVersion} prints code in a form that it does not know. ` +
      `Install a version that it was tested with: npm install --save-dev --save-exact @swc/core@${TESTED_SWC}`,
  );
}

/** As `replace`, but it is an error if nothing matches. */
export function mustReplace(
  code: string,
  pattern: RegExp,
  purpose: string,
  replacement: (match: string, ...groups: string[]) => string,
): string {
  if (!pattern.test(code)) throw unknownOutput(purpose);
  return code.replace(pattern, replacement);
}

/** Lets `edit` change the source map, which it gets as one list of segments for each line of the code. */
export function editMap(map: string, edit: (lines: SourceMapSegment[][]) => void): string {
  const fields: { mappings: string } = JSON.parse(map);
  const lines = decode(fields.mappings);
  edit(lines);
  return JSON.stringify({ ...fields, mappings: encode(lines) });
}

export function withFirstLine(line: string, { code, map }: JavaScript): JavaScript {
  const shifted = mustReplace(map, /"mappings":\s*"/, "keep line numbers right", (key) => `${key};`);
  return { code: `${line}\n${code}`, map: shifted };
}

export function isStrict(code: string): boolean {
  return USE_STRICT.test(code);
}

/** Puts one line of statements first, and leaves the module as strict as it was. */
export function withPrelude(statements: string, output: JavaScript): JavaScript {
  return withFirstLine(isStrict(output.code) ? `"use strict"; ${statements}` : statements, output);
}

/** Counts from 0. */
export function lineAt(code: string, offset: number): number {
  return code.slice(0, offset).split("\n").length - 1;
}
