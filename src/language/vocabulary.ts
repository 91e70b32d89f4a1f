// The names that the language gives a meaning. The compiler and the runtime both read them.

/** Built-in assertions that stand alone. */
export const BARE_ASSERTIONS = [
  "be_true",
  "be_false",
  "be_some",
  "be_none",
  "be_ok",
  "be_err",
  "be_pending",
  "be_ready",
] as const;

/** Built-in assertions that take arguments. */
const CALLED_ASSERTIONS = [
  "equal",
  "not_equal",
  "be_greater_than",
  "be_greater_or_equal_to",
  "be_less_than",
  "be_less_or_equal_to",
  "be_between",
  "be_close_to",
  "match_pattern",
  "not_match_pattern",
] as const;

export const PANIC_ASSERTIONS = ["panic", "not_panic"] as const;
export const READING_PANICS = ["from_panic", "from_not_panic", "to_panic", "to_not_panic"] as const;
export const UNWRAPPERS = ["be_some_and", "be_ok_and", "be_err_and"] as const;
export const QUANTIFIERS = ["all", "any"] as const;
export const CHANGE_PARTS = ["from", "to", "by"] as const;
export const VARIANTS = ["Ok", "Err", "Some", "None"] as const;

export const VALUE_ASSERTIONS: readonly string[] = [...BARE_ASSERTIONS, ...CALLED_ASSERTIONS];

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
