import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { MappedText, Origin } from "../../mapped-text";
import { Source } from "../../source";

/** Makes SWC's map, which leads from JavaScript to generated TypeScript, lead on to the spec and its shared files. */
export function composeSourceMap(swcMap: string, generated: MappedText, sources: Source[]): string {
  const { lineStarts } = new Source("", generated.text);
  const { mappings }: { mappings: string } = JSON.parse(swcMap);
  const lines = decode(mappings).map((segments) => {
    const composed: SourceMapSegment[] = [];
    let last: Origin | undefined;
    for (const segment of segments) {
      if (segment.length === 1) continue;
      const origin = generated.originOf((lineStarts[segment[2]] ?? 0) + segment[3]);
      if (!origin || (origin.offset === last?.offset && origin.source === last.source)) continue;
      last = origin;
      const { line, column } = origin.source.position(origin.offset);
      composed.push([segment[0], sources.indexOf(origin.source), line - 1, column - 1]);
    }
    return composed;
  });
  return JSON.stringify({
    version: 3,
    sources: sources.map(({ path }) => path),
    sourcesContent: sources.map(({ text }) => text),
    names: [],
    mappings: encode(lines),
  });
}
