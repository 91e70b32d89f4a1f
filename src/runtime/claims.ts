// The tree of a test's assertions, as generated code builds it. Nothing is evaluated here.
import { type Assertion, ruleOf } from "../matchers/assertion";
import type { Location, Outcome } from "../matchers/outcome";
import type { Path } from "../matchers/path";
import { isObject } from "../matchers/realm";
import type { Context, Thunk } from "./read";

interface Labelled {
  /** Its source text. */
  label: string;
  place?: Location;
}

type Constant = string | number | bigint | boolean | null | unknown[];

export type PartWord = "from" | "to" | "by";
export type InsideWord = "all" | "any" | "be_some_and" | "be_ok_and" | "be_err_and";

export type Check = Labelled &
  (
    | { kind: "is" | "panics"; assertion: Thunk; callsValue?: boolean }
    | { kind: "panic_with"; inner: Checks }
    | { kind: "eventually"; milliseconds?: Thunk; inner: Checks }
    | { kind: "have"; path: GivenPath; awaitsResult: boolean; inner: Checks }
    | { kind: "make"; value: Thunk; inner: Checks }
    | { kind: "change" | "not_change"; value: Thunk; inner?: Checks }
    | { kind: "inside"; word: InsideWord; inner: Checks }
    | { kind: "part"; word: PartWord; argument?: Thunk; isLate?: boolean; inner?: Checks }
    | { kind: "reading-panic"; reading: "before" | "after"; wantsPanic: boolean }
  );

export type CheckOf<Kind extends Check["kind"]> = Check & { kind: Kind };

/** An array is a group in braces. */
export type Checks = Check | Checks[];

/** A built-in with constant arguments may be given as it is. */
export function is(label: string, assertion: Thunk | Assertion<never, unknown>, place?: Location): Check {
  return { kind: "is", label, place, assertion: asThunk(assertion) };
}

function asThunk(assertion: Thunk | Assertion<never, unknown>): Thunk {
  return ruleOf(assertion) ? () => assertion : (assertion as Thunk);
}

/** `panic` or `not_panic`: with one of these, a subject that throws is judged, and not just reported. */
export function aboutPanic(label: string, assertion: Thunk | Assertion<never, unknown>, place?: Location): Check {
  return { kind: "panics", label, place, assertion: asThunk(assertion) };
}

/** Jest's `throw`, which is given a function and calls it. */
export function aboutThrow(label: string, assertion: Thunk, place?: Location): Check {
  return { kind: "is", label, place, assertion, callsValue: true };
}

export function panicWith(inner: Checks, place?: Location): Check {
  return { kind: "panic_with", label: "panic_with", place, inner };
}

export function eventually(label: string, milliseconds: Thunk | undefined, inner: Checks, place?: Location): Check {
  return { kind: "eventually", label, place, milliseconds, inner };
}

/** A path of plain properties may be given as their names. */
type GivenPath = Thunk<[Path, Context]> | string[];

export function have(label: string, path: GivenPath, inner: Checks, place?: Location): Check {
  return { kind: "have", label, place, path, awaitsResult: false, inner };
}

export function haveAwaited(label: string, path: GivenPath, inner: Checks, place?: Location): Check {
  return { kind: "have", label, place, path, awaitsResult: true, inner };
}

export function make(label: string, value: Thunk, inner: Checks, place?: Location): Check {
  return { kind: "make", label, place, value, inner };
}

export function change(label: string, value: Thunk, inner?: Checks, place?: Location): Check {
  return { kind: "change", label, place, value, inner };
}

export function notChange(label: string, value: Thunk, place?: Location): Check {
  return { kind: "not_change", label, place, value };
}

export function inside(word: InsideWord, label: string, inner: Checks, place?: Location): Check {
  return { kind: "inside", label, place, word, inner };
}

/** `from`, `to` or `by`, whose argument is read with the first reading. A primitive or an array may be given as it is. */
export function part(word: PartWord, label: string, argument: Thunk | Constant, place?: Location): Check {
  const isThunk = typeof argument === "function" || (isObject(argument) && !Array.isArray(argument));
  return { kind: "part", label, place, word, argument: isThunk ? (argument as Thunk) : () => argument };
}

/** One whose argument names `subject`, and so is read after it. */
export function latePart(word: PartWord, label: string, argument: Thunk, place?: Location): Check {
  return { kind: "part", label, place, word, argument, isLate: true };
}

/** One whose argument is an assertion that is no TypeScript, as in `to(have(length) equal(1))`. */
export function partWith(word: PartWord, label: string, inner: Checks, place?: Location): Check {
  return { kind: "part", label, place, word, inner };
}

const READING_PANICS = {
  from_panic: { reading: "before", wantsPanic: true },
  from_not_panic: { reading: "before", wantsPanic: false },
  to_panic: { reading: "after", wantsPanic: true },
  to_not_panic: { reading: "after", wantsPanic: false },
} as const;

export function readingPanic(word: keyof typeof READING_PANICS, place?: Location): Check {
  return { kind: "reading-panic", label: word, place, ...READING_PANICS[word] };
}

/** The checks of a group, and of the groups directly in it. */
export function flatten(checks: Checks | undefined, into: Check[] = []): Check[] {
  if (Array.isArray(checks)) for (const each of checks) flatten(each, into);
  else if (checks) into.push(checks);
  return into;
}

/** The checks directly inside this one. `undefined` if it is a single assertion. */
export function innerOf(check: Check): Checks | undefined {
  switch (check.kind) {
    case "is":
    case "panics":
    case "reading-panic":
      return undefined;
    case "panic_with":
    case "eventually":
    case "have":
    case "make":
    case "change":
    case "not_change":
    case "inside":
    case "part":
      return check.inner;
  }
}

/** With one of these among its checks, a value that throws is judged, and not just reported. */
export const isAboutPanic = ({ kind }: Check): boolean => kind === "panics" || kind === "panic_with";

export function labelled(outcome: Outcome, { label, place }: Check): Outcome {
  outcome.label = label;
  outcome.place = place;
  return outcome;
}

/** Their source text, put together again. */
export function textOf(checks: Checks): string {
  if (Array.isArray(checks)) return `{ ${checks.map(textOf).join(", ")} }`;
  const inner = innerOf(checks);
  const isInLabel =
    checks.kind === "part" || (checks.kind === "inside" && (checks.word === "all" || checks.word === "any"));
  return inner && !isInLabel ? `${checks.label} ${textOf(inner)}` : checks.label;
}
