// Blocks and the items in them.
import { bareExpect, missingBody } from "../diagnostics/syntax-problems";
import type { Span } from "../source";
import { parseClaim } from "./assertion";
import type { Cursor } from "./cursor";
import { habitAfterHead } from "./habits";
import { parseSubject, parseWhenBindings } from "./heads";
import { parseAround, parseHook } from "./hooks";
import { checkLayoutAfter, nearMiss, strayText } from "./layout";
import { recovering } from "./recovery";
import { parseStatement } from "./statement";
import { parseStoryBody } from "./story";
import type * as syntax from "./syntax";
import { continuesExpression, skimExpression } from "./typescript/expressions";
import { skimTemplate } from "./typescript/literals";
import { parseBinding, parseExpression, parseName, parseValue } from "./values";
import { parseLet, parseOnce } from "./variables";
import { itemWord, startsBody } from "./words";

/** Reads up to the `}` of the block, or the end of the file. */
export function parseItems(c: Cursor): syntax.Item[] {
  const items: syntax.Item[] = [];
  while (!c.at("}") && !c.is("end")) {
    if (c.eat(";")) continue;
    const item = recovering(c, parseItem);
    if (!item) continue;
    items.push(item);
    checkLayoutAfter(c, item);
  }
  return items;
}

function parseItem(c: Cursor): syntax.Item {
  const { start } = c;
  const markers: syntax.Marker[] = [];
  let word = itemWord(c);
  if (word === "marker") {
    while (c.at("skip") || c.at("only") || c.at("failing")) markers.push(parseMarker(c));
    word = itemWord(c);
  }
  const item = word ? PARSERS[word](c, markers) : undefined;
  if (item) return Object.assign(item, { start });
  if (markers.length > 0) c.failUnexpected("a block or a test after the marker");
  return parseStatement(c);
}

const PARSERS = {
  mode: parseMode,
  let: parseLet,
  once: parseOnce,
  hook: parseHook,
  around: parseAround,
  expect: parseExpect,
  when: parseWhen,
  to: parseTo,
  story: parseStory,
  todo: parseTodo,
  wrapper: parseWrapper,
  shared: parseShared,
  include: parseInclude,
  marker: () => undefined,
} satisfies Record<string, (c: Cursor, markers: syntax.Marker[]) => syntax.Item | undefined>;

function parseMarker(c: Cursor): syntax.Marker {
  const word = c.at("skip") ? "skip" : c.at("only") ? "only" : "failing";
  const { start } = c.word();
  const condition = c.at("(") ? c.bracketed("(", parseExpression) : undefined;
  return { ...c.spanFrom(start), word, condition };
}

function parseMode(c: Cursor): syntax.Mode {
  const { start, end } = c;
  const mode: syntax.Mode = { kind: "mode", start, end, name: { start, end, text: c.text.slice(start + 1, end) } };
  c.next();
  if (!c.at("(") || c.onNewLine) return mode;
  const list: syntax.Mode["arguments"] = [];
  c.list("(", () => {
    const key = c.is("name") && c.peek(() => c.at("=")) ? c.word() : undefined;
    if (key) c.next();
    list.push({ key, value: parseExpression(c) });
  });
  return { ...mode, end: c.previousEnd, arguments: list };
}

function parseExpect(c: Cursor, markers: syntax.Marker[]): syntax.Expect | undefined {
  const { start } = c;
  const goBack = c.checkpoint();
  const subject = parseSubject(c);
  if (!subject || continuesExpression(c)) return void goBack();
  const name = c.eat("as") ? parseName(c) : undefined;
  const head = c.spanFrom(start);
  // Read as a body, a second `expect` on a line of its own would hide that the first asserts nothing.
  const column = (offset: number): number => c.source.position(offset).column;
  const hasSibling = c.at("expect") && c.onNewLine && column(c.start) <= column(markers[0]?.start ?? start);
  const body = hasSibling ? reportNoBody(c, head) : parseBody(c, head);
  return { kind: "expect", start, end: c.previousEnd, markers, head, ...subject, name, body };
}

function parseWhen(c: Cursor, markers: syntax.Marker[]): syntax.When | undefined {
  const { start } = c;
  const hasBindings = c.peek(() => c.at("("));
  const bindings = hasBindings ? parseWhenBindings(c) : (c.next(), []);
  if (!bindings) return undefined;
  const isTitled = !hasBindings || c.eat("as");
  const template =
    hasBindings && isTitled && c.is("template")
      ? c.readCode("expression", () => skimTemplate(c, skimExpression))
      : undefined;
  const name = isTitled && !template ? parseName(c) : undefined;
  const head = c.spanFrom(start);
  const body = parseBody(c, head);
  return { kind: "when", start, end: c.previousEnd, markers, head, bindings, name, template, body };
}

function parseBody(c: Cursor, head: Span): syntax.Body {
  if (c.at("{")) return parseBraces(c);
  if (!startsBody(c)) return reportNoBody(c, head);
  c.enter();
  const item = parseItem(c);
  c.leave();
  if (item.kind === "statement") return reportNoBody(c, head);
  return { start: item.start, end: item.end, braced: false, items: [item] };
}

function reportNoBody(c: Cursor, head: Span): syntax.Body {
  const text = c.source.slice(head);
  const habit = c.onNewLine ? undefined : habitAfterHead(text, strayText(c, c.start));
  const slip = c.is("name") ? (nearMiss(c, c) ?? habit) : undefined;
  if (slip) c.report(slip);
  else c.report(text.startsWith("expect") ? bareExpect() : missingBody(text), head);
  return { start: head.end, end: head.end, braced: false, items: [] };
}

function parseBraces(c: Cursor): syntax.Body {
  const { start } = c;
  const items = c.bracketed("{", parseItems);
  return { start, end: c.previousEnd, braced: true, items };
}

function parseTo(c: Cursor, markers: syntax.Marker[]): syntax.To | syntax.BehaveLike {
  const { start, end } = c.word();
  const head = { start, end };
  if (!c.at("behave_like") || !c.peek(() => c.is("name") && !c.onNewLine)) {
    return { kind: "to", start, markers, head, ...parseClaim(c), end: c.previousEnd };
  }
  c.next();
  return { kind: "behave_like", start, markers, head, ...parseSharedUse(c), end: c.previousEnd };
}

function parseStory(c: Cursor, markers: syntax.Marker[]): syntax.Story {
  const { start } = c.word();
  const name = parseName(c);
  const head = c.spanFrom(start);
  const body = parseStoryBody(c);
  return { kind: "story", start, end: body.end, markers, head, name, body };
}

function parseTodo(c: Cursor): syntax.Todo {
  const { start } = c.word();
  const name = parseName(c);
  return { kind: "todo", start, end: name.end, name };
}

function parseWrapper(c: Cursor): syntax.Wrapper {
  const { start } = c.word();
  c.take("!");
  const body = parseBraces(c);
  return { kind: "wrapper", start, end: body.end, body };
}

function parseShared(c: Cursor): syntax.Shared {
  const { start } = c;
  const exported = c.eat("export");
  c.next();
  const name = c.word();
  const parameters: syntax.Binding[] = [];
  if (c.at("(")) c.list("(", () => parameters.push(parseBinding(c, "declaration")));
  const body = parseBraces(c);
  return { kind: "shared", start, end: body.end, exported, name, parameters, body };
}

function parseInclude(c: Cursor): syntax.Include {
  const { start } = c.word();
  return { kind: "include", start, ...parseSharedUse(c), end: c.previousEnd };
}

function parseSharedUse(c: Cursor): syntax.SharedUse {
  const name = c.word("the name of a shared block");
  const values: syntax.Code[] = [];
  if (c.at("(") && !c.onNewLine) c.list("(", () => values.push(parseValue(c)));
  return { name, arguments: values };
}
