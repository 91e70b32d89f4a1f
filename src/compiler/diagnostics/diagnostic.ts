import type { Source, Span } from "../source";

/** What is wrong, and how to mend it. docs/errors.md lists each code. */
export interface Problem {
  code: number;
  message: string;
  fix: string;
}

export interface Diagnostic extends Problem {
  source: Source;
  span: Span;
}

export function diagnostic(source: Source, { start, end }: Span, problem: Problem): Diagnostic {
  return { ...problem, source, span: { start, end } };
}

/** Thrown to end a phase that can't go on. It is not an Error, because the parser throws many while it backtracks. */
export class Refusal {
  constructor(readonly diagnostic: Diagnostic) {}
}

/** The user's text as it stands in a message: on one line, and short. */
export function quote(text: string): string {
  const line = text.slice(0, 200).replace(/\s+/g, " ");
  return `\`${line.length > 60 ? `${line.slice(0, 59)}…` : line}\``;
}
