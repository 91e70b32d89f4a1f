import { types } from "node:util";
import { misuse, type Outcome, verdict } from "./outcome";
import { received, show } from "./print";
import { isPlainObject } from "./realm";

function sizeOf(value: unknown): number | undefined {
  if (typeof value === "string" || Array.isArray(value)) return value.length;
  if (types.isMap(value) || types.isSet(value)) return value.size;
  // An iterator can be a plain object too, and has no keys for its items.
  if (!isPlainObject(value) || Symbol.iterator in value) return undefined;
  return Reflect.ownKeys(value).filter((key) => Object.prototype.propertyIsEnumerable.call(value, key)).length;
}

export const canBeEmpty = (value: unknown): boolean => sizeOf(value) !== undefined;

/** `be_empty`, or `not_be_empty`. */
export function judgeEmptiness(value: unknown, wantsEmpty: boolean): Outcome {
  const size = sizeOf(value);
  if (size === undefined) {
    const hint = value === null || value === undefined ? "write `be_none`" : "assert on its size, with `have(...)`";
    return misuse(
      `\`be_empty\` needs a string, an array, a Map, a Set or a plain object. For ${show(value)}, ${hint}.`,
    );
  }
  return verdict(
    (size === 0) === wantsEmpty,
    () => `Expected ${received(value)} ${size === 0 ? "not " : ""}to be empty`,
  );
}
