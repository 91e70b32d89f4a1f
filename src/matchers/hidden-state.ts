// Finds the objects whose state can be neither compared nor copied.
import { types } from "node:util";

const COMMENTS_AND_STRINGS = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`/g;
const PRIVATE_FIELD = /(?<![.\w$/[]|static\s+)#[\w$\u0080-\uffff]+(?=\s*[=;}]|[ \t]*\r?\n)/g;
/** What TypeScript, Babel, SWC and esbuild turn such a field into for older targets. */
const LOWERED_FIELD = /_classPrivateField|_class_private_field|__privateAdd/;

const classes = new WeakMap<object, string[]>();

/** Only a class's source text tells which `#private` fields it has. Lowered ones have lost their names. */
function privateFieldsOf(value: object): string[] {
  const fields: string[] = [];
  for (let prototype = Object.getPrototypeOf(value); prototype; prototype = Object.getPrototypeOf(prototype)) {
    let own = classes.get(prototype);
    if (!own) {
      const owner: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
      const text = typeof owner === "function" ? Function.prototype.toString.call(owner) : "";
      const written = text.includes("#") ? text.replace(COMMENTS_AND_STRINGS, '""').match(PRIVATE_FIELD) : null;
      own = written ?? (LOWERED_FIELD.test(text) ? ["#(lowered)"] : []);
      classes.set(prototype, own);
    }
    fields.push(...own);
  }
  return fields;
}

export const hasPrivateFields = (value: object): boolean => privateFieldsOf(value).length > 0;

/** Those of the platform's objects that equality sees in full, though they have no keys. */
const SEEN_IN_FULL =
  /^(URL|URLSearchParams|Headers|FormData|(Shared)?ArrayBuffer|DataView|DOMException|Promise|Symbol|BigInt|\w+Array)$/;

/** Whether equality would leave out some of its state. */
export function isSealed(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === Array.prototype) return false;
  const tag = String(Reflect.get(value, Symbol.toStringTag));
  if (tag === "Blob" || tag === "File") return true;
  const iterate: unknown = Reflect.get(value, Symbol.iterator);
  if (SEEN_IN_FULL.test(tag) || "nodeType" in value) return false;
  if (typeof iterate !== "function") return hasHiddenState(value);
  // Equality iterates, and so sees the fields that the iterator reads.
  const text = Function.prototype.toString.call(iterate);
  return privateFieldsOf(value).some((field) => !text.includes(field));
}

export function hasHiddenState(value: object): boolean {
  if (hasPrivateFields(value)) return true;
  // A WeakMap, an iterator or an object of the platform: a tag of its own, and no state to be seen.
  const isTagged = Symbol.toStringTag in value && !types.isModuleNamespaceObject(value);
  const isJsdomWrapper = (): boolean => Object.getOwnPropertySymbols(value).some((key) => key.description === "impl");
  return isTagged && (Object.keys(value).length === 0 || isJsdomWrapper());
}
