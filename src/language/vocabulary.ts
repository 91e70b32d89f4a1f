// The names that the language gives a meaning. The compiler and the runtime both read them.
import { builtInsWith } from "./built-ins";

export const VALUE_ASSERTIONS: readonly string[] = builtInsWith({ judges: "value" });
/** Those of them that stand alone. */
export const BARE_ASSERTIONS = builtInsWith({ judges: "value", takes: "nothing" });
export const PANIC_ASSERTIONS = builtInsWith({ judges: "throw" });
export const UNWRAPPERS = builtInsWith({ judges: "payload" });
export const QUANTIFIERS = builtInsWith({ judges: "items" });

export const READING_PANICS = ["from_panic", "from_not_panic", "to_panic", "to_not_panic"] as const;
export const CHANGE_PARTS = ["from", "to", "by"] as const;
export const VARIANTS = ["Ok", "Err", "Some", "None"] as const;

/** Every word that is ours at the head of an assertion. */
export const ASSERTION_WORDS: readonly string[] = [
  ...VALUE_ASSERTIONS,
  ...PANIC_ASSERTIONS,
  ...READING_PANICS,
  ...UNWRAPPERS,
  ...QUANTIFIERS,
  "have",
  "make",
  "change",
  "not_change",
];

/** How Jest's matchers that take no argument start, as `be_truthy` and `have_been_called` do. */
export const LIKE_AN_ASSERTION = /^(not_)?(be|have)_/;

/** The names that need no import anywhere in a spec. */
export const PRELUDE: readonly string[] = [
  ...VALUE_ASSERTIONS,
  ...PANIC_ASSERTIONS,
  ...UNWRAPPERS,
  ...QUANTIFIERS,
  ...VARIANTS,
  "AssertionError",
];

export const PRELUDE_TYPES: readonly string[] = ["AssertionError", "AssertionResult"];

/** The built-in that `name` negates, as `not_be_ok` does `be_ok`. */
export function negatedBuiltIn(name: string): string | undefined {
  const rest = name.slice("not_".length);
  return name.startsWith("not_") && !PRELUDE.includes(name) && VALUE_ASSERTIONS.includes(rest) ? rest : undefined;
}

export function isOneOf<Word extends string>(words: readonly Word[], word: string): word is Word {
  return (words as readonly string[]).includes(word);
}

/** `be_nan`, `be_NaN` and `BeNaN` are spellings of one name. */
export function looseSpelling(name: string): string {
  return name.replaceAll("_", "").toLowerCase();
}

export const MAX_TESTS = 100_000;

const INLINE_SNAPSHOT_MATCHERS = ["toMatchInlineSnapshot", "toThrowErrorMatchingInlineSnapshot"] as const;
export type InlineSnapshotMatcher = (typeof INLINE_SNAPSHOT_MATCHERS)[number];

export const isInlineSnapshotMatcher = (name: string): name is InlineSnapshotMatcher =>
  isOneOf(INLINE_SNAPSHOT_MATCHERS, name);

/** Jest's matcher for `match_inline_snapshot` and `throw_error_matching_inline_snapshot`, in any spelling. */
export function inlineSnapshotMatcher(word: string): InlineSnapshotMatcher | undefined {
  if (!/snapshot$/i.test(word)) return undefined;
  return INLINE_SNAPSHOT_MATCHERS.find((name) => looseSpelling(name) === `to${looseSpelling(word)}`);
}
