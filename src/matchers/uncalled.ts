// A function is truthy, never throws and never changes, so a forgotten `()` would pass.
import { isStrict } from "../language/strict";
import { Misuse } from "./outcome";

/** Whether `strict` takes this value, which was only named, for a call that was left out. A class is never called. */
export function isUncalled(value: unknown): boolean {
  return typeof value === "function" && isStrict() && !/^class\b/.test(Function.prototype.toString.call(value));
}

export function neverCalled(
  what: string,
  call: string,
  otherwise = "To check that it exists, write `be_some`.",
): Misuse {
  return new Misuse(`${what} is a function that is never called. Write the call, as in \`${call}\`. ${otherwise}`);
}
