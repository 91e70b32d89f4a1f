/** A half-open range of a source's text, in UTF-16 code units. */
export interface Span {
  start: number;
  end: number;
}

/** Both count from 1, as editors and stack traces do. */
export interface Position {
  line: number;
  column: number;
}

/** The text of one file. */
export class Source {
  private starts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  /** The offset at which each line starts. */
  get lineStarts(): number[] {
    if (!this.starts) {
      this.starts = [0];
      for (const match of this.text.matchAll(/\r\n?|\n/g)) this.starts.push(match.index + match[0].length);
    }
    return this.starts;
  }

  position(offset: number): Position {
    const index = lastAtOrBefore(this.lineStarts, offset);
    return { line: index + 1, column: offset - (this.lineStarts[index] ?? 0) + 1 };
  }

  /** The text of a line, without its line break. */
  line(line: number): string {
    return this.text.slice(this.lineStarts[line - 1], this.lineStarts[line]).replace(/[\r\n]+$/, "");
  }

  slice(span: Span): string {
    return this.text.slice(span.start, span.end);
  }
}

/** The index of the last of the ascending `values` that is at most `limit`, or 0. */
export function lastAtOrBefore(values: ArrayLike<number>, limit: number): number {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((values[middle] ?? 0) <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}
