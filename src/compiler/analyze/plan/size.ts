// Cheap counts that come before the work which they guard.
import type { Item } from "../../parse/syntax";
import { VARIABLE_OVERHEAD } from "./needs";
import type { Block, Snippet } from "../model/outline";
import { rowsLiteral } from "../model/tables";

/** About what the generated code adds to the text of a test. */
export const TEST_OVERHEAD = 100;

/** The tests that are written out, which is known before SWC is asked anything. */
export function countWrittenTests(items: Item[]): number {
  return items.reduce((count, item) => count + testsWrittenIn(item), 0);
}

function testsWrittenIn(item: Item): number {
  switch (item.kind) {
    case "to":
    case "story":
    case "todo":
      return 1;
    case "expect":
    case "when":
    case "wrapper":
      return Math.max(1, countWrittenTests(item.body.items));
    case "mode":
    case "let":
    case "once":
    case "around":
    case "before":
    case "after":
    case "shared":
    case "include":
    case "behave_like":
    case "statement":
      return 0;
  }
}

/** With shared blocks, and with the rows of the tables that are array literals. */
export function countTests({ definitions, children }: Block): number {
  let count = 0;
  for (const child of children) {
    if (child.kind === "block") count += countTests(child);
    else if (child.item.kind !== "statement" && child.item.kind !== "include") count += 1;
  }
  const tables = definitions.filter(({ origin }) => origin === "table");
  return tables.reduce((product, { value }) => product * (rowsLiteral(value)?.elements.length ?? 1), count);
}

const lengthOf = (snippet: Snippet | undefined): number => (snippet ? snippet.code.end - snippet.code.start : 0);

/** What the generated code would come to if each test needed all the variables in its scope, or none. */
export function sizeWith(variables: "all" | "none", block: Block, inherited = 0): number {
  let own = inherited;
  for (const { pattern, type, value } of variables === "all" ? block.definitions : []) {
    own += lengthOf(pattern) + lengthOf(type) + lengthOf(value) + VARIABLE_OVERHEAD;
  }
  for (const { item } of [...block.hooks, ...block.arounds]) own += item.end - item.start;
  if (block.head && variables === "all") own += block.head.item.head.end - block.head.item.head.start;
  let size = 0;
  for (const child of block.children) {
    if (child.kind === "block") size += sizeWith(variables, child, own);
    else if (child.item.kind === "to" || child.item.kind === "story")
      size += own + child.item.end - child.item.start + TEST_OVERHEAD;
  }
  return size;
}
