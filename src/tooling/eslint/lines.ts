import type { Linter } from "eslint";
import { Source, type Span } from "../../compiler/source";

export type Location = Required<Pick<Linter.LintMessage, "line" | "column" | "endLine" | "endColumn">>;

/** Converts between offsets and the lines and columns of ESLint's messages. */
export class Lines {
  private readonly source: Source;

  constructor(text: string) {
    // ESLint also ends a line at the two Unicode separators.
    this.source = new Source("", text.replace(/[\u2028\u2029]/g, "\n"));
  }

  offsetOf(line: number, column: number): number {
    return (this.source.lineStarts[line - 1] ?? 0) + Math.max(column, 1) - 1;
  }

  locate({ start, end }: Span): Location {
    const last = this.source.position(end);
    return { ...this.source.position(start), endLine: last.line, endColumn: last.column };
  }
}
