// Two readings of one value, and what can be asserted of them.
import { types } from "node:util";
import { isStrict } from "../language/strict";
import { needsAwait, startApplying } from "./assertion";
import { Copier } from "./copy";
import { areEqual, areSameReadings, explainInequality, wantsAnyPromise } from "./equality";
import { isNativeIterator, itemsOf } from "./iteration";
import { type Mock } from "./mocks";
import { type Judging, Misuse, misuse, type Outcome, type Reading, verdict } from "./outcome";
import { className, expected, received, show, showError } from "./print";
import { isAsymmetricMatcher, isObject } from "./realm";
import { isRaisedDirectly, slipOf } from "./slips";
import { isThenable } from "./work";

/** A value as it was at one moment. */
export interface Kept {
  /** A deep copy. */
  value: unknown;
  original: unknown;
  hidden?: Set<object>;
  hasFormControl?: boolean;
  mocks?: Map<Mock, number>;
  threw?: false;
}

export type KeptReading = Kept | Extract<Reading, { threw: true }>;

export interface Readings {
  before: KeptReading;
  after: KeptReading;
}

export function keep(reading: Reading): KeptReading {
  return reading.threw ? reading : keepValue(reading.value);
}

export function keepValue(original: unknown): Kept {
  if (!isObject(original) || isThenable(original)) return { value: original, original };
  if (isNativeIterator(original)) return keepValue([...itemsOf(original)]);
  const copier = new Copier();
  const value = copier.copy(original);
  const { hidden, hasFormControl, mocks } = copier;
  return { value, original, hidden, hasFormControl, mocks };
}

/** Throws a Misuse if nothing can be told from these readings. `wanted` are the arguments of the change's parts. */
export function requireReadable({ before, after }: Readings, wanted: KeptReading[] = []): void {
  if (isPrimitive(before) && isPrimitive(after)) return;
  const promise = [before, after].find((each): each is Kept => !each.threw && isThenable(each.original));
  if (promise && !wanted.some((each) => !each.threw && wantsAnyPromise(each.original)))
    throw new Misuse(needsAwait(promise.original, "The reading"));
  if (before.threw || after.threw || before.original !== after.original) return;
  const { original, hidden } = before;
  const isMock = typeof original === "function" && "mock" in original;
  const values = isObject(original) && !Array.isArray(original) ? Object.values(original) : [];
  const hasOnlyMethods =
    values.length > 0 && values.every((each) => typeof each === "function") && areEqual(after.value, before.value);
  if (isMock || hasOnlyMethods || (isObject(original) && hidden?.has(original))) throw hiddenState(original);
}

const isPrimitive = (reading: KeptReading): boolean => !reading.threw && Object(reading.original) !== reading.original;

function hiddenState(value: unknown): Misuse {
  const isMock = typeof value === "function";
  const what = isMock ? "mock" : className(value) || "object";
  const fix = isMock
    ? "Read its `mock.calls.length`, or write `make(mock) not_have_been_called`."
    : "Read a property of it instead.";
  return new Misuse(`Both readings hold the same ${what}, whose state is hidden, so a change can't be seen. ${fix}`);
}

function differ({ before, after }: Readings): boolean {
  if (before.threw || after.threw) return before.threw !== after.threw;
  if (calledMock(before, after)) return true;
  if (types.isPromise(before.original) && types.isPromise(after.original)) return before.original !== after.original;
  if (!isObject(before.value)) return !areSameReadings(after.value, before.value);
  let unseen: object | undefined;
  const watchHidden = (a: unknown, b: unknown): undefined => {
    if (a === b && isObject(a) && before.hidden?.has(a)) unseen ??= a;
  };
  if (!areSameReadings(after.value, before.value, before.hidden?.size ? watchHidden : undefined)) return true;
  if (unseen) throw hiddenState(unseen);
  if (before.hasFormControl) {
    throw new Misuse(
      "The markup is the same, but it doesn't show what a form control holds. Read `value`, `checked` or `outerHTML` instead.",
    );
  }
  return false;
}

/** Under `strict`, the calls of a mock are part of the object that holds it. */
function calledMock(before: Kept, after: Kept): Mock | undefined {
  if (!before.mocks?.size || !isStrict()) return undefined;
  return [...before.mocks].find(([mock, calls]) => (after.mocks?.get(mock) ?? calls) !== calls)?.[0];
}

export function judgeChanged(readings: Readings): Outcome {
  const { before } = readings;
  return verdict(
    differ(readings),
    () => `Expected it to change, but it ${before.threw ? "threw both times" : `stayed ${received(before.value)}`}`,
  );
}

export function judgeUnchanged(before: Kept, after: Kept): Outcome {
  return verdict(!differ({ before, after }), () => {
    const mock = calledMock(before, after);
    if (mock) return `Expected no change, but a mock in it was called: ${received(mock)}`;
    return isObject(before.value) && isObject(after.value)
      ? `Expected no change, but it changed.\n${explainInequality(before.value, after.value, true)}`
      : `Expected no change, but it went from ${expected(before.value)} to ${received(after.value)}`;
  });
}

/** `from(x)`, `to(x)` or `by(x)`, where `x` is a value or an assertion. */
export function judgePart(word: "from" | "to" | "by", wanted: Kept, before: Kept, after: Kept): Judging {
  const actual = partValue(word, before, after);
  if (typeof wanted.value === "function" && typeof actual !== "function")
    return startApplying(wanted.value, { value: assertedValue(word, before, after) });
  if (isThenable(wanted.original)) throw new Misuse(needsAwait(wanted.original, `The argument of \`${word}\``));
  // The subject may alter the very object that it makes the new value.
  const isNewValue =
    word === "to" &&
    isObject(wanted.original) &&
    wanted.original === after.original &&
    wanted.original !== before.original;
  // 0.1 + 0.2 grows by 0.2, though subtracting gives 0.20000000000000004.
  const addsUp =
    word === "by" &&
    typeof wanted.value === "number" &&
    typeof before.value === "number" &&
    before.value + wanted.value === after.value;
  return verdict(isNewValue || addsUp || areEqual(actual, wanted.value), () => {
    if (word === "by")
      return `Expected to change by ${expected(wanted.value)}, but it changed by ${received(actual)}: from ${show(before.value)} to ${show(after.value)}`;
    const needsDiff = isObject(actual) && isObject(wanted.value) && !isAsymmetricMatcher(wanted.value);
    if (needsDiff)
      return `Expected to change ${word} one value, but it was another:\n${explainInequality(wanted.value, actual)}`;
    return `Expected to change ${word} ${expected(wanted.value)}, but it was ${received(actual)}`;
  });
}

/** What an assertion in a part is given. Nothing has run since the second reading, so that needs no copy. */
export function assertedValue(word: "from" | "to" | "by", before: Kept, after: Kept): unknown {
  return word === "to" ? after.original : partValue(word, before, after);
}

function partValue(word: "from" | "to" | "by", { value: before }: Kept, { value: after }: Kept): unknown {
  if (word !== "by") return word === "from" ? before : after;
  if (typeof before === "bigint" && typeof after === "bigint") return after - before;
  const bothAre = (test: (value: unknown) => boolean): boolean => test(before) && test(after);
  const distance =
    bothAre(types.isDate) || bothAre((each) => typeof each === "number") ? Number(after) - Number(before) : NaN;
  if (!Number.isNaN(distance)) return distance;
  throw new Misuse(
    `\`by\` needs two numbers, bigints or Dates, but the readings are ${show(before)} and ${show(after)}.`,
  );
}

/** `from_panic`, `to_not_panic` and their kin. */
export function judgeReadingPanic(reading: KeptReading, other: KeptReading, shouldThrow: boolean): Outcome {
  if (!reading.threw)
    return verdict(!shouldThrow, () => `Expected this reading to throw, but it gave ${received(reading.value)}`);
  if (shouldThrow) return judgeThrownByReading(reading.error, other);
  return {
    status: "error",
    thrown: reading,
    explain: () => `Expected this reading not to throw, but it threw ${showError(reading.error)}`,
  };
}

/** `list[0].name` throws on an empty list, and the other reading shows that it is no typo. */
function judgeThrownByReading(error: unknown, other: KeptReading): Outcome {
  if (error instanceof Misuse) throw error;
  const slip = slipOf(error);
  if (!slip || (slip.kind !== "reference" && !other.threw && isRaisedDirectly(slip.error))) return { status: "pass" };
  const advice = `If it is what you expect, say so in a step of a story: \`to panic(${className(error)})\`.`;
  return { ...misuse(`The reading threw ${showError(error)}\nThat looks like a slip. ${advice}`), thrown: { error } };
}
