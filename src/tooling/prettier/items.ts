// Blocks and the items in them.
import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import type * as syntax from "../../compiler/parse/syntax";
import { afterHead, printClaim } from "./assertions";
import { type Entry, inBraces, inParentheses, printList, printValue, valueEntry } from "./lists";
import { CONTINUES_A_LINE } from "./statements";
import type { Writer } from "./writer";

const { group, hardline, indent } = builders;

export function printFile(w: Writer, items: syntax.Item[]): Doc {
  const end = w.spec.text.length;
  if (items.length + w.pending(end).length === 0) return "";
  return [group(printItems(w, items, end), { shouldBreak: true }), hardline];
}

function endsInSemicolon(item: syntax.Item): boolean {
  switch (item.kind) {
    case "let":
    case "once":
    case "statement":
      return true;
    case "mode":
    case "before":
    case "after":
    case "around":
    case "expect":
    case "when":
    case "to":
    case "behave_like":
    case "include":
    case "story":
    case "todo":
    case "wrapper":
    case "shared":
      return false;
  }
}

function printItems(w: Writer, items: syntax.Item[], end: number): Doc {
  const { spec, options } = w;
  const entries = items.map((item, index): Entry => {
    const span = spec.withoutSemicolon(item);
    const previous = items[index - 1];
    const isOpen = previous !== undefined && !(options.semi && endsInSemicolon(previous));
    // A lone block would be read as the group of an assertion before it.
    const guard = isOpen && spec.text[item.start] === "{" ? ";" : "";
    if (!spec.isIgnored(item.start)) return { ...span, print: () => [guard, printItem(w, item)] };
    const before = !options.semi && CONTINUES_A_LINE.test(spec.source.slice(item)) ? ";" : guard;
    const semicolon = span.end < item.end && (options.semi || !spec.hasLineBreak(span.end, item.end)) ? ";" : "";
    return { ...span, print: () => [before, w.asWritten(span), semicolon] };
  });
  return printList(w, entries, { end });
}

function printItem(w: Writer, item: syntax.Item): Doc {
  if (!("markers" in item)) return printUnmarked(w, item);
  const markers = item.markers.map(({ start, word, condition }) => [
    w.commentsBefore(start),
    word,
    condition ? printValue(w, condition) : "",
    " ",
  ]);
  return [markers, w.commentsBefore(item.head.start), printUnmarked(w, item)];
}

function printUnmarked(w: Writer, item: syntax.Item): Doc {
  switch (item.kind) {
    case "mode":
      return ["#", item.name.text, printModeArguments(w, item)];
    case "let":
      return printVariables(w, item, item.keyword + (item.eager ? "!" : ""));
    case "once":
      return printVariables(w, item, item.keyword);
    case "around":
      return ["around", printValue(w, item.parameter), " ", w.fragment()];
    case "before":
    case "after":
      return [item.kind, " ", w.fragment()];
    case "expect":
      return ["expect", printValue(w, item.subject, item.mut), printAs(w, item.name), printBody(w, item)];
    case "when":
      if (item.name && item.bindings.length === 0) return ["when ", w.name(item.name), printBody(w, item)];
      return [
        "when",
        printBindings(w, item.bindings),
        item.template ? [" as ", w.fragment()] : printAs(w, item.name),
        printBody(w, item),
      ];
    case "to":
      return printClaim(w, item);
    case "behave_like":
      return [
        "to ",
        w.commentsBefore(w.spec.nextToken(item.head.end)),
        "behave_like ",
        w.keptTitle(item.name.start) ?? printSharedUse(w, item),
      ];
    case "include":
      return ["include ", printSharedUse(w, item)];
    case "story":
      return ["story ", w.name(item.name), " ", w.fragment()];
    case "todo":
      return ["todo ", w.name(item.name)];
    case "wrapper":
      return ["lets_expect!", printBraces(w, item.body)];
    case "shared": {
      const name = [item.exported ? "export shared " : "shared ", w.words(item.name)];
      const parameters =
        item.parameters.length > 0 ? printBindings(w, item.parameters) : emptyParentheses(w, item.name);
      return [name, parameters, printBraces(w, item.body)];
    }
    case "statement":
      return w.fragment();
  }
}

function printAs(w: Writer, name: syntax.Name | undefined): Doc {
  return name ? [" as ", w.name(name)] : "";
}

function printBody(w: Writer, { kind, head, body }: syntax.Expect | syntax.When): Doc {
  const [item] = body.items;
  if (body.braced || !item) return printBraces(w, body);
  const print = (): Doc => printItem(w, item);
  const keepsBreak = w.spec.hasLineBreak(head.end, item.start);
  // On a new line, an `expect` is the body of another only if it stands to the right of that one.
  if (
    kind === "expect" &&
    item.kind === "expect" &&
    !w.pending(item.start).some((each) => w.spec.isLineComment(each))
  ) {
    return [" ", w.commentsBefore(item.start), print()];
  }
  return afterHead(w, item, print, keepsBreak);
}

function printBraces(w: Writer, body: syntax.Body): Doc {
  const { items, start, end } = body;
  const before = [" ", w.commentsBefore(start)];
  if (items.length + w.pending(end).length === 0) return [before, "{}"];
  const mustBreak = items.length > 1 || items.some(endsInSemicolon);
  return [before, inBraces(w, body, printItems(w, items, end - 1), { mustBreak })];
}

function printVariables(w: Writer, { start, bindings }: syntax.Let | syntax.Once, keyword: string): Doc {
  const [first, ...others] = bindingEntries(w, bindings);
  const keywordEnd = w.spec.previousTokenEnd(bindings[0]?.start ?? start);
  const head = [w.words({ start, end: keywordEnd }, keyword), " "];
  const semicolon = w.options.semi ? ";" : "";
  if (!first) return head;
  const comments = w.commentsBefore(first.start);
  if (others.length === 0) return [head, comments, first.print(), semicolon];
  const list = printList(w, [first, ...others], { end: first.start, separator: "," });
  return group([head, comments, indent(list), semicolon], { shouldBreak: bindings.some(({ value }) => value) });
}

function printBindings(w: Writer, bindings: syntax.Binding[]): Doc {
  return inParentheses(w, bindingEntries(w, bindings), { isList: true });
}

function bindingEntries(w: Writer, bindings: syntax.Binding[]): Entry[] {
  return bindings.map((binding) => valueEntry(w, binding, binding.mut ? "mut " : ""));
}

function printModeArguments(w: Writer, { name, arguments: list }: syntax.Mode): Doc {
  if (!list?.length) return list ? emptyParentheses(w, name) : "";
  const entries = list.map(({ key, value }) =>
    key ? valueEntry(w, { start: key.start, end: value.end }, `${key.text} = `) : valueEntry(w, value),
  );
  return inParentheses(w, entries, { isList: true });
}

function printSharedUse(w: Writer, use: syntax.Include | syntax.BehaveLike): Doc {
  const name = w.words(use.name);
  if (use.arguments.length === 0) return [name, use.end > use.name.end ? emptyParentheses(w, use.name) : ""];
  const entries = use.arguments.map((value) => valueEntry(w, value));
  return [name, inParentheses(w, entries, { isList: true })];
}

/** They can be left out, but are part of a title. */
function emptyParentheses(w: Writer, name: syntax.Word): Doc {
  const opener = w.spec.nextToken(name.end);
  return w.spec.text[opener] === "(" ? ["(", w.commentsBefore(w.spec.find(")", opener)), ")"] : "";
}
