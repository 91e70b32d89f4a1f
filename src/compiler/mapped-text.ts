import { lastAtOrBefore, type Source, type Span } from "./source";

/** A range of generated text that comes from a range of the user's text. */
export interface Piece extends Span {
  source: Source;
  /** Where it stands in the generated text. */
  at: number;
  length: number;
  /** The user's own text, moved. Otherwise it is invented, and stands for the range as a whole. */
  verbatim: boolean;
  /** Only for the type checker. */
  view?: View;
}

/** What the type checker and the editor do with a piece. */
export interface View {
  /** The spans of its source in which errors are not reported, or all of it. */
  silenced: Span[] | "all";
  role: Role;
  /** For text from another file: the place in the spec that brought it in. */
  usedAt?: Span;
}

/** What a piece is for. It decides which of an editor's features work there. */
export type Role =
  /** The first copy of the user's text, and any later one. */
  | "code"
  | "repeat"
  /** The name of a variable in such a copy. */
  | "variable"
  | "repeated-variable"
  /** One of the language's words, such as `have` or `equal`. */
  | "word"
  /** A copy that is there only for renaming, for a hover, for completion, or to insert an import before. */
  | "link"
  | "explanation"
  | "offer"
  | "anchor"
  /** Text of ours, whose errors are reported at the user's. */
  | "invented";

export interface Origin {
  source: Source;
  offset: number;
}

/** Generated text, as invented text and pieces of the user's. Source maps and span maps are made from it. */
export class MappedText {
  text = "";
  readonly pieces: Piece[] = [];
  /** Given to each piece that is added. */
  view: View | undefined;
  private readonly starts: number[] = [];

  /** Invented text. In a stack trace it belongs to the piece before it. */
  write(text: string): this {
    this.text += text;
    return this;
  }

  copy(source: Source, span: Span): this {
    if (span.end <= span.start) return this;
    const last = this.pieces.at(-1);
    const goesOn = last?.verbatim && last.source === source && last.end === span.start && last.view === this.view;
    if (!goesOn || last.at + last.length < this.text.length) return this.add(source.slice(span), source, span, true);
    last.end = span.end;
    last.length = span.end - last.start;
    return this.write(source.slice(span));
  }

  standFor(text: string, source: Source, span: Span): this {
    return this.add(text, source, span, false);
  }

  /** As `copy`, but even an empty span becomes a place where an editor can complete or insert. */
  place(source: Source, span: Span): this {
    return span.end > span.start ? this.copy(source, span) : this.standFor("", source, span);
  }

  /** The last piece that starts at or before `at`. */
  pieceAt(at: number): Piece | undefined {
    const piece = this.pieces[lastAtOrBefore(this.starts, at)];
    return piece && piece.at <= at ? piece : undefined;
  }

  originOf(at: number): Origin | undefined {
    const piece = this.pieceAt(at);
    if (!piece) return undefined;
    return { source: piece.source, offset: piece.start + (piece.verbatim ? Math.min(at - piece.at, piece.length) : 0) };
  }

  private add(text: string, source: Source, { start, end }: Span, verbatim: boolean): this {
    this.starts.push(this.text.length);
    this.pieces.push({ source, start, end, at: this.text.length, length: text.length, verbatim, view: this.view });
    return this.write(text);
  }
}
