// Semantic colours and inlay hints. They are asked for a range of the spec, whose pieces lie scattered over the module.
import type * as ts from "typescript";
import { lastAtOrBefore } from "../../compiler/source";
import { withUsersNames } from "../types/generated-names";
import { FEATURE, type Segment } from "../types/segments";
import type { SpecCode } from "./spec-code";

/** The segments with a feature that lie in a range of the spec. */
class Visible {
  private readonly segments: Segment[];
  private readonly starts: number[];

  constructor(
    private readonly code: SpecCode,
    feature: number,
    { start, length }: ts.TextSpan,
  ) {
    this.segments = code.segments.filter(
      (each) =>
        each.features & feature && each.source === code.source && each.end >= start && each.start <= start + length,
    );
    this.starts = this.segments.map(({ at }) => code.offset + at);
  }

  /** The range of TypeScript's text that holds them all. */
  get span(): ts.TextSpan {
    const [start = 0, last] = [this.starts[0], this.segments.at(-1)];
    return { start, length: last ? this.code.offset + last.at + last.length - start : 0 };
  }

  inSpec(start: number, length: number): ts.TextSpan | undefined {
    const segment = this.segments[lastAtOrBefore(this.starts, start)];
    const within = start - this.code.offset - (segment?.at ?? 0);
    if (!segment || within < 0 || within + length > segment.length) return undefined;
    if (segment.kind === "verbatim") return { start: segment.start + within, length };
    if (length > 0) return { start: segment.start, length: segment.end - segment.start };
    return { start: within === 0 ? segment.start : segment.end, length };
  }
}

export function semanticColours(
  code: SpecCode,
  range: ts.TextSpan,
  classify: (span: ts.TextSpan) => ts.Classifications,
): ts.Classifications {
  const visible = new Visible(code, FEATURE.semanticTokens, range);
  const { spans, endOfLineState } = classify(visible.span);
  const tokens = new Map<number, number[]>();
  for (let index = 0; index < spans.length; index += 3) {
    const [start = 0, length = 0, colour = 0] = spans.slice(index, index + 3);
    const span = visible.inSpec(start, length);
    if (span) tokens.set(span.start, [span.start, span.length, colour]);
  }
  return { spans: [...tokens].sort(([a], [b]) => a - b).flatMap(([, token]) => token), endOfLineState };
}

export function inlayHints(
  code: SpecCode,
  range: ts.TextSpan,
  provide: (span: ts.TextSpan) => ts.InlayHint[],
): ts.InlayHint[] {
  const visible = new Visible(code, FEATURE.inlayHints, range);
  return provide(visible.span).flatMap((hint) => {
    const span = visible.inSpec(hint.position, 0);
    // Otherwise the call or the declaration that it explains is ours.
    if (!span || !code.isWritten(hint.position - 1)) return [];
    const parts = hint.displayParts?.map(({ text }) => text).join("");
    const text = withUsersNames(parts ?? hint.text, code.source.text);
    return [{ ...hint, position: span.start, text, displayParts: undefined }];
  });
}
