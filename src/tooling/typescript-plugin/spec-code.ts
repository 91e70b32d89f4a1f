import type { CodeInformation, CodeMapping, IScriptSnapshot, Language, VirtualCode } from "@volar/language-core";
import type * as ts from "typescript";
import type { TypedSpec } from "../../compiler/compile-types";
import { placeOfFirstImport } from "../../compiler/emit/types/imports";
import type { Source } from "../../compiler/source";
import { isLetsFile } from "../../language/file-kinds";
import { type Segment, segmentsOf } from "../types/segments";
import { withSlashes } from "../types/typed-spec";

/** Volar's flags are too coarse for our segments, so they let everything through, and SpecMapper decides. */
export interface SegmentData extends CodeInformation {
  segment: Segment;
  /** Where the spec's first import would go. */
  importAt: number;
}

/** Volar puts blanks in the shape of the spec before the module. The module has to start on a line of its own. */
const LEAD = "\n";

/** A spec's typed module, as Volar takes it. */
export class SpecCode implements VirtualCode {
  readonly id = "typed";
  readonly languageId = "typescript";
  readonly snapshot: IScriptSnapshot;
  readonly segments: Segment[];
  readonly mappings: CodeMapping[] = [];
  /** For the text of each shared file that was moved in. */
  readonly associatedScriptMappings = new Map<string, CodeMapping[]>();
  /** Where the typed module starts in the text that TypeScript reads. */
  readonly offset: number;

  constructor(
    typescript: typeof ts,
    readonly source: Source,
    readonly typed?: TypedSpec,
    /** Why there is no typed module. */
    readonly failure?: string,
  ) {
    this.snapshot = typescript.ScriptSnapshot.fromString(LEAD + (typed?.text.text ?? "export {};"));
    this.offset = source.text.length + LEAD.length;
    this.segments = typed ? segmentsOf(typed.text) : [];
    const importAt = typed ? placeOfFirstImport(typed.file) : 0;
    for (const segment of this.segments) {
      const { start, end, at, length, kind } = segment;
      if (kind === "stand-in") continue;
      const data: SegmentData = {
        verification: true,
        completion: true,
        semantic: true,
        navigation: true,
        segment,
        importAt,
      };
      this.mappingsOf(segment.source).push({
        sourceOffsets: [start],
        lengths: [end - start],
        generatedOffsets: [LEAD.length + at],
        generatedLengths: [length],
        data,
      });
    }
  }

  static of(language: Language<string>, fileName: string): SpecCode | undefined {
    const code = isLetsFile(fileName) ? language.scripts.get(withSlashes(fileName))?.generated?.root : undefined;
    return code instanceof SpecCode ? code : undefined;
  }

  /** The first segment of the spec's own text at this position that has the feature. */
  segmentAt(position: number, feature: number): Segment | undefined {
    return this.segments.find(
      ({ features, source, start, end }) =>
        features & feature && source === this.source && start <= position && position <= end,
    );
  }

  /** Whether the character at this position of TypeScript's text is the user's. */
  isWritten(position: number): boolean {
    const piece = this.typed?.text.pieceAt(position - this.offset);
    return piece !== undefined && piece.verbatim && position - this.offset < piece.at + piece.length;
  }

  private mappingsOf(source: Source): CodeMapping[] {
    if (source === this.source) return this.mappings;
    const fileName = withSlashes(source.path);
    const mappings = this.associatedScriptMappings.get(fileName) ?? [];
    this.associatedScriptMappings.set(fileName, mappings);
    return mappings;
  }
}
