// The blocks and tests of a spec as they are written. It needs only the parser, so it works on a half-typed spec.
import { shownText } from "../../compiler/analyze/titles/source-text";
import { parse } from "../../compiler/parse/parse";
import type * as syntax from "../../compiler/parse/syntax";
import type { Source, Span } from "../../compiler/source";
import type { Entry } from "./entry";
import { plainTests } from "./plain-tests";

export interface Outline {
  source: Source;
  entries: Entry[];
  /** If so, the entries are those that could be made out. */
  hasSyntaxErrors: boolean;
}

export function outlineOf(source: Source): Outline {
  const file = parse(source, { recovers: true });
  return { source, entries: entriesOf(file.items, file), hasSyntaxErrors: file.diagnostics.length > 0 };
}

function entriesOf(items: syntax.Item[], file: syntax.SpecFile): Entry[] {
  return items.flatMap((item) => entriesOfItem(item, file));
}

function entriesOfItem(item: syntax.Item, file: syntax.SpecFile): Entry[] {
  const text = (span: Span): string => shownText(file, span);
  const entry = (kind: Entry["kind"], label: string, head: Span, body?: syntax.Body): Entry[] => [
    { kind, label: label.trim(), span: item, head, children: body ? entriesOf(body.items, file) : [] },
  ];
  switch (item.kind) {
    case "expect":
      return entry("block", `expect ${item.name?.text ?? text(item.subject)}`, item.head, item.body);
    case "when": {
      const bindings = item.bindings.map(({ pattern, end }) => text({ start: pattern.start, end }));
      const template = item.template && text({ start: item.template.start + 1, end: item.template.end - 1 });
      return entry("block", `when ${item.name?.text ?? template ?? bindings.join(", ")}`, item.head, item.body);
    }
    case "to":
      return entry("test", `to ${item.name?.text ?? text(item.assertion)}`, item.head);
    case "story":
      return entry("test", `story ${item.name.text}`, item.head);
    case "todo":
      return entry("test", `todo ${item.name.text}`, item);
    case "behave_like":
      return entry("use", `to behave_like ${text({ start: item.name.start, end: item.end })}`, item.head);
    case "include":
      return entry("use", text(item), item);
    case "shared":
      return entry("shared", `shared ${item.name.text}`, item.name, item.body);
    case "let":
    case "once":
      return item.bindings.map((binding) => ({
        kind: "variable",
        label: text(binding.pattern),
        span: binding,
        head: binding.pattern,
        children: [],
      }));
    case "before":
    case "after":
    case "around":
      return entry("hook", item.kind, { start: item.start, end: item.start + item.kind.length });
    case "wrapper":
      return entriesOf(item.body.items, file);
    case "statement":
      return plainTests(file, item);
    case "mode":
      return [];
  }
}
