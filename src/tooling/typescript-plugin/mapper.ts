// Maps positions for Volar by our table of segments. Volar has one flag for definition, references and rename, and uses
// it in both directions. Here a request starts only from the segments that have its feature, and most answers may lie in
// any copy of the user's text: that is how renaming a property reaches the `{ price }` of a variable.
import { type CodeInformation, type CodeMapping, type Mapper, SourceMap } from "@volar/language-core";
import { FEATURE } from "../types/segments";
import type { SegmentData } from "./spec-code";

/** What the editor is asking for. tsserver serves one request at a time. */
export interface Request {
  feature: number;
}

/** Their answers are about the text itself, so one copy of it is enough. */
const FIRST_COPY_ONLY = FEATURE.hover | FEATURE.highlights;
const MAY_IMPORT = FEATURE.completion | FEATURE.codeActions;

const dataOf = (data: CodeInformation): SegmentData => data as SegmentData;

export class SpecMapper implements Mapper {
  private readonly map: SourceMap<CodeInformation>;

  constructor(
    readonly mappings: CodeMapping[],
    private readonly request: Request,
  ) {
    this.map = new SourceMap(mappings);
  }

  private readonly hasFeature = (data: CodeInformation): boolean =>
    (dataOf(data).segment.features & this.request.feature) !== 0;

  private readonly mayAnswer = (data: CodeInformation): boolean =>
    !(this.request.feature & FIRST_COPY_ONLY) || this.hasFeature(data);

  /** The first in the module comes first, as on TypeScript 7. */
  *toGeneratedLocation(offset: number): ReturnType<Mapper["toGeneratedLocation"]> {
    const found = [...this.map.toGeneratedLocation(offset, this.hasFeature)].sort((a, b) => a[0] - b[0]);
    yield* this.request.feature === FEATURE.completion ? found.slice(0, 1) : found;
  }

  toGeneratedRange(start: number, end: number, mayCross: boolean): ReturnType<Mapper["toGeneratedRange"]> {
    return this.map.toGeneratedRange(start, end, mayCross, this.hasFeature);
  }

  toSourceLocation(offset: number): ReturnType<Mapper["toSourceLocation"]> {
    return this.map.toSourceLocation(offset, this.mayAnswer);
  }

  *toSourceRange(start: number, end: number, mayCross: boolean): ReturnType<Mapper["toSourceRange"]> {
    const [first] = this.mappings;
    // TypeScript puts a file's first import at its very top, which is among Volar's blanks.
    if (first && start < 0 && start === end && this.request.feature & MAY_IMPORT) {
      const { importAt } = dataOf(first.data);
      yield [importAt, importAt, first, first];
    } else yield* this.map.toSourceRange(start, end, mayCross, this.mayAnswer);
  }
}
