import { inspect } from "node:util";
import { pointedAt } from "../language/place";

export function show(value: unknown): string {
  return inspect(value, { depth: 1, breakLength: Infinity });
}

export function refuse(caller: string, wanted: string, given: unknown, kind = TypeError): never {
  throw pointedAt(new kind(`${caller}() takes ${wanted}, but was given ${show(given)}.`));
}

/** Gives the duration, rounded up to a whole millisecond. */
export function checkDuration(caller: string, ms: unknown): number {
  if (typeof ms !== "number") refuse(caller, "a duration as a number of milliseconds", ms);
  if (!(ms >= 0)) refuse(caller, "a duration in milliseconds that is not negative or NaN", ms, RangeError);
  return Math.ceil(ms);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === "function";
}
