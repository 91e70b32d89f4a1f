// What a name at the head of an assertion stands for, if the spec does not bind it.
import { nearestNames } from "../../language/nearest";
import { isStrict } from "../../language/strict";
import { ASSERTION_WORDS, looseSpelling } from "../../language/vocabulary";
import { getExpect } from "../../matchers/jest-tools";
import { Misuse } from "../../matchers/outcome";
import { isObject } from "../../matchers/realm";
import { type Matcher, matcherAssertion } from "../jest-matchers";
import type { Thunk } from "../read";
import { emptinessAssertion } from "./be-empty";

const BE_EMPTY = /^(not_)?be_empty$/;

/** Jest's names by their loose spelling, without the `to`. */
let known = new Map<string, string>();
/** `expect.extend` puts each matcher on `expect` too, which is far cheaper to list than an expectation. */
let added = new Map<string, string>();
let addedCount = 0;

const bySpelling = (names: string[]): Map<string, string> =>
  new Map(names.map((name) => [looseSpelling(name.replace(/^to(?=[A-Z_])/, "")), name]));

function lookUp(word: string, names: Map<string, string>): Matcher | undefined {
  const plain = names.get(looseSpelling(word));
  const name = plain ?? (/^not_/i.test(word) ? names.get(looseSpelling(word.slice("not_".length))) : undefined);
  return name ? { word, name, isNot: !plain } : undefined;
}

function findMatcher(word: string): Matcher | undefined {
  const found = lookUp(word, known);
  if (found) return found;
  // `expect.extend` may have added it since.
  const members = Object.entries(getExpect()(undefined));
  known = bySpelling(members.flatMap(([name, value]) => (typeof value === "function" ? [name] : [])));
  return lookUp(word, known);
}

/** Whether it is one of the assertions that the compiler does not know of. */
export function isAddedAssertion(word: string): boolean {
  const names = Object.keys(getExpect());
  if (names.length !== addedCount) added = bySpelling(names.filter((name) => /^to[A-Z_]/.test(name)));
  addedCount = names.length;
  return BE_EMPTY.test(word) || lookUp(word, added) !== undefined;
}

/** Jest's matcher, or else a global, or else `be_empty`. `isCalled` says that arguments follow it. */
export function named(word: string, isCalled: boolean): unknown {
  const found = findMatcher(word);
  if (!found && word in globalThis) return (globalThis as Record<string, unknown>)[word];
  const isEmptiness = BE_EMPTY.test(word);
  if (!found && !isEmptiness) refuseUnknown(word);
  // Jest would take it for a call with no arguments.
  if (found && !isCalled && /(With|Times)$/.test(found.name))
    throw new Misuse(`\`${word}\` needs its parentheses: write \`${word}(...)\`.`);
  const withArguments = (...values: unknown[]): unknown =>
    found && !isEmptiness ? matcherAssertion(found, values) : emptinessAssertion(word, found, values);
  return isCalled ? withArguments : withArguments();
}

/** `named` for a word that stands alone or has constant arguments. Like `calling`, it spares V8 a function. */
export function matcher(word: string, values?: unknown[]): Thunk {
  return () => {
    if (!values) return named(word, false);
    if (isObject(values[0]) && isStrict()) refuseIdentityOfLiteral(word);
    return (named(word, true) as (...values: unknown[]) => unknown)(...values);
  };
}

function refuseIdentityOfLiteral(word: string): void {
  const instead = word === "not_be" ? "not_equal" : word === "not_contain" ? "not_contain_equal" : undefined;
  if (!instead) return;
  throw new Misuse(
    `\`${word}\` compares by identity, and nothing is identical to a literal. Write \`${instead}(...)\`.`,
  );
}

function refuseUnknown(word: string): never {
  const negated = word.replace(/^not_/, "");
  if (negated !== word && ASSERTION_WORDS.includes(negated))
    throw new Misuse(
      `\`${negated}\` has no \`not_\` form. Negate the assertion inside it, as in \`all(not_equal(1))\`.`,
    );
  if (word === "eventually" || word === "panic_with") {
    const forClass = word === "panic_with" ? " For a class or a message, write `panic(...)`." : "";
    throw new Misuse(
      `\`${word}\` takes its assertion on the same line and without parentheses, as in \`${word} equal(1)\`.${forClass}`,
    );
  }
  const snakeCase = [...known.values()].map((name) =>
    name
      .replace(/^to(?=[A-Z])/, "")
      .replace("NaN", "Nan")
      .replace(/(?<=[a-z\d])(?=[A-Z])/g, "_")
      .toLowerCase(),
  );
  const prefix = /^not_?/.exec(word)?.[0] ?? "";
  const bare = word.slice(prefix.length).replace(/^to(_|(?=[A-Z]))/, "");
  const candidates = [...ASSERTION_WORDS, "be_empty", "eventually", "panic_with", ...snakeCase];
  const nearest = [...new Set([...candidates.filter((each) => each === bare), ...nearestNames(bare, candidates, 3)])];
  const hint =
    nearest.length > 0
      ? `Did you mean ${nearest.map((each) => `\`${prefix && "not_"}${each}\``).join(" or ")}?`
      : "Import it, or add it with `expect.extend`.";
  throw new Misuse(`\`${word}\` is not an assertion: not yours, not a built-in, and no matcher of Jest's. ${hint}`);
}
