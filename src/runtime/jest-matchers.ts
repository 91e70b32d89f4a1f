// Any matcher of Jest's as an assertion: `contain(2)` is `toContain(2)`.
import { types } from "node:util";
import { nearestNames } from "../language/nearest";
import { ASSERTION_WORDS, looseSpelling } from "../language/vocabulary";
import { assertion, needsAwait, outcomeOfThrow } from "../matchers/assertion";
import { getExpect } from "../matchers/jest-tools";
import { Misuse, misuse, type Outcome, verdict } from "../matchers/outcome";
import { cut } from "../matchers/print";
import { type Class, classInRealmOf, isError } from "../matchers/realm";
import { isThenable, type Work } from "../matchers/work";
import { withoutOurFrames } from "./stack";

type Matchers = Record<string, (...values: unknown[]) => unknown>;
type Expectation = Matchers & { not: Matchers };

const ABOUT_IDENTITY = new Set(["toBe", "toBeInstanceOf"]);
const COMPARISONS = new Set(["toBe", "toEqual", "toStrictEqual"]);

const expectationOf = (value: unknown): Expectation => getExpect()(value) as unknown as Expectation;

/** Jest's names by their loose spelling, without the `to`. */
let known = new Map<string, string>();

function findMatcher(word: string): { name: string; isNot: boolean } | undefined {
  const find = (): ReturnType<typeof findMatcher> => {
    const plain = known.get(looseSpelling(word));
    const negated = /^not_/i.test(word) ? known.get(looseSpelling(word.slice("not_".length))) : undefined;
    const name = plain ?? negated;
    return name ? { name, isNot: !plain } : undefined;
  };
  const found = find();
  if (found) return found;
  // `expect.extend` may have added it since.
  const names = Object.entries(expectationOf(undefined)).flatMap(([name, value]) =>
    typeof value === "function" ? [name] : [],
  );
  known = new Map(names.map((name) => [looseSpelling(name.replace(/^to(?=[A-Z_])/, "")), name]));
  return find();
}

/**
 * What a name that the spec does not bind stands for: Jest's matcher, or else a global. `isCalled` says that
 * arguments follow it.
 */
export function named(word: string, isCalled: boolean): unknown {
  const matcher = findMatcher(word);
  if (matcher) {
    const withArguments = (...values: unknown[]): unknown =>
      matcherAssertion(word, matcher.name, matcher.isNot, values);
    // Jest would take it for a call with no arguments.
    if (!isCalled && /(With|Times)$/.test(matcher.name))
      throw new Misuse(`\`${word}\` needs its parentheses: write \`${word}(...)\`.`);
    return isCalled ? withArguments : withArguments();
  }
  if (word in globalThis) return (globalThis as Record<string, unknown>)[word];
  const negated = word.replace(/^not_/, "");
  if (negated !== word && ASSERTION_WORDS.includes(negated))
    throw new Misuse(
      `\`${negated}\` has no \`not_\` form. Negate the assertion inside it, as in \`all(not_equal(1))\`.`,
    );
  const snakeCase = [...known.values()].map((name) =>
    name
      .replace(/^to(?=[A-Z])/, "")
      .replace("NaN", "Nan")
      .replace(/(?<=[a-z\d])(?=[A-Z])/g, "_")
      .toLowerCase(),
  );
  const prefix = /^not_?/.exec(word)?.[0] ?? "";
  const bare = word.slice(prefix.length).replace(/^to(_|(?=[A-Z]))/, "");
  const candidates = [...ASSERTION_WORDS, ...snakeCase];
  const nearest = [...new Set([...candidates.filter((each) => each === bare), ...nearestNames(bare, candidates, 3)])];
  const hint =
    nearest.length > 0
      ? `Did you mean ${nearest.map((each) => `\`${prefix && "not_"}${each}\``).join(" or ")}?`
      : "Import it, or add it with `expect.extend`.";
  throw new Misuse(`\`${word}\` is not an assertion: not yours, not a built-in, and no matcher of Jest's. ${hint}`);
}

function matcherAssertion(word: string, name: string, isNot: boolean, values: unknown[]): unknown {
  const isAboutIdentity = ABOUT_IDENTITY.has(name);
  const promise = isAboutIdentity ? undefined : values.find(types.isPromise);
  if (promise) throw new Misuse(needsAwait(promise, `The argument of \`${word}\``));
  // Jest would compare with `undefined`, so that `to not_be` or `to not_contain` could hardly fail.
  if (values.length === 0 && (COMPARISONS.has(name) || /^toContain(Equal)?$/.test(name))) {
    throw new Misuse(`\`${word}\` needs its argument: write \`${word}(...)\`.`);
  }
  const wantsUndefined = name === "toBeUndefined" || (COMPARISONS.has(name) && values[0] === undefined);
  return assertion({
    acceptsPromise: isAboutIdentity,
    isAboutIdentity,
    assertsAbsence: isNot ? name === "toBeDefined" : wantsUndefined,
    judge: (value) => runMatcher(name, isNot, value, values),
  });
}

function* runMatcher(name: string, isNot: boolean, value: unknown, values: unknown[]): Work<Outcome> {
  const state = getExpect().getState();
  const { assertionCalls, numPassingAsserts } = state;
  const suppressed = state.suppressedErrors.length;
  try {
    const [actual, ...wanted] = inOneRealm(name, value, values);
    const expectation = expectationOf(actual);
    const returned = (isNot ? expectation.not : expectation)[name]?.(...wanted);
    if (isThenable(returned)) yield returned;
    // A snapshot matcher does not throw, but leaves its failure here.
    const [failure] = state.suppressedErrors.splice(suppressed);
    return failure ? outcomeOfThrow(failure) : { status: "pass" };
  } catch (error) {
    if (!isError(error)) return outcomeOfThrow(error);
    const message = cut(withoutOurFrames(error.message));
    return "matcherResult" in error && error.matcherResult ? verdict(false, () => message) : misuse(message);
  } finally {
    // Each written assertion is counted once, however many items it saw.
    Object.assign(state, { assertionCalls, numPassingAsserts });
  }
}

/** The value and the arguments for a matcher. Jest's own `instanceof` fails on what was made outside the sandbox. */
function inOneRealm(name: string, value: unknown, values: unknown[]): unknown[] {
  const [type, ...rest] = values;
  if (typeof type !== "function") return [value, ...values];
  const classOf = (instance: unknown): unknown => {
    const counterpart = classInRealmOf(instance, type as Class);
    return counterpart && !(instance instanceof type) ? counterpart : type;
  };
  if (name === "toBeInstanceOf") return [value, classOf(value), ...rest];
  if (name !== "toThrow" || typeof value !== "function") return [value, ...values];
  try {
    const returned: unknown = value();
    return [() => returned, ...values];
  } catch (error) {
    const rethrow = (): never => {
      throw error;
    };
    return [rethrow, classOf(error), ...rest];
  }
}
