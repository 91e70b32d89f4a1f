import { type Diagnostic, diagnostic, type Problem, Refusal } from "../../diagnostics/diagnostic";
import type { Source, Span } from "../../source";
import type { Place, Snippet } from "./outline";

/** Collects diagnostics. Text that many tests share is looked at many times, but each mistake is kept once. */
export class Reporter {
  private readonly found = new Map<string, Diagnostic>();

  add(found: Diagnostic): void {
    const key = `${found.code} ${found.span.start} ${found.source.path}`;
    if (!this.found.has(key)) this.found.set(key, found);
  }

  at(place: Place, span: Span, problem: Problem): void {
    this.add(diagnostic(place.unit.source, span, problem));
  }

  /** `span` counts from the start of the snippet, as those in its facts do. */
  inside({ place, code }: Snippet, span: Span, problem: Problem): void {
    this.at(place, { start: code.start + span.start, end: code.start + span.end }, problem);
  }

  refuse(source: Source, span: Span, problem: Problem): never {
    throw new Refusal(diagnostic(source, span, problem));
  }

  get diagnostics(): Diagnostic[] {
    return [...this.found.values()].sort((a, b) => a.span.start - b.span.start);
  }
}
