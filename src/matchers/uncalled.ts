// A function is truthy, never throws and never changes, so a forgotten `()` would pass.
import { isStrict } from "../language/strict";
import { isMock, nameOf } from "./mocks";
import { Misuse } from "./outcome";

/** Whether `strict` takes this value, which was only named, for a call that was left out. A class is never called. */
export function isUncalled(value: unknown): boolean {
  return typeof value === "function" && isStrict() && !/^class\b/.test(Function.prototype.toString.call(value));
}

/** No function equals one of these, so one that is compared with it was meant to be called. */
export function isResultOfCall(wanted: unknown): boolean {
  return (
    typeof wanted === "boolean" ||
    typeof wanted === "number" ||
    typeof wanted === "bigint" ||
    typeof wanted === "string"
  );
}

/** `isReading` says that it was the same function at both readings of a change. */
export function neverCalled(uncalled: unknown, isReading = false): Misuse {
  const own = isMock(uncalled) ? nameOf(uncalled) : String((uncalled as { name: unknown }).name).replace(/^bound /, "");
  const what = own
    ? `\`${own}\` is a function that is never called. Write \`${own}()\`.`
    : "This is a function that is never called. Add `()`.";
  const otherwise = isReading
    ? "To see whether it is replaced, put the reading in an array."
    : "To check that it exists, write `be_some`.";
  return new Misuse(`${what} ${otherwise}`);
}
