// Two readings of one value, and what can be asserted of them.
import { types } from "node:util";
import { apply, needsAwait } from "./assertion";
import { Copier } from "./copy";
import { areEqual } from "./equality";
import { isNativeIterator, itemsOf } from "./iteration";
import { Misuse, type Outcome, type Reading, verdict } from "./outcome";
import { judgeError } from "./panics";
import { className, difference, expected, received, show, showError } from "./print";
import { isAsymmetricMatcher, isObject } from "./realm";
import { isThenable, type Work } from "./work";

/** A value as it was at one moment. */
export interface Kept {
  /** A deep copy. */
  value: unknown;
  original: unknown;
  hidden?: Set<object>;
  hasFormControl?: boolean;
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
  return { value: copier.copy(original), original, hidden: copier.hidden, hasFormControl: copier.hasFormControl };
}

/** Throws a Misuse if nothing can be told from these readings. */
export function requireReadable({ before, after }: Readings): void {
  for (const reading of [before, after]) {
    if (!reading.threw && isThenable(reading.original)) throw new Misuse(needsAwait(reading.original, "The reading"));
  }
  if (before.threw || after.threw || before.original !== after.original) return;
  const { original, hidden } = before;
  const isMock = typeof original === "function" && "mock" in original;
  const values = isObject(original) && !Array.isArray(original) ? Object.values(original) : [];
  const hasOnlyMethods =
    values.length > 0 && values.every((each) => typeof each === "function") && areEqual(after.value, before.value);
  if (isMock || hasOnlyMethods || (isObject(original) && hidden?.has(original))) throw hiddenState(original);
}

function hiddenState(value: unknown): Misuse {
  const what = typeof value === "function" ? "mock" : className(value) || "object";
  return new Misuse(
    `Both readings hold the same ${what}, whose state is hidden, so a change can't be seen. Read a property of it instead.`,
  );
}

function differ({ before, after }: Readings): boolean {
  if (before.threw || after.threw) return before.threw !== after.threw;
  let unseen: object | undefined;
  const watchHidden = (a: unknown, b: unknown): undefined => {
    if (a === b && isObject(a) && before.hidden?.has(a)) unseen ??= a;
  };
  if (!areEqual(after.value, before.value, before.hidden?.size ? watchHidden : undefined)) return true;
  if (unseen) throw hiddenState(unseen);
  if (before.hasFormControl) {
    throw new Misuse(
      "The markup is the same, but it doesn't show what a form control holds. Read `value`, `checked` or `outerHTML` instead.",
    );
  }
  return false;
}

export function judgeChanged(readings: Readings): Outcome {
  const { before } = readings;
  return verdict(
    differ(readings),
    () => `Expected it to change, but it ${before.threw ? "threw both times" : `stayed ${received(before.value)}`}`,
  );
}

export function judgeUnchanged(readings: Readings, before: unknown, after: unknown): Outcome {
  return verdict(!differ(readings), () =>
    isObject(before) && isObject(after)
      ? `Expected no change, but it changed.\n${difference(before, after)}`
      : `Expected no change, but it went from ${expected(before)} to ${received(after)}`,
  );
}

/** `from(x)`, `to(x)` or `by(x)`, where `x` is a value or an assertion. */
export function* judgePart(word: "from" | "to" | "by", wanted: Kept, before: Kept, after: Kept): Work<Outcome> {
  const actual = partValue(word, before, after);
  if (typeof wanted.value === "function" && typeof actual !== "function")
    return yield* apply(wanted.value, { value: assertedValue(word, before, after) });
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
      return `Expected to change ${word} one value, but it was another:\n${difference(wanted.value, actual)}`;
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
export function judgeReadingPanic(reading: KeptReading, shouldThrow: boolean): Outcome {
  if (!reading.threw)
    return verdict(!shouldThrow, () => `Expected this reading to throw, but it gave ${received(reading.value)}`);
  if (shouldThrow) return judgeError(reading.error);
  return {
    status: "error",
    thrown: reading,
    explain: () => `Expected this reading not to throw, but it threw ${showError(reading.error)}`,
  };
}
