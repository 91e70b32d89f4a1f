// Goes through a spec in written order, so that each comment between its parts is printed once, where it stood.
import type { Doc, ParserOptions } from "prettier";
import { builders, utils } from "prettier/doc";
import type { Name } from "../../compiler/parse/syntax";
import type { Span } from "../../compiler/source";
import { child, locEnd, locStart, type Node, type PrintContext } from "./nodes";
import type { SpecText } from "./spec-text";

const { breakParent, hardline, indent, join, lineSuffix, literalline } = builders;

export class Writer {
  readonly options: ParserOptions;
  /** The comments before this offset have been printed. */
  private at: number;
  private fragmentIndex = 0;

  constructor(
    readonly spec: SpecText,
    private readonly context: PrintContext,
  ) {
    this.options = context.options;
    this.at = locStart(context.path.node);
  }

  /** The TypeScript that comes next. */
  get nextFragment(): Node {
    return child(this.context.path.node, "fragments", this.fragmentIndex);
  }

  /** Prints the TypeScript that comes next, with the comments before it. */
  fragment(): Doc {
    const node = this.nextFragment;
    const comments = this.commentsBefore(locStart(node));
    this.at = locEnd(node);
    const printed = this.context.print("fragments", this.fragmentIndex++);
    return [comments, node.type === "Program" ? utils.stripTrailingHardline(printed) : printed];
  }

  /** The text of a title that has to stay as it was written, if `offset` lies in one. */
  keptTitle(offset: number): Doc | undefined {
    const title = this.spec.keptTitleAt(offset);
    return title && [this.commentsBefore(title.start), this.asWritten(title)];
  }

  name(name: Name): Doc {
    return name.quoted ? this.fragment() : this.words(name);
  }

  /** A run of words, such as `await using!`. A comment among them leaves them as written, since some must share a line. */
  words(span: Span, tidy = this.spec.source.slice(span)): Doc {
    return [this.commentsBefore(span.start), this.spec.commentsIn(span).length > 0 ? this.asWritten(span) : tidy];
  }

  asWritten(span: Span): Doc {
    this.at = span.end;
    return join(literalline, this.spec.source.slice(span).split("\n"));
  }

  /** Those not yet printed before `offset`. */
  pending(offset: number): Span[] {
    return this.spec.commentsIn({ start: this.at, end: offset });
  }

  /** For the middle of an item. The line break after a line comment was there before, so the grammar allows it. */
  commentsBefore(offset: number): Doc {
    const after = (comment: Span): Doc => (this.spec.isLineComment(comment) ? hardline : " ");
    const comments = this.pending(offset).map((comment) => [this.comment(comment), after(comment)]);
    return comments.length === 0 || this.spec.text[offset] === "{" ? comments : indent(comments);
  }

  /** A comment at the end of a line takes no part in the line's width. */
  trailingComment(comment: Span): Doc {
    const printed = [" ", this.comment(comment)];
    return this.spec.isLineComment(comment) ? [lineSuffix(printed), breakParent] : printed;
  }

  comment(comment: Span): Doc {
    this.at = comment.end;
    const [first = "", ...rest] = this.spec.source.slice(comment).trimEnd().split("\n");
    if (!rest.every((line) => line.trimStart().startsWith("*"))) return join(literalline, [first, ...rest]);
    return join(hardline, [first.trimEnd(), ...rest.map((line) => ` ${line.trim()}`)]);
  }
}
