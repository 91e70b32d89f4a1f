import { lastAtOrBefore, type Source, type Span } from "./source";

/** A range of generated text that comes from a range of the user's text. */
export interface Piece extends Span {
  source: Source;
  /** Where it stands in the generated text. */
  at: number;
  length: number;
  /** The user's own text, moved. Otherwise it is invented, and stands for the range as a whole. */
  verbatim: boolean;
}

export interface Origin {
  source: Source;
  offset: number;
}

/** Generated text, as invented text and pieces of the user's. Source maps and span maps are made from it. */
export class MappedText {
  text = "";
  readonly pieces: Piece[] = [];
  private readonly starts: number[] = [];

  /** Invented text. In a stack trace it belongs to the piece before it. */
  write(text: string): this {
    this.text += text;
    return this;
  }

  copy(source: Source, span: Span): this {
    return span.end > span.start ? this.add(source.slice(span), source, span, true) : this;
  }

  standFor(text: string, source: Source, span: Span): this {
    return this.add(text, source, span, false);
  }

  originOf(at: number): Origin | undefined {
    const piece = this.pieces[lastAtOrBefore(this.starts, at)];
    if (!piece || at < piece.at) return undefined;
    return { source: piece.source, offset: piece.start + (piece.verbatim ? Math.min(at - piece.at, piece.length) : 0) };
  }

  private add(text: string, source: Source, { start, end }: Span, verbatim: boolean): this {
    this.starts.push(this.text.length);
    this.pieces.push({ source, start, end, at: this.text.length, length: text.length, verbatim });
    return this.write(text);
  }
}
