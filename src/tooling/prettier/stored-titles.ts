// Snapshots are keyed by titles, and titles are source text. So where there may be snapshots, that text must not change.
// It is decided for a whole file, since equal siblings are numbered: `expect(1+1)` as `expect(1 + 1)` renames another.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type * as syntax from "../../compiler/parse/syntax";
import type { Span } from "../../compiler/source";

export function mayHaveSnapshots(text: string, path: string | undefined): boolean {
  if (/snapshot/i.test(text)) return true;
  return path !== undefined && existsSync(join(dirname(path), "__snapshots__", `${basename(path)}.snap`));
}

/** The text that the titles of these items, and of all inside them, are made of. */
export function titleSpans(items: syntax.Item[]): Span[] {
  return items.flatMap((item) => [
    ...ownTitleSpans(item),
    ...("body" in item && "items" in item.body ? titleSpans(item.body.items) : []),
  ]);
}

function ownTitleSpans(item: syntax.Item): Span[] {
  switch (item.kind) {
    case "expect":
      return item.name ? [] : [item.subject];
    case "when":
      // A table's title shows the values of a row, and not their text. It does show the text of a member.
      return (item.name || item.template ? [] : item.bindings)
        .filter(({ operator, member }) => operator !== "of" || member)
        .map(({ pattern, end }) => ({ start: pattern.start, end }));
    case "to":
      return item.name ? [] : [item.assertion];
    case "behave_like":
      return [{ start: item.name.start, end: item.end }];
    case "mode":
    case "let":
    case "once":
    case "around":
    case "before":
    case "after":
    case "include":
    case "story":
    case "todo":
    case "wrapper":
    case "shared":
    case "statement":
      return [];
  }
}
