// Plans the head of a block: its title, its tables, and whether anything stands in it.
import { emptyTable } from "../../diagnostics/meaning-problems";
import type { Reference } from "../../inspect/facts";
import type * as syntax from "../../parse/syntax";
import { mayDefineTests } from "../checks/statements";
import { type Block, type Definition, type Snippet, snippet } from "../model/outline";
import type { Contents, Group, Marks, Resolved, RowTitle, Settings, Table } from "../model/plan";
import type { Reporter } from "../model/reporter";
import { rowsLiteral } from "../model/tables";
import type { LoadTimeOptions } from "../names/load-time";
import { bindingTitle, headingOf, titleOf } from "../titles/titles";

export interface GroupContext {
  block: Block;
  head: NonNullable<Block["head"]>;
  style: Settings["style"];
  reporter: Reporter;
  atLoad(code: Snippet, options: LoadTimeOptions): Resolved;
}

export function planGroup(context: GroupContext, contents: Contents, marks: Marks): Group {
  const { head, style } = context;
  const { item, place } = head;
  const isEmpty = !contents.entries.some((entry) =>
    entry.kind === "statement" ? mayDefineTests(entry.code) : entry.kind !== "inclusion",
  );
  const [title, heading] = [titleOf(item, place.unit, style), headingOf(item, place.unit)];
  const group: Group = { kind: "group", item, place, title, style, heading, ...marks, contents, isEmpty };
  if (item.kind !== "when" || !(item.template || item.bindings.some(({ operator }) => operator === "of"))) return group;
  const bindings = item.bindings.map((each) => tableOf(each, context) ?? bindingTitle(each, place.unit, style));
  const tables = bindings.flatMap((each) => (typeof each === "string" ? [] : [each.definition]));
  return { ...group, bindings, template: item.template && rowTitleOf(snippet(item.template, place), tables, context) };
}

function tableOf(binding: syntax.Binding, { block, reporter, atLoad }: GroupContext): Table | undefined {
  const definition = block.definitions.find(
    ({ origin, pattern }) => origin === "table" && pattern.code === binding.pattern,
  );
  if (!definition?.value) return undefined;
  const { pattern, value, place, member, variables } = definition;
  if (rowsLiteral(value)?.elements.length === 0) reporter.at(place, value.code, emptyTable());
  const options = { what: "A table", table: definition, block };
  // A member is looked up in each test, not as the file loads.
  const isBound = ({ name }: Reference): boolean =>
    member !== undefined || variables.some((each) => each.name === name);
  return {
    definition,
    pattern: atLoad(pattern, { ...options, isBound }),
    // The rows are read before the block's braces are entered.
    rows: atLoad({ ...value, headOf: undefined }, options),
  };
}

function rowTitleOf(template: Snippet, tables: Definition[], { block, atLoad }: GroupContext): RowTitle {
  const text = template.place.unit.source.slice(template.code);
  const members = template.facts.references.flatMap(({ start }) =>
    tables.flatMap((definition) => {
      const written = definition.place.unit.source.slice(definition.pattern.code);
      const end = start + written.length;
      const isNamed = definition.member && text.startsWith(written, start) && !/[\w$]/.test(text.charAt(end));
      return isNamed ? [{ start, end, definition }] : [];
    }),
  );
  const isBound = ({ name, start }: Reference): boolean =>
    members.some((member) => member.start <= start && start < member.end) ||
    tables.some(({ variables }) => variables.some((each) => each.name === name));
  return { code: atLoad(template, { what: "A title", block, isBound }), members };
}
