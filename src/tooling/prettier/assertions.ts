// What follows a `to`. A line breaks only inside brackets, since most of an assertion must stay on one line.
import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import type * as syntax from "../../compiler/parse/syntax";
import { isCode } from "../../compiler/parse/walk";
import type { Span } from "../../compiler/source";
import { inBraces, inParentheses, printList, printValue, valueEntry } from "./lists";
import type { Writer } from "./writer";

const { group, hardline, ifBreak, indent, indentIfBreak, line, softline } = builders;

export function printStep(w: Writer, step: syntax.Step): Doc {
  const head = ["expect", printValue(w, step.subject, step.mut)];
  const headEnd = w.spec.find(")", step.subject.end) + 1;
  const start = w.spec.nextToken(headEnd);
  const keepsBreak = step.isStatement && w.spec.hasLineBreak(headEnd, start);
  return [head, afterHead(w, { start, end: step.assertion.end }, () => printClaim(w, step), keepsBreak)];
}

/**
 * A body without braces. A plain `to` that does not fit after the head goes on an indented line of its own. A body that
 * can break at a bracket does so only if not even its beginning fits.
 */
export function afterHead(w: Writer, body: Span, print: () => Doc, keepsBreak: boolean): Doc {
  const { start } = body;
  const comments = w.pending(start);
  if (comments.length > 0 && !keepsBreak && !comments.some((comment) => w.spec.isLineComment(comment))) {
    return [" ", w.commentsBefore(start), print()];
  }
  if (comments.length > 0 || keepsBreak) {
    const headEnd = w.spec.previousTokenEnd(start);
    const lines = comments.map((comment) =>
      comment.start < headEnd || w.spec.hasLineBreak(headEnd, comment.start)
        ? [hardline, w.comment(comment)]
        : w.trailingComment(comment),
    );
    return indent([lines, hardline, print()]);
  }
  if (/^to\b[^{[`]*$/.test(w.spec.source.slice(body))) return group(indent([line, print()]));
  const id = Symbol("body");
  return [group(indent(line), { id }), indentIfBreak(print(), { groupId: id })];
}

export function printClaim(w: Writer, { name, assertion }: syntax.Claim): Doc {
  return ["to ", name ? [w.name(name), " "] : "", w.keptTitle(assertion.start) ?? printAssertion(w, assertion)];
}

function printAssertion(w: Writer, assertion: syntax.Assertion): Doc {
  return [w.commentsBefore(assertion.start), printWithoutComments(w, assertion)];
}

function printWithoutComments(w: Writer, assertion: syntax.Assertion): Doc {
  const then = (inner?: syntax.Assertion): Doc => (inner ? [" ", printAssertion(w, inner)] : "");
  switch (assertion.kind) {
    case "group":
      return printGroup(w, assertion);
    case "have":
      return ["have", printPath(w, assertion), then(assertion.assertion)];
    case "make":
      return ["make", printValue(w, assertion.value, assertion.mut), then(assertion.assertion)];
    case "change":
    case "not_change":
      return [assertion.kind, printValue(w, assertion.value), then(assertion.assertion)];
    case "eventually": {
      const { milliseconds } = assertion;
      return ["eventually", milliseconds ? printValue(w, milliseconds) : "", then(assertion.assertion)];
    }
    case "panic_with":
      return ["panic_with", then(assertion.assertion)];
    case "unwrap": {
      const { word, assertion: inner, end } = assertion;
      return [word.text, inner.end < end ? enclosed(w, inner, () => printAssertion(w, inner)) : then(inner)];
    }
    case "quantifier":
      return [assertion.word.text, enclosed(w, assertion.assertion, () => printAssertion(w, assertion.assertion))];
    case "part": {
      const { word, argument } = assertion;
      if (isCode(argument)) return [word.text, printValue(w, argument)];
      return [word.text, enclosed(w, argument, () => printAssertion(w, argument))];
    }
    case "call":
      return printCall(w, assertion);
    case "missing":
      return "";
  }
}

function printGroup(w: Writer, node: syntax.Group): Doc {
  const entries = node.assertions.map((each) => ({ ...each, print: () => printAssertion(w, each) }));
  const afterLast = w.options.trailingComma === "none" ? "" : ifBreak(",");
  const list = printList(w, entries, { end: node.end - 1, separator: ",", afterLast });
  return inBraces(w, node, list, { padding: w.options.bracketSpacing ? line : softline });
}

/** Parentheses that break only for a comment. */
function enclosed(w: Writer, { start, end: contentEnd }: Span, print: () => Doc): Doc {
  const end = w.spec.find(")", contentEnd);
  if (w.pending(start).length + w.spec.commentsIn({ start: contentEnd, end }).length === 0) return ["(", print(), ")"];
  return group(["(", indent([softline, printList(w, [{ start, end: contentEnd, print }], { end })]), softline, ")"]);
}

function printCall(w: Writer, { start, end, calls }: syntax.Call): Doc {
  const name = { start, end: calls[0] ? w.spec.previousTokenEnd(calls[0].start) : end };
  const printArguments = (call: Span): Doc => [w.pending(call.start).length > 0 ? " " : "", w.fragment()];
  return [w.words(name, w.spec.source.slice(name).replace(/\s+/g, "")), calls.map(printArguments)];
}

function printPath(w: Writer, { head, mut, awaited, path }: syntax.Have): Doc {
  const span = { start: path[0]?.start ?? head.end, end: path.at(-1)?.end ?? head.end };
  const prefix = `${mut ? "mut " : ""}${awaited ? "await " : ""}`;
  return enclosed(w, span, () => [prefix, path.map((segment, index) => printSegment(w, segment, index === 0))]);
}

function printSegment(w: Writer, segment: syntax.PathSegment, isFirst: boolean): Doc {
  const optional = "optional" in segment && segment.optional ? "?." : "";
  switch (segment.kind) {
    case "non-null":
      return "!";
    case "call":
      return [optional, w.fragment()];
    case "index":
      return [optional, inParentheses(w, [valueEntry(w, segment.index)], { brackets: "[]" })];
    case "property":
      return [w.commentsBefore(segment.name.start), optional || (isFirst ? "" : "."), segment.name.text];
  }
}
