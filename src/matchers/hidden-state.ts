// Finds the objects whose state can be neither compared nor copied.
import { types } from "node:util";

const COMMENTS_AND_STRINGS = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`/g;
const PRIVATE_FIELD = /(?<![.\w$/[]|static\s+)#[\w$\u0080-\uffff]+(?=\s*[=;}]|[ \t]*\r?\n)/;
/** What TypeScript, Babel, SWC and esbuild turn such a field into for older targets. */
const LOWERED_FIELD = /_classPrivateField|_class_private_field|__privateAdd/;

const classes = new WeakMap<object, boolean>();

/** Only a class's source text tells whether it has `#private` fields. */
export function hasPrivateFields(value: object): boolean {
  for (let prototype = Object.getPrototypeOf(value); prototype; prototype = Object.getPrototypeOf(prototype)) {
    let found = classes.get(prototype);
    if (found === undefined) {
      const owner: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
      const text = typeof owner === "function" ? Function.prototype.toString.call(owner) : "";
      found =
        LOWERED_FIELD.test(text) ||
        (text.includes("#") && PRIVATE_FIELD.test(text.replace(COMMENTS_AND_STRINGS, '""')));
      classes.set(prototype, found);
    }
    if (found) return true;
  }
  return false;
}

export function hasHiddenState(value: object): boolean {
  if (hasPrivateFields(value)) return true;
  // A WeakMap, an iterator or an object of the platform: a tag of its own, and no state to be seen.
  const isTagged = Symbol.toStringTag in value && !types.isModuleNamespaceObject(value);
  const isJsdomWrapper = (): boolean => Object.getOwnPropertySymbols(value).some((key) => key.description === "impl");
  return isTagged && (Object.keys(value).length === 0 || isJsdomWrapper());
}
