import { isOneOf, PANIC_ASSERTIONS, READING_PANICS } from "../../../language/vocabulary";
import type { Call } from "../../parse/syntax";
import { RESERVED } from "../../parse/typescript/expressions";
import { isPrelude, type Resolved } from "../model/plan";

/** Whose assertion a word names. `jest` is any that nobody binds: Jest's matchers are known only when the test runs. */
export type Head = "custom" | "built-in" | "panic" | "reading-panic" | "jest";

export function headOf({ word, dotted }: Call, { facts, targets }: Resolved): Head {
  if (dotted) return "custom";
  if (RESERVED.has(word.text)) return "jest";
  // With no reference at its start, the word is one that a story declares.
  const target = facts.references[0]?.start === 0 ? targets[0] : undefined;
  if (isPrelude(target)) return isOneOf(PANIC_ASSERTIONS, word.text) ? "panic" : "built-in";
  if (target !== "global") return "custom";
  return isOneOf(READING_PANICS, word.text) ? "reading-panic" : "jest";
}
