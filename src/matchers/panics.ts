import { types } from "node:util";
import { isStrict } from "../language/strict";
import { type Assertion, assertion, factory, isUnfinished, unfinishedSubject } from "./assertion";
import { areEqual } from "./equality";
import { Misuse, misuse, type Outcome, verdict } from "./outcome";
import { className, expected, received, show, showError } from "./print";
import { type Class, isAsymmetricMatcher, isError, isInstance, isObject } from "./realm";
import { decoyOf, refusal, type Slip, slipOf } from "./slips";

/** Throws an Error with this message. After `to` it is the assertion that the subject throws. */
export function panic(message: string = "explicit panic"): never {
  const error = new Error(message);
  Error.captureStackTrace(error, panic);
  throw error;
}

type Wanted = Class | string | RegExp | Error | { asymmetricMatch(other: unknown): boolean };

export function isWanted(value: unknown): value is Wanted {
  if (typeof value === "function") return Boolean(value.prototype);
  return typeof value === "string" || types.isRegExp(value) || isError(value) || isAsymmetricMatcher(value);
}

/** What `panic` compiles to as an assertion. */
export const panics = factory(
  "panic",
  (...given: [wanted?: Wanted]): Assertion => {
    const [wanted] = given;
    if (given.length > 0 && !isWanted(wanted)) {
      const hint = isObject(wanted) ? " For its fields, write `panic_with match_pattern!({ ... })`." : "";
      throw new Misuse(
        `\`panic\` takes a class, a text, a regex, an Error or an asymmetric matcher, not ${show(wanted)}.${hint}`,
      );
    }
    return assertion({ judge: didNotThrow, judgeThrow: (error) => judgeError(error, wanted) });
  },
  0,
  1,
);

function didNotThrow(value: unknown): Outcome {
  const hint =
    typeof value === "function" ? "\nA function is not called for you: make the call itself the subject." : "";
  return verdict(false, () => `Expected it to throw, but it gave ${received(value)}${hint}`);
}

export function judgeError(error: unknown, wanted?: Wanted, word?: "throw"): Outcome {
  if (error instanceof Misuse) return misuse(error.message);
  const holds = wanted === undefined || fits(error, wanted);
  const slip = slipOf(error);
  if (slip && (holds ? !asksFor(slip, wanted) : slip.kind === "reference")) return refusal(slip, word);
  return verdict(holds, () => `Expected ${describe(wanted)}, but it threw ${showThrown(error, wanted)}`);
}

function fits(error: unknown, wanted: Wanted): boolean {
  if (typeof wanted === "function") return isInstance(error, wanted);
  if (typeof wanted === "string") return messageOf(error).includes(wanted);
  if (types.isRegExp(wanted)) return messageOf(error).search(wanted) >= 0;
  return isError(wanted) ? fitsError(error, wanted) : areEqual(error, wanted);
}

/** As Jest's `toThrow`: the message, the cause and a subclass. Under `strict`, also the fields that `wanted` has. */
function fitsError(error: unknown, wanted: Error): boolean {
  if (messageOf(error) !== wanted.message) return false;
  if (className(wanted) !== "Error" && !isInstance(error, wanted.constructor as Class)) return false;
  const keys = ["cause", ...(isStrict() ? Object.keys(wanted) : [])];
  return keys.every((key) => areEqual(Reflect.get(Object(error), key), Reflect.get(wanted, key)));
}

function messageOf(error: unknown): string {
  if (isError(error) || (isObject(error) && typeof error.message === "string")) return String(error.message);
  return typeof error === "string" ? error : show(error);
}

function asksFor(slip: Slip, wanted: Wanted | undefined): boolean {
  if (wanted === undefined) return false;
  const { kind, phrase } = slip;
  if (typeof wanted === "string" || types.isRegExp(wanted))
    return phrase !== undefined && (fits(phrase, wanted) || String(wanted).includes(phrase));
  // Node gives a missing module no class of its own.
  if (typeof wanted === "function" && kind === "module") return true;
  return !fits(decoyOf(slip), wanted);
}

function describe(wanted: Wanted | undefined): string {
  if (typeof wanted === "function") return `an instance of ${wanted.name}`;
  if (typeof wanted === "string") return `a message that contains ${expected(wanted)}`;
  if (types.isRegExp(wanted)) return `a message that matches ${expected(wanted)}`;
  return isError(wanted) ? showInFull(wanted) : expected(wanted);
}

function showThrown(error: unknown, wanted: Wanted | undefined): string {
  return isError(error) && isObject(wanted) && !types.isRegExp(wanted) ? showInFull(error) : showError(error);
}

function showInFull(error: Error): string {
  const fields = { ...error, ...(error.cause === undefined ? {} : { cause: error.cause }) };
  return `${className(error)}: ${error.message}${Object.keys(fields).length > 0 ? ` ${show(fields)}` : ""}`;
}

/** Holds if the subject does not throw. */
export const not_panic: Assertion = assertion({
  acceptsPromise: true,
  wantsResultOfCall: true,
  judge: (value) => (isUnfinished(value) ? unfinishedSubject(value, "The value") : { status: "pass" }),
  judgeThrow: (error) => ({
    status: "error",
    thrown: { error },
    explain: () => `Expected no throw, but it threw ${showError(error)}`,
  }),
});
