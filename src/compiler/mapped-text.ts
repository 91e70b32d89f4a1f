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
  /** Which of the editor's features work on it. */
  role: "code" | "repeat" | "variable" | "repeated-variable" | "link" | "explanation" | "invented";
  /** For text from another file: the place in the spec that brought it in. */
  usedAt?: Span;
}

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
