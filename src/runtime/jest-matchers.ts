// Any matcher of Jest's as an assertion: `contain(2)` is `toContain(2)`.
import { types } from "node:util";
import { isStrict } from "../language/strict";
import { assertion, needsAwait, outcomeOfThrow } from "../matchers/assertion";
import { wantsAnyPromise } from "../matchers/equality";
import { getExpect, type Tester } from "../matchers/jest-tools";
import { Misuse, misuse, type Outcome, verdict } from "../matchers/outcome";
import { isWanted, judgeError } from "../matchers/panics";
import { cut } from "../matchers/print";
import { type Class, classInRealmOf, isError } from "../matchers/realm";
import { refuseBuiltInInside, Scrutiny, sealedMisuse, withTester } from "../matchers/strict-equality";
import { isResultOfCall } from "../matchers/uncalled";
import { isThenable, type Work } from "../matchers/work";
import { withoutOurFrames } from "./stack";

export interface Matcher {
  /** As the spec has it: `not_contain`. */
  word: string;
  /** As Jest has it: `toContain`. */
  name: string;
  isNot: boolean;
}

type Matchers = Record<string, (...values: unknown[]) => unknown>;
type Expectation = Matchers & { not: Matchers };

const ABOUT_IDENTITY = new Set(["toBe", "toBeInstanceOf"]);
const COMPARISONS = new Set(["toBe", "toEqual", "toStrictEqual"]);
const ABOUT_CALLS = /^to(Have|Be)?(Been)?(Last|Nth)?(Called|Return(ed)?)With$/;
const BY_EQUALITY = /^to(Equal|StrictEqual|ContainEqual|MatchObject|HaveProperty)$/;

/** Jest calls any two promises equal. */
const samePromise: Tester = (a, b) => (types.isPromise(a) && types.isPromise(b) ? a === b : undefined);

export function matcherAssertion(matcher: Matcher, values: unknown[]): unknown {
  const { word, name, isNot } = matcher;
  const isAboutIdentity = ABOUT_IDENTITY.has(name);
  const promise = isAboutIdentity || ABOUT_CALLS.test(name) ? undefined : values.find(types.isPromise);
  if (promise) throw new Misuse(needsAwait(promise, `The argument of \`${word}\``));
  const isComparison = COMPARISONS.has(name);
  // Jest would compare with `undefined`, so that `to not_be` or `to not_contain` could hardly fail.
  if (values.length === 0 && (isComparison || /^toContain(Equal)?$/.test(name)))
    throw new Misuse(`\`${word}\` needs its argument: write \`${word}(...)\`.`);
  if (name === "toThrow" && !isNot && values.length > 0 && values[0] === undefined && isStrict())
    throw new Misuse(
      `The argument of \`${word}\` is undefined, which fits any error. Is it mistyped? For any error, write \`${word}\` alone.`,
    );
  const wantsUndefined = name === "toBeUndefined" || (isComparison && values[0] === undefined);
  return assertion({
    acceptsPromise: isAboutIdentity || (isComparison && wantsAnyPromise(values[0])),
    isAboutIdentity,
    isSnapshot: name.endsWith("Snapshot"),
    assertsAbsence: isNot ? name === "toBeDefined" : wantsUndefined,
    wantsResultOfCall: name === "toBeTruthy" || name === "toBeFalsy" || (isComparison && isResultOfCall(values[0])),
    judge: (value) => runMatcher(matcher, value, values),
  });
}

/** `call` stands in generated code, since Jest finds the place of an inline snapshot by its stack frame. */
export function inlineSnapshot(call: (expectation: unknown) => unknown): unknown {
  return assertion({ isSnapshot: true, judge: (value) => judgeByJest(() => call(getExpect()(value))) });
}

export function runMatcher(matcher: Matcher, value: unknown, values: unknown[]): Work<Outcome> {
  const { name, isNot } = matcher;
  const [actual, ...wanted] = inOneRealm(matcher, value, values);
  const plainCall = (): unknown => {
    const expectation = getExpect()(actual) as unknown as Expectation;
    return (isNot ? expectation.not : expectation)[name]?.(...wanted);
  };
  const call = values.some(types.isPromise) ? () => withTester(samePromise, plainCall) : plainCall;
  if (!isStrict()) return judgeByJest(call);
  const usesEquality = BY_EQUALITY.test(name) || ABOUT_CALLS.test(name);
  if (usesEquality || name === "toBe" || name === "toContain") refuseBuiltInInside(values);
  return usesEquality ? judgeStrictly(call, BY_EQUALITY.test(name)) : judgeByJest(call);
}

/** Objects with hidden state are taken to differ, and then to be what they seem. Only a verdict that stands both ways counts. */
function* judgeStrictly(call: () => unknown, suspectsPromises: boolean): Work<Outcome> {
  const scrutiny = new Scrutiny(suspectsPromises);
  const outcome = yield* judgeByJest(() => scrutiny.during(call));
  if (scrutiny.sealed) {
    scrutiny.trustsSealed = true;
    const { status } = yield* judgeByJest(() => scrutiny.during(call));
    if (status !== outcome.status) throw sealedMisuse(scrutiny.sealed);
  }
  const { reason } = scrutiny;
  return reason && outcome.status === "fail" ? verdict(false, () => `${reason()}\n${outcome.explain?.()}`) : outcome;
}

/** The outcome of a call of one of Jest's matchers. */
function* judgeByJest(call: () => unknown): Work<Outcome> {
  const state = getExpect().getState();
  const { assertionCalls, numPassingAsserts } = state;
  const suppressed = state.suppressedErrors.length;
  try {
    const returned = call();
    if (isThenable(returned)) yield returned;
    // A snapshot matcher does not throw, but leaves its failure here.
    const [failure] = state.suppressedErrors.splice(suppressed);
    return failure ? outcomeOfMatcher(failure) : { status: "pass" };
  } catch (error) {
    return isError(error) ? outcomeOfMatcher(error) : outcomeOfThrow(error);
  } finally {
    // Each written assertion is counted once, however many items it saw.
    state.assertionCalls = assertionCalls;
    state.numPassingAsserts = numPassingAsserts;
  }
}

function outcomeOfMatcher(error: Error): Outcome {
  const message = cut(withoutOurFrames(error.message));
  const result = (error as { matcherResult?: { name?: string; actual?: unknown; expected?: unknown } }).matcherResult;
  if (!result) return misuse(message);
  const lacksSnapshot = result.name?.endsWith("Snapshot") && "actual" in result && result.expected === undefined;
  if (!lacksSnapshot || !isStrict()) return verdict(false, () => message);
  return misuse(
    `${message}\n\nNo snapshot is stored, which \`failing\` does not excuse. Store the right one in a run without \`failing\`.`,
  );
}

/** The value and the arguments for a matcher. Jest's own `instanceof` fails on what was made outside the sandbox. */
function inOneRealm({ name, isNot }: Matcher, value: unknown, values: unknown[]): unknown[] {
  const [type, ...rest] = values;
  const watchesSlips = name === "toThrow" && !isNot && isStrict();
  if (typeof type !== "function" && !watchesSlips) return [value, ...values];
  const classOf = (instance: unknown): unknown => {
    const counterpart = classInRealmOf(instance, type as Class);
    return counterpart && !(instance instanceof (type as Class)) ? counterpart : type;
  };
  if (name === "toBeInstanceOf") return [value, classOf(value), ...rest];
  if (name !== "toThrow" || typeof value !== "function") return [value, ...values];
  try {
    const returned: unknown = value();
    return [() => returned, ...values];
  } catch (error) {
    if (watchesSlips) refuseSlip(error, type);
    const rethrow = (): never => {
      throw error;
    };
    return typeof type === "function" ? [rethrow, classOf(error), ...rest] : [rethrow, ...values];
  }
}

/** Under `strict`, `throw` follows the rules of `panic` on slips. */
function refuseSlip(error: unknown, wanted: unknown): void {
  if (error instanceof Misuse) return;
  const outcome = wanted === undefined || isWanted(wanted) ? judgeError(error, wanted, "throw") : undefined;
  if (outcome?.status === "misuse") throw new Misuse(outcome.explain?.());
}
