import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { MappedText } from "../../mapped-text";
import { Source } from "../../source";

/** Makes SWC's map, which leads from JavaScript to generated TypeScript, lead on to the spec and its shared files. */
export function composeSourceMap(swcMap: string, generated: MappedText, sources: Source[]): string {
  const { lineStarts } = new Source("", generated.text);
  const { mappings }: { mappings: string } = JSON.parse(swcMap);
  const lines = decode(mappings).map((segments) => {
    const composed: SourceMapSegment[] = [];
    for (const [column, , generatedLine, generatedColumn = 0] of segments) {
      const origin =
        generatedLine === undefined
          ? undefined
          : generated.originOf((lineStarts[generatedLine] ?? 0) + generatedColumn);
      if (!origin) continue;
      const position = origin.source.position(origin.offset);
      const [last, index] = [composed.at(-1), sources.indexOf(origin.source)];
      const repeats = last?.[1] === index && last[2] === position.line - 1 && last[3] === position.column - 1;
      if (!repeats) composed.push([column, index, position.line - 1, position.column - 1]);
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
