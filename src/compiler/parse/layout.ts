// Layout may not mislead: what looks like a part of the item before it has to be one.
import { nearestNames } from "../../language/nearest";
import { ASSERTION_WORDS } from "../../language/vocabulary";
import type { Problem } from "../diagnostics/diagnostic";
import * as problems from "../diagnostics/syntax-problems";
import type { Span } from "../source";
import type { Cursor } from "./cursor";
import { habitAfterAssertion, habitAtWord } from "./habits";
import type { Assertion, Item } from "./syntax";
import { ITEM_WORDS, itemWord } from "./words";

/** Checks what stands at the cursor against the item just read. */
export function checkLayoutAfter(c: Cursor, item: Item): void {
  if (item.kind === "to") return checkAfterAssertion(c, item, item.assertion);
  if ((item.kind !== "expect" && item.kind !== "when") || item.body.braced) return;
  let head = item;
  let last = item.body.items[0];
  const place = indentedUnder(c, item);
  while ((last?.kind === "expect" || last?.kind === "when") && !last.body.braced) {
    if (place && indentedUnder(c, last)) head = last;
    last = last.body.items[0];
  }
  if (last?.kind === "to") checkAfterAssertion(c, item, last.assertion);
  if (place) c.report(problems.indentedWithoutBraces(shortText(c, head.head)), place);
}

export function checkAfterAssertion(c: Cursor, owner: Span, assertion: Assertion): void {
  if (c.at("}") || c.is("end") || assertion.kind === "missing") return;
  const place = c.onNewLine || c.at(";") ? indentedUnder(c, owner) : { start: c.start, end: c.end };
  if (!place || itemWordAt(c)) return;
  const stray = strayText(c, c.at(",") ? c.end : place.start);
  const habit = c.onNewLine ? undefined : habitAfterAssertion(shortText(c, assertion), stray, c.at(","));
  c.report(habit ?? problems.strayAfterAssertion(withBraces(c, assertion, stray), stray), place);
}

function itemWordAt(c: Cursor): boolean {
  return Boolean(c.at(";") ? c.peek(itemWord) : itemWord(c));
}

/** The next token, if it opens a line and stands to the right of where `owner` starts. */
function indentedUnder(c: Cursor, owner: Span): Span | undefined {
  if (c.at(";")) return c.peek(() => (c.at(";") ? undefined : indentedUnder(c, owner)));
  if (!c.onNewLine || c.at("}") || c.is("end")) return undefined;
  // A comment before the token is not indentation.
  const indentation = c.source.line(c.source.position(c.start).line).search(/\S/);
  return indentation >= c.source.position(owner.start).column ? { start: c.start, end: c.end } : undefined;
}

function withBraces(c: Cursor, assertion: Assertion, stray: string): string {
  if (assertion.kind === "group") return `to { ..., ${stray} }`;
  if (assertion.kind !== "change" || !/^(from|to|by)/.test(stray)) return `to { ${shortText(c, assertion)}, ${stray} }`;
  const parts = assertion.assertion ? [shortText(c, assertion.assertion), stray] : [stray];
  return `${shortText(c, assertion.head)} { ${parts.join(", ")} }`;
}

function shortText(c: Cursor, span: Span): string {
  const text = c.source.slice(span).replace(/\s+/g, " ");
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** The rest of the line from `start`, without a comment or the brace that closes the block. */
export function strayText(c: Cursor, start: number): string {
  const [line = ""] = c.text.slice(start, start + 200).split(/[\r\n]|\s\/\//, 1);
  const text = line.includes("{") ? line : line.replace(/\}.*/, "");
  return shortText(c, { start, end: start + text.length }).trim();
}

/** What the writer probably meant by the word at `word`, which starts no item and no TypeScript. */
export function nearMiss(c: Cursor, word: Span): Problem | undefined {
  const text = c.source.slice(word);
  if (ASSERTION_WORDS.includes(text)) return problems.missingTo(strayText(c, word.start));
  if (text === "skip" || text === "only" || text === "failing") return problems.strayMarker(text);
  if (text === "lets_expect") return problems.misspelled(text, "lets_expect!");
  const habit = habitAtWord(strayText(c, word.start));
  if (habit) return habit;
  const [meant] = ITEM_WORDS.includes(text) ? [] : nearestNames(text, ITEM_WORDS);
  return meant ? problems.misspelled(text, meant) : undefined;
}
