// Options and Results: ours, and those of other libraries, known by their shape.
import type { Result } from "../language/result";
import { isObject } from "./realm";

export interface Variant {
  name: "Ok" | "Err" | "Some" | "None";
  value: unknown;
}

const OURS = Symbol.for("lets-expect.result");

const markOurs = <T extends object>(result: T): T => Object.defineProperty(result, OURS, { value: true });

/** A Result that holds a value: `{ ok: true, value }`. */
export function Ok(): Result<undefined, never>;
export function Ok<T>(value: T): Result<T, never>;
export function Ok<T>(value?: T): Result<T | undefined, never> {
  return markOurs({ ok: true, value });
}

/** A Result that holds an error: `{ ok: false, error }`. */
export function Err<E>(error: E): Result<never, E> {
  return markOurs({ ok: false, error });
}

/** An Option that holds a value, which is that value itself. */
export function Some<T>(value: T): T {
  return value;
}

/** An Option that holds nothing, which is `undefined`. */
export const None = undefined;

export function isOurResult(value: unknown): boolean {
  return isObject(value) && OURS in value;
}

/** A tag, the value that it has, the variant that this means, and the key of the payload. */
const RESULT_SHAPES: [string, unknown, Variant["name"], string][] = [
  ["ok", true, "Ok", "value"],
  ["ok", false, "Err", "error"],
  // zod
  ["success", true, "Ok", "data"],
  ["success", false, "Err", "error"],
  // Promise.allSettled
  ["status", "fulfilled", "Ok", "value"],
  ["status", "rejected", "Err", "reason"],
  // Either, of Effect and fp-ts
  ["_tag", "Right", "Ok", "right"],
  ["_tag", "Left", "Err", "left"],
  // Effect's Exit and Result
  ["_tag", "Success", "Ok", "value"],
  ["_tag", "Success", "Ok", "success"],
  ["_tag", "Failure", "Err", "failure"],
  ["_tag", "Failure", "Err", "cause"],
];

export function asResult(value: unknown): Variant | undefined {
  if (!isObject(value)) return undefined;
  for (const [tag, wanted, name, key] of RESULT_SHAPES) {
    if (value[tag] === wanted && key in value) return { name, value: value[key] };
  }
  // neverthrow
  if (typeof value.isOk !== "function" || typeof value.isErr !== "function") return undefined;
  return value.isOk() ? { name: "Ok", value: value.value } : { name: "Err", value: value.error };
}

/** Every value is an Option: `null` and `undefined` are None. */
export function asOption(value: unknown): Variant {
  if (value === null || value === undefined) return { name: "None", value: undefined };
  if (isObject(value) && value._tag === "None") return { name: "None", value: undefined };
  return { name: "Some", value: isObject(value) && value._tag === "Some" && "value" in value ? value.value : value };
}
