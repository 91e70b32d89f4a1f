import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { JavaScript } from "../module-options";

/** Lets `edit` change the source map, which it gets as one list of segments for each line of the code. */
export function editMap(map: string, edit: (lines: SourceMapSegment[][]) => void): string {
  const fields: { mappings: string } = JSON.parse(map);
  const lines = decode(fields.mappings);
  edit(lines);
  return JSON.stringify({ ...fields, mappings: encode(lines) });
}

export function withFirstLine(line: string, { code, map }: JavaScript): JavaScript {
  return { code: `${line}\n${code}`, map: map.replace('"mappings":"', "$&;") };
}

/** Counts from 0. */
export function lineAt(code: string, offset: number): number {
  return code.slice(0, offset).split("\n").length - 1;
}
