// Snapshots are keyed by these titles, so nothing here may change what an existing title is.
import { asIdentifier, cutTitle, type TitleStyle } from "../../../language/titles";
import type * as syntax from "../../parse/syntax";
import { assertionName, codeName, joinWords } from "./identifier-names";
import type { Unit } from "../model/outline";
import { shownText } from "./source-text";

type Titled = syntax.Expect | syntax.When | syntax.To | syntax.BehaveLike | syntax.Story;

export function titleOf(item: Titled, unit: Unit, style: TitleStyle): string {
  const word = item.kind === "behave_like" ? "to behave_like" : item.kind;
  if (style === "source") return `${word} ${sourceText(item, unit)}`;
  const name = cutTitle(identifier(item, unit), style);
  return item.kind === "story" ? name : joinWords([asIdentifier(word), name]);
}

/** The line of a block in a failure report, which shows the source text in either style. */
export function headingOf(item: syntax.Expect | syntax.When | syntax.BehaveLike, unit: Unit): string {
  if (item.kind === "behave_like") return `To behave_like ${sourceText(item, unit)}`;
  const text = item.kind === "expect" ? shownText(unit.file, item.subject) : bindingsText(item, unit);
  return `${item.kind === "expect" ? "Expect" : "When"} ${joinWords([item.name?.text ?? "", text], ": ")}`;
}

export function bindingTitle(binding: syntax.Binding, unit: Unit, style: TitleStyle): string {
  if (style === "source") return shownText(unit.file, { start: binding.pattern.start, end: binding.end });
  return joinWords([codeName(unit, binding.pattern), "is", binding.value ? codeName(unit, binding.value) : ""]);
}

function sourceText(item: Titled, unit: Unit): string {
  switch (item.kind) {
    case "behave_like":
      return shownText(unit.file, { start: item.name.start, end: item.end });
    case "story":
      return item.name.text;
    case "when":
      return item.name?.text ?? bindingsText(item, unit);
    case "expect":
      return item.name?.text ?? shownText(unit.file, item.subject);
    case "to":
      return item.name?.text ?? shownText(unit.file, item.assertion);
  }
}

function bindingsText({ bindings }: syntax.When, unit: Unit): string {
  return cutTitle(bindings.map((binding) => bindingTitle(binding, unit, "source")).join(", "));
}

function identifier(item: Titled, unit: Unit): string {
  switch (item.kind) {
    case "behave_like":
      return joinWords([item.name.text, ...item.arguments.map((each) => codeName(unit, each))]);
    case "story":
      return nameAsIdentifier(item.name);
    case "when":
      if (item.name) return nameAsIdentifier(item.name);
      return joinWords(item.bindings.map((each) => bindingTitle(each, unit, "identifiers")));
    case "expect":
      return item.name ? nameAsIdentifier(item.name) : codeName(unit, item.subject);
    case "to":
      return item.name ? nameAsIdentifier(item.name) : assertionName(unit, item.assertion);
  }
}

function nameAsIdentifier({ text, quoted }: syntax.Name): string {
  return quoted ? asIdentifier(text) || text : text;
}
