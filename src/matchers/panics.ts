import { types } from "node:util";
import { type Assertion, assertion, factory, needsAwait } from "./assertion";
import { Misuse, misuse, type Outcome, verdict } from "./outcome";
import { expected, received, show, showError } from "./print";
import { type Class, isError, isInstance, isObject } from "./realm";

/** Throws an Error with this message. After `to` it is the assertion that the subject throws. */
export function panic(message: string = "explicit panic"): never {
  const error = new Error(message);
  Error.captureStackTrace(error, panic);
  throw error;
}

type Wanted = Class | string | RegExp;

/** What `panic` compiles to as an assertion. */
export const panics = factory(
  "panic",
  (...given: [wanted?: Wanted]): Assertion => {
    const [wanted] = given;
    const isUsable =
      typeof wanted === "string" || types.isRegExp(wanted) || (typeof wanted === "function" && wanted.prototype);
    if (given.length > 0 && !isUsable)
      throw new Misuse(`\`panic\` takes a class, a text or a regex, not ${show(wanted)}.`);
    return assertion({
      judge(value) {
        const hint =
          typeof value === "function" ? "\nA function is not called for you: make the call itself the subject." : "";
        return verdict(false, () => `Expected it to throw, but it gave ${received(value)}${hint}`);
      },
      judgeThrow: (error) => judgeError(error, wanted),
    });
  },
  0,
  1,
);

export function judgeError(error: unknown, wanted?: Wanted): Outcome {
  if (error instanceof Misuse) return misuse(error.message);
  // A mistyped name throws too, and must not pass for the failure that the test is about.
  if (isInstance(error, ReferenceError) && !(typeof wanted === "function" && wanted.name === "ReferenceError")) {
    const message = `It threw ${showError(error)}\nThat counts only if it is named: \`panic(ReferenceError)\`.`;
    return { ...misuse(message), thrown: { error } };
  }
  if (wanted === undefined) return { status: "pass" };
  const text =
    isError(error) || (isObject(error) && typeof error.message === "string")
      ? String(error.message)
      : typeof error === "string"
        ? error
        : show(error);
  const holds =
    typeof wanted === "function"
      ? isInstance(error, wanted)
      : typeof wanted === "string"
        ? text.includes(wanted)
        : text.search(wanted) >= 0;
  const what = (): string =>
    typeof wanted === "function"
      ? `an instance of ${wanted.name}`
      : `a message that ${typeof wanted === "string" ? "contains" : "matches"} ${expected(wanted)}`;
  return verdict(holds, () => `Expected ${what()}, but it threw ${showError(error)}`);
}

/** Holds if the subject does not throw. */
export const not_panic: Assertion = assertion({
  acceptsPromise: true,
  judge: (value) => (types.isPromise(value) ? misuse(needsAwait(value, "The value")) : { status: "pass" }),
  judgeThrow: (error) => ({
    status: "error",
    thrown: { error },
    explain: () => `Expected no throw, but it threw ${showError(error)}`,
  }),
});
