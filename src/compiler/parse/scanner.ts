import type { Span } from "../source";

export type TokenKind = "name" | "private" | "punctuator" | "string" | "number" | "template" | "unclosed" | "end";

const SPACE = /\s/;
const LINE_BREAK = /[\n\r\u2028\u2029]/;
const REST_OF_LINE = /[^\n\r\u2028\u2029]*/y;
const ESCAPE = String.raw`\\u(?:[\da-fA-F]{4}|\{[\da-fA-F]+\})`;
// Built on first need: the Unicode classes are slow to compile, and most specs never leave ASCII.
let unicodeName: RegExp | undefined;
const NUMBER = /0[box][\da-f_]+n?|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[+-]?\d[\d_]*)?n?/iy;
// `<` and `>` are always single, since only the parser knows whether `>>` closes two lists of types.
const PUNCTUATOR = /\.\.\.|\?\.(?!\d)|=>|[=!]==?|\+\+|--|(?:\*\*|&&|\|\||\?\?)=?|[-+*/%&|^]=|[^]/uy;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code === 36;

/**
 * Reads one token at a time, and never fails. What depends on the grammar (a regex, the rest of a template, JSX
 * text) is read by the parser, which then goes on with `moveTo`.
 */
export class Scanner {
  kind: TokenKind = "end";
  /** The text of a name or a punctuator, and otherwise empty. */
  token = "";
  start = 0;
  end = 0;
  /** Where the token before this one ended. */
  previousEnd = 0;
  onNewLine = false;
  readonly comments: Span[] = [];

  constructor(readonly text: string) {
    this.moveTo(0);
  }

  next(): void {
    this.scan(this.end);
  }

  /** Goes on, or back, to the first token at or after `offset`. */
  moveTo(offset: number): void {
    while ((this.comments.at(-1)?.start ?? -1) >= offset) this.comments.pop();
    this.scan(offset);
  }

  /** The end of what a sticky `pattern` matches at `offset`, or `offset`. */
  endOf(pattern: RegExp, offset: number): number {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? pattern.lastIndex : offset;
  }

  private scan(offset: number): void {
    this.previousEnd = offset;
    const start = (this.start = this.skipTrivia(offset));
    const code = this.text.charCodeAt(start);
    if (start >= this.text.length) return this.found("end", start);
    if (code === 34 || code === 39) return this.scanString(code);
    if (code === 96) return this.found("template", start + 1);
    if (code === 47 && this.text[start + 1] === "*") return this.found("unclosed", start + 2);
    if (isDigit(code) || (code === 46 && isDigit(this.text.charCodeAt(start + 1)))) {
      return this.found("number", this.endOf(NUMBER, start));
    }
    const nameStart = code === 35 ? start + 1 : start;
    const nameEnd = this.endOfName(nameStart);
    if (nameEnd > nameStart) this.found(code === 35 ? "private" : "name", nameEnd);
    else this.found("punctuator", this.endOf(PUNCTUATOR, start));
  }

  private found(kind: TokenKind, end: number): void {
    this.kind = kind;
    this.end = end;
    this.token = kind === "name" || kind === "punctuator" ? this.text.slice(this.start, end) : "";
  }

  private endOfName(start: number): number {
    let end = start;
    let code = this.text.charCodeAt(end);
    while (isLetter(code) || (end > start && isDigit(code))) code = this.text.charCodeAt(++end);
    if (!(code > 127 || code === 92)) return end;
    unicodeName ??= new RegExp(
      String.raw`(?:[\p{ID_Start}$_]|${ESCAPE})(?:[\p{ID_Continue}$\u200c\u200d]|${ESCAPE})*`,
      "uy",
    );
    return this.endOf(unicodeName, start);
  }

  private scanString(quote: number): void {
    for (let at = this.start + 1; at < this.text.length; at++) {
      const code = this.text.charCodeAt(at);
      if (code === quote) return this.found("string", at + 1);
      if (code === 10 || code === 13) break;
      if (code === 92) at += this.text.startsWith("\r\n", at + 1) ? 2 : 1;
    }
    this.found("unclosed", this.start + 1);
  }

  private skipTrivia(offset: number): number {
    const { text } = this;
    this.onNewLine = false;
    for (let at = offset; ;) {
      const code = text.charCodeAt(at);
      if (code === 10 || code === 13 || code === 0x2028 || code === 0x2029) this.onNewLine = true;
      else if (code === 47 || (at === 0 && code === 35)) {
        const end = this.endOfComment(at);
        if (end === at) return at;
        this.comments.push({ start: at, end });
        this.onNewLine ||= LINE_BREAK.test(text.slice(at, end));
        at = end;
        continue;
      } else if (!(code === 32 || (code >= 9 && code <= 12) || (code > 127 && SPACE.test(text.charAt(at))))) return at;
      at += 1;
    }
  }

  private endOfComment(start: number): number {
    if (this.text.startsWith("//", start) || this.text.startsWith("#!", start)) return this.endOf(REST_OF_LINE, start);
    const close = this.text.startsWith("/*", start) ? this.text.indexOf("*/", start + 2) : -1;
    return close < 0 ? start : close + 2;
  }
}
