// Jest's sandbox has its own `Error`, `Map` and the rest. What `node:fs` or `structuredClone` makes has Node's.
import { types } from "node:util";

export type Class = abstract new (...parameters: never[]) => unknown;

export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === "object" && value !== null;
}

export function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value) || (isObject(value) && isInstance(value, Error));
}

function isNative(value: unknown): value is Class {
  return typeof value === "function" && Function.prototype.toString.call(value).endsWith("{ [native code] }");
}

/** The sandbox's counterpart of one of JavaScript's own prototypes, and any other as it is. */
export function localPrototype(prototype: object | null): object | null {
  if (prototype === null || prototype === Object.prototype || prototype instanceof Object) return prototype;
  const owner: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  const local = isNative(owner) ? (globalThis as Record<string, unknown>)[owner.name] : undefined;
  return typeof local === "function" ? (local.prototype as object) : prototype;
}

const PRIMITIVES: Record<string, string> = {
  String: "string",
  Number: "number",
  Boolean: "boolean",
  BigInt: "bigint",
  Symbol: "symbol",
};

export function isInstance(value: unknown, type: Class): boolean {
  if (value instanceof type) return true;
  if (Object(value) !== value) return isNative(type) && PRIMITIVES[type.name] === typeof value;
  return classInRealmOf(value, type) !== undefined;
}

/** The counterpart of `type` that an object is an instance of, in whichever realm it was made. */
export function classInRealmOf(value: unknown, type: Class): Class | undefined {
  if (Object(value) !== value) return undefined;
  for (let prototype = Object.getPrototypeOf(value); prototype; prototype = Object.getPrototypeOf(prototype)) {
    if (localPrototype(prototype) === type.prototype) return prototype.constructor;
  }
  return undefined;
}

export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (!isObject(value)) return false;
  const prototype = localPrototype(Object.getPrototypeOf(value));
  return prototype === null || prototype === Object.prototype;
}

export function isAsymmetricMatcher(value: unknown): boolean {
  return isObject(value) && typeof value.asymmetricMatch === "function";
}
