// The tree of a test's assertions, as generated code builds it. Nothing is evaluated here.
import { type Assertion, ruleOf } from "../matchers/assertion";
import type { Place } from "../matchers/outcome";
import type { Path } from "../matchers/path";
import { isObject } from "../matchers/realm";

export interface Context {
  readonly subject: unknown;
}

/** Code that awaits. Its value comes in an array, since an async function would await a promise that it returned. */
export interface Awaiting<Parameters extends unknown[]> {
  awaiting(...parameters: Parameters): Promise<[unknown]>;
}

/** The user's code, to be run at its turn. */
export type Later<Parameters extends unknown[] = [Context]> =
  ((...parameters: Parameters) => unknown) | Awaiting<Parameters>;

interface Labelled {
  /** Its source text. */
  label: string;
  place?: Place;
}

type Constant = string | number | bigint | boolean | null | unknown[];

export type PartWord = "from" | "to" | "by";
export type InsideWord = "all" | "any" | "be_some_and" | "be_ok_and" | "be_err_and";

export type Claim = Labelled &
  (
    | { kind: "is" | "panics"; assertion: Later }
    | { kind: "have"; path: Later<[Path, Context]>; awaitsResult: boolean; inner: Claims }
    | { kind: "make"; value: Later; inner: Claims }
    | { kind: "change" | "not_change"; value: Later; inner?: Claims }
    | { kind: "inside"; word: InsideWord; inner: Claims }
    | { kind: "part"; word: PartWord; argument?: Later; isLate?: boolean; inner?: Claims }
    | { kind: "reading-panic" }
  );

/** An array is a group in braces. */
export type Claims = Claim | Claims[];

export function awaiting<Parameters extends unknown[]>(code: Awaiting<Parameters>["awaiting"]): Awaiting<Parameters> {
  return { awaiting: code };
}

/** A built-in with constant arguments may be given as it is. */
export function is(label: string, assertion: Later | Assertion<never, unknown>, place?: Place): Claim {
  return { kind: "is", label, place, assertion: ruleOf(assertion) ? () => assertion : (assertion as Later) };
}

/** `panic` or `not_panic`: with one of these, a subject that throws is judged, and not just reported. */
export function aboutPanic(label: string, assertion: Later, place?: Place): Claim {
  return { kind: "panics", label, place, assertion };
}

/** A path of plain properties may be given as their names. */
type GivenPath = Later<[Path, Context]> | string[];

function following(path: GivenPath): Later<[Path, Context]> {
  return Array.isArray(path) ? (start) => path.reduce((walked, key) => walked.get(key), start) : path;
}

export function have(label: string, path: GivenPath, inner: Claims, place?: Place): Claim {
  return { kind: "have", label, place, path: following(path), awaitsResult: false, inner };
}

export function haveAwaited(label: string, path: GivenPath, inner: Claims, place?: Place): Claim {
  return { kind: "have", label, place, path: following(path), awaitsResult: true, inner };
}

export function make(label: string, value: Later, inner: Claims, place?: Place): Claim {
  return { kind: "make", label, place, value, inner };
}

export function change(label: string, value: Later, inner?: Claims, place?: Place): Claim {
  return { kind: "change", label, place, value, inner };
}

export function notChange(label: string, value: Later, place?: Place): Claim {
  return { kind: "not_change", label, place, value };
}

export function inside(word: InsideWord, label: string, inner: Claims, place?: Place): Claim {
  return { kind: "inside", label, place, word, inner };
}

/** `from`, `to` or `by`, whose argument is read with the first reading. A primitive or an array may be given as it is. */
export function part(word: PartWord, label: string, argument: Later | Constant, place?: Place): Claim {
  const isLater = typeof argument === "function" || (isObject(argument) && !Array.isArray(argument));
  return { kind: "part", label, place, word, argument: isLater ? (argument as Later) : () => argument };
}

/** One whose argument names `subject`, and so is read after it. */
export function latePart(word: PartWord, label: string, argument: Later, place?: Place): Claim {
  return { kind: "part", label, place, word, argument, isLate: true };
}

/** One whose argument is an assertion that is no TypeScript, as in `to(have(length) equal(1))`. */
export function partWith(word: PartWord, label: string, inner: Claims, place?: Place): Claim {
  return { kind: "part", label, place, word, inner };
}

/** `from_panic` and its kin. The label says which. */
export function readingPanic(label: string, place?: Place): Claim {
  return { kind: "reading-panic", label, place };
}

/** The claims of a group, and of the groups directly in it. */
export function flatten(claims: Claims | undefined, into: Claim[] = []): Claim[] {
  if (Array.isArray(claims)) for (const each of claims) flatten(each, into);
  else if (claims) into.push(claims);
  return into;
}
