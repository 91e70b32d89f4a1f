// Items in a block, assertions in a group and values in parentheses, with the comments and blank lines among them.
import type { Doc } from "prettier";
import { builders, utils } from "prettier/doc";
import type { Span } from "../../compiler/source";
import { child, children, type Node, spanOf } from "./nodes";
import type { Writer } from "./writer";

const { breakParent, group, hardline, ifBreak, indent, line, softline } = builders;

export interface Entry extends Span {
  print(): Doc;
}

interface ListStyle {
  /** Where the list's closing bracket stands. */
  end: number;
  separator?: string;
  afterLast?: Doc;
}

export function printList(w: Writer, entries: Entry[], { end, separator = "", afterLast = "" }: ListStyle): Doc {
  const { spec } = w;
  const parts: Doc[] = [];
  let previousEnd: number | undefined;
  let sharesLine = false;
  const add = (span: Span, printed: Doc): void => {
    if (previousEnd !== undefined) {
      parts.push(sharesLine ? " " : spec.hasBlankLine(previousEnd, span.start) ? [hardline, hardline] : line);
    }
    parts.push(printed);
    previousEnd = span.end;
    sharesLine = false;
  };
  const addComments = (limit: number): void => {
    const comments = w.pending(limit);
    comments.forEach((comment, index) => {
      const endsLine =
        spec.isLineComment(comment) || spec.hasLineBreak(comment.end, comments[index + 1]?.start ?? limit);
      const opensLine = previousEnd !== undefined && spec.hasLineBreak(previousEnd, comment.start);
      add(comment, [w.comment(comment), endsLine || (opensLine && limit === end) ? breakParent : ""]);
      sharesLine = !endsLine;
    });
  };
  entries.forEach((entry, index) => {
    const next = entries[index + 1];
    addComments(entry.start);
    add(entry, entry.print());
    for (const comment of trailingComments(w, entry, next?.start ?? end, next === undefined)) {
      parts.push(w.trailingComment(comment));
      previousEnd = comment.end;
    }
    parts.push(next ? separator : afterLast);
  });
  addComments(end);
  return parts;
}

/** Those on the entry's line, unless they stand in front of a next entry on that line. */
function trailingComments(w: Writer, entry: Span, limit: number, isLast: boolean): Span[] {
  const { spec } = w;
  const comments = w.pending(limit);
  const ownLine = comments.findIndex(({ start }, index) =>
    spec.hasLineBreak(Math.max(entry.end, comments[index - 1]?.end ?? 0), start),
  );
  const onLine = ownLine < 0 ? comments : comments.slice(0, ownLine);
  const lineEnds = isLast || ownLine >= 0 || spec.hasLineBreak(onLine.at(-1)?.end ?? limit, limit);
  const separator = spec.previousTokenEnd(limit);
  const trailing = lineEnds ? onLine : onLine.filter(({ end }) => end <= separator);
  // Nothing can follow a line comment on its line.
  const lineComment = trailing.findIndex((comment) => spec.isLineComment(comment));
  return lineComment < 0 ? trailing : trailing.slice(0, lineComment + 1);
}

/** A list in braces stays broken if a line break follows its `{`, as an object does. */
export function inBraces(w: Writer, braces: Span, list: Doc, { padding = line as Doc, mustBreak = false } = {}): Doc {
  const shouldBreak = mustBreak || w.spec.hasLineBreak(braces.start, w.spec.nextToken(braces.start + 1));
  return group(["{", indent([padding, list]), padding, "}"], { shouldBreak });
}

/** Entries that each hold one fragment. A lone object, array or block keeps the parentheses on its own lines. */
export function inParentheses(w: Writer, entries: Entry[], { isList = false, brackets = "()" } = {}): Doc {
  const [opener = "", closer = ""] = brackets;
  const [first] = entries;
  const end = w.spec.find(closer, entries.at(-1)?.end ?? 0);
  const afterLast = isList && w.options.trailingComma === "all" ? ifBreak(",") : "";
  const breakable = (contents: Doc): Doc => group([opener, indent([softline, contents]), softline, closer]);
  if (first && entries.length === 1) {
    const title = w.spec.keptTitleAt(first.end - 1);
    const value = title ?? spanOf(w.nextFragment);
    const hasComments = w.pending(value.start).length + w.spec.commentsIn({ start: value.end, end }).length > 0;
    if (!hasComments) {
      const hugs = title !== undefined || isHugged(w.nextFragment);
      const printed = first.print();
      if (hugs || !utils.canBreak(printed)) return [opener, printed, closer];
      return breakable([printed, afterLast]);
    }
  }
  return breakable(printList(w, entries, { end, separator: ",", afterLast }));
}

/** `(value)` or `(mut value)`. */
export function printValue(w: Writer, value: Span, mut = false): Doc {
  return inParentheses(w, [valueEntry(w, value, mut ? "mut " : "")]);
}

export function valueEntry(w: Writer, { start, end }: Span, prefix = ""): Entry {
  return { start, end, print: () => [prefix, w.keptTitle(end - 1) ?? w.fragment()] };
}

function isHugged(node: Node): boolean {
  switch (node.type) {
    case "JsExpressionRoot":
      return isHugged(child(node, "node"));
    case "VariableDeclarator":
      return node.init !== null && isHugged(child(node, "init"));
    case "ArrowFunctionExpression":
      return child(node, "body").type === "BlockStatement";
    case "ObjectExpression":
      return children(node, "properties").length > 0;
    case "ArrayExpression":
      return children(node, "elements").length > 0;
    default:
      return ["BlockStatement", "FunctionExpression", "TemplateLiteral"].includes(node.type);
  }
}
