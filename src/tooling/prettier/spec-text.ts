import type { SpecFile } from "../../compiler/parse/syntax";
import { lastAtOrBefore, type Source, type Span } from "../../compiler/source";

/** Finds the comments and the punctuation that stand between the nodes of a spec's tree. */
export class SpecText {
  readonly source: Source;
  readonly text: string;
  private readonly comments: Span[];
  private readonly starts: number[];
  private readonly titleStarts: number[];

  /** `keptTitles` are printed as they were written. */
  constructor(
    { source, comments }: SpecFile,
    private readonly keptTitles: Span[],
  ) {
    this.titleStarts = keptTitles.map(({ start }) => start);
    this.source = source;
    this.text = source.text;
    this.comments = comments;
    this.starts = comments.map(({ start }) => start);
  }

  keptTitleAt(offset: number): Span | undefined {
    const title = this.keptTitles[lastAtOrBefore(this.titleStarts, offset)];
    return title && title.start <= offset && offset < title.end ? title : undefined;
  }

  commentsIn({ start, end }: Span): Span[] {
    return this.comments.slice(this.countBefore(start), this.countBefore(end));
  }

  /** The first offset from `offset` on that is neither white space nor in a comment. */
  nextToken(offset: number): number {
    for (let at = offset; ; at++) {
      const comment = this.comments[this.countBefore(at)];
      if (comment?.start === at) at = comment.end - 1;
      else if (!/\s/.test(this.text.charAt(at))) return at;
    }
  }

  /** Where the last token before `offset` ends. */
  previousTokenEnd(offset: number): number {
    for (let at = offset; ; at--) {
      const comment = this.comments[this.countBefore(at) - 1];
      if (comment?.end === at) at = comment.start + 1;
      else if (!/\s/.test(this.text.charAt(at - 1))) return at;
    }
  }

  /** The next `mark` that is not in a comment. */
  find(mark: string, offset: number): number {
    let at = this.nextToken(offset);
    while (at < this.text.length && this.text[at] !== mark) at = this.nextToken(at + 1);
    return at;
  }

  /** In code without semicolons, the `;` that ends a statement can stand lines later, in front of the next one. */
  withoutSemicolon({ start, end }: Span): Span {
    return { start, end: this.text[end - 1] === ";" ? this.previousTokenEnd(end - 1) : end };
  }

  hasLineBreak(start: number, end: number): boolean {
    return /[\n\u2028\u2029]/.test(this.text.slice(start, end));
  }

  hasBlankLine(start: number, end: number): boolean {
    return /\n[^\S\n]*\n/.test(this.text.slice(start, end));
  }

  isLineComment(comment: Span): boolean {
    return !this.text.startsWith("/*", comment.start);
  }

  /** Whether a `prettier-ignore` comment stands before what starts at `start`, and after the line of the token before. */
  isIgnored(start: number): boolean {
    let gap = this.previousTokenEnd(start);
    const guard = gap - 1;
    if (this.text[guard] === ";" && this.hasLineBreak(this.previousTokenEnd(guard), guard)) {
      gap = this.previousTokenEnd(guard);
    }
    const opensBlock = gap === 0 || this.text[gap - 1] === "{";
    return this.commentsIn({ start: gap, end: start }).some(
      (comment) =>
        /^\/[/*]\s*prettier-ignore\s*(\*\/)?$/.test(this.source.slice(comment)) &&
        (opensBlock || this.hasLineBreak(gap, comment.start)),
    );
  }

  private countBefore(offset: number): number {
    const index = lastAtOrBefore(this.starts, offset - 1);
    return (this.starts[index] ?? offset) < offset ? index + 1 : 0;
  }
}
