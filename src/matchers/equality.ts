import { types } from "node:util";
import { isStrict } from "../language/strict";
import { Copier } from "./copy";
import { hasPrivateFields } from "./hidden-state";
import { jestTools, type Tester } from "./jest-tools";
import { Misuse } from "./outcome";
import { className, difference, show } from "./print";
import { isAsymmetricMatcher, isError, isObject } from "./realm";
import { refuseBuiltInInside, Scrutiny, sealedMisuse, withTester } from "./strict-equality";
import { asOption, asResult, isOurResult } from "./variants";

/** As Jest's `toEqual`, but it throws a Misuse where that would say "equal" without having looked. */
export function areEqual(actual: unknown, expected: unknown): boolean {
  if (typeof expected !== "function" && areSimple(actual, expected)) return Object.is(actual, expected);
  if (types.isPromise(actual) && wantsAnyPromise(expected)) return true;
  if (!isStrict()) return looksEqual(actual, expected);
  if (isStrictlyEqual(actual, expected, new Scrutiny(true))) return true;
  refuseBuiltInInside(expected);
  return false;
}

/** Between the two readings of a change, an Error is compared in full at either level. */
export function areSameReadings(after: unknown, before: unknown, firstTester?: Tester): boolean {
  if (areSimple(after, before)) return Object.is(after, before);
  const scrutiny = new Scrutiny();
  const first = firstTester ? [firstTester] : [];
  return isStrict()
    ? isStrictlyEqual(after, before, scrutiny, first)
    : looksEqual(after, before, first, [scrutiny.errors]);
}

/** Jest's diff, and what it can't show of why two values differ. */
export function explainInequality(wanted: unknown, actual: unknown, isReading = false): string {
  const scrutiny = new Scrutiny();
  scrutiny.trustsSealed = true;
  const diff = difference(wanted, actual);
  try {
    const tester = isStrict() ? scrutiny.strict : scrutiny.errors;
    if (isStrict() || isReading) withTester(tester, () => looksEqual(actual, wanted));
  } catch {
    // The diff has to do.
  }
  if (!scrutiny.reason) return diff;
  return `${scrutiny.reason()}\n${show(wanted) === show(actual) ? `In ${show(actual)}` : diff}`;
}

/** `expect.any(Promise)`, which says that a promise is meant. */
export function wantsAnyPromise(expected: unknown): boolean {
  return (
    isAsymmetricMatcher(expected) && String(expected) === "Any" && (expected as { sample?: unknown }).sample === Promise
  );
}

function areSimple(actual: unknown, expected: unknown): boolean {
  return !isObject(actual) && !isObject(expected) && jestTools().customTesters.length === 0;
}

function isStrictlyEqual(actual: unknown, expected: unknown, scrutiny: Scrutiny, first?: Tester[]): boolean {
  const compare = (): boolean => scrutiny.during(() => looksEqual(actual, expected, first));
  if (compare()) return true;
  scrutiny.trustsSealed = true;
  if (scrutiny.sealed && compare()) throw sealedMisuse(scrutiny.sealed);
  return false;
}

/** `first` are asked before the user's testers, and `later` after them. */
function looksEqual(actual: unknown, expected: unknown, first: Tester[] = [], later: Tester[] = []): boolean {
  const { equals, customTesters, utils } = jestTools();
  let blindSpot: string | undefined;
  const ours: Tester = (a, b, all) => {
    if (a === b || !isObject(a) || !isObject(b)) return undefined;
    if (isOurResult(a) || isOurResult(b)) {
      const [first, second] = [asResult(a), asResult(b)];
      if (first && second) return first.name === second.name && equals(first.value, second.value, all);
    }
    if ("stack" in a && isError(a) && isError(b)) return a.message === b.message;
    // Jest 29 calls any two URLs equal.
    if (isUrl(a) && isUrl(b)) return a.href === b.href;
    if (differInBytes(a, b)) return false;
    const reason = blindSpotOf(a, b);
    blindSpot ??= reason;
    return reason ? true : undefined;
  };
  const testers = [...first, ...customTesters, ...later, ours, utils.iterableEquality];
  const isEqual = equals(actual, expected, testers) || areEqualInOneRealm(actual, expected, testers);
  if (isEqual && blindSpot) throw new Misuse(blindSpot);
  return isEqual;
}

function areEqualInOneRealm(actual: unknown, expected: unknown, testers: Tester[]): boolean {
  const copier = new Copier();
  try {
    const copies = [copier.copy(actual), copier.copy(expected)];
    return copier.sawForeign && jestTools().equals(copies[0], copies[1], testers);
  } catch {
    return false;
  }
}

const isUrl = (value: Record<PropertyKey, unknown>): boolean => value[Symbol.toStringTag] === "URL";

/** `toEqual` calls any two buffers equal, and any two DataViews. */
function differInBytes(a: object, b: object): boolean {
  const first = "byteLength" in a && bytesOf(a);
  const second = first && bytesOf(b);
  if (!first || !second) return false;
  return first.length !== second.length || first.some((byte, index) => byte !== second[index]);
}

function bytesOf(value: object): Uint8Array | undefined {
  if (types.isDataView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return types.isAnyArrayBuffer(value) ? new Uint8Array(value) : undefined;
}

function blindSpotOf(a: object, b: object): string | undefined {
  if (Object.getPrototypeOf(a) === Object.prototype || Array.isArray(a)) return undefined;
  if (types.isPromise(a) && types.isPromise(b))
    return "Two Promises can't be compared: add `await`, or use `Promise.all`.";
  const isOpaque = (value: object): boolean =>
    !(Symbol.iterator in value) && !("href" in value) && Object.keys(value).length === 0 && hasPrivateFields(value);
  if (!isOpaque(a) || !isOpaque(b)) return undefined;
  return (
    `All the state of ${className(a) || "this class"} is #private, so any two of them look equal.\n` +
    "Compare a property with `have(...)`, or add a tester with `expect.addEqualityTesters`."
  );
}

function optionMatcher(name: "Some" | "None", payload?: unknown): object {
  return {
    $$typeof: Symbol.for("jest.asymmetricMatcher"),
    isNone: name === "None",
    sample: payload,
    asymmetricMatch(actual: unknown): boolean {
      const option = asOption(actual);
      return option.name === name && areEqual(option.value, payload);
    },
    toString: () => name,
    toAsymmetricMatcher: () => (name === "None" ? name : `Some(${show(payload)})`),
  };
}

/** What `Some(v)` and `None` compile to where they are written as an expected value: they fit any kind of Option. */
export const expectedOption = {
  Some: (payload: unknown): object => optionMatcher("Some", payload),
  None: optionMatcher("None"),
};

export function meansAbsent(expected: unknown): boolean {
  return expected === undefined || (isObject(expected) && "asymmetricMatch" in expected && expected.isNone === true);
}
