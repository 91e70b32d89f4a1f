// Sets a member for one test, as `when(options.retries = 0)` asks, and puts it back.
import { Misuse } from "../matchers/outcome";
import { show } from "../matchers/print";

/** Says whether it could put the member back. */
export type Restore = () => boolean;

type Members = Record<PropertyKey, unknown>;

/**
 * Notes the member as it is now, since making its value may already change it, as `jest.spyOn` does. Throws a Misuse
 * with the reason if the member can't be set. `text` is the member as the spec writes it.
 */
export function memberSetter(owner: unknown, key: PropertyKey, text: string): (value: unknown) => Restore {
  const refusal = (reason: string): Misuse => new Misuse(`\`${text}\` can't be set: ${reason}`);
  if (!isObject(owner)) throw refusal(`it would be a member of ${show(owner)}, which is no object.`);
  const setters = withCopiedModule(owner as Members, key).map((target) => setterOf(target, key, refusal));
  return (value) => {
    const restorers = setters.map((set) => set(value));
    return () => restorers.map((restore) => restore()).every(Boolean);
  };
}

/** `import * as fs` copies a CommonJS module. The code under test would not see a member that is set on the copy alone. */
function withCopiedModule(owner: Members, key: PropertyKey): Members[] {
  const valueOf = (object: object, name: PropertyKey): unknown => Reflect.getOwnPropertyDescriptor(object, name)?.value;
  const isCopy = Reflect.getPrototypeOf(owner) === null && !(Symbol.toStringTag in owner);
  const module = isCopy && valueOf(owner, "default");
  const isShared = isObject(module) && valueOf(owner, key) !== undefined && (module as Members)[key] === owner[key];
  return isShared ? [module as Members, owner] : [owner];
}

function setterOf(target: Members, key: PropertyKey, refusal: (reason: string) => Misuse): (value: unknown) => Restore {
  const own = Reflect.getOwnPropertyDescriptor(target, key);
  const found = own ?? inheritedDescriptor(target, key);
  // A setter keeps the value elsewhere, so only the setter can put it back.
  const hasSetter = found?.get !== undefined && found.set !== undefined;
  const isAssigned = !found || found.writable || hasSetter;
  const previous = isAssigned ? target[key] : undefined;
  const restoreItems = Array.isArray(target) ? itemsRestorer(target, key) : undefined;

  const restore: Restore = () => {
    if (hasSetter && !Reflect.set(target, key, previous)) return false;
    if (!(own ? Reflect.defineProperty(target, key, own) : Reflect.deleteProperty(target, key))) return false;
    restoreItems?.();
    return !hasSetter || isObject(previous) || Object.is(target[key], previous);
  };

  return (value) => {
    // A variable of the environment is a string or absent.
    if (value === undefined && target === process.env && Reflect.deleteProperty(target, key)) return restore;
    const replacement = { value, writable: true, configurable: true, enumerable: found?.enumerable };
    const isSet = isAssigned ? Reflect.set(target, key, value) : Reflect.defineProperty(target, key, replacement);
    if (!isSet) throw refusal(whyNot(target, own));
    if (isAssigned && Object.is(target[key], previous) && differs(value, previous)) {
      restore();
      throw refusal(
        `its object ignores the new value.${typeof value === "function" ? " Set it on the prototype." : ""}`,
      );
    }
    return restore;
  };
}

/** A setter may turn `5` into `"5"`. */
function differs(value: unknown, previous: unknown): boolean {
  return isObject(value) || isObject(previous) ? value !== previous : String(value) !== String(previous);
}

const isObject = (value: unknown): boolean => Object(value) === value;

function inheritedDescriptor(target: object, key: PropertyKey): PropertyDescriptor | undefined {
  const prototype = Reflect.getPrototypeOf(target);
  if (!prototype) return undefined;
  return Reflect.getOwnPropertyDescriptor(prototype, key) ?? inheritedDescriptor(prototype, key);
}

/** An index past the end also changes an array's length, and a shorter length drops items. */
function itemsRestorer(array: unknown[], key: PropertyKey): () => void {
  const { length } = array;
  const items = key === "length" ? Array.prototype.slice.call(array) : [];
  const grows = typeof key !== "symbol" && Number(key) >= length;
  return () => void (grows ? (array.length = length) : Object.assign(array, items));
}

function whyNot(target: object, own: PropertyDescriptor | undefined): string {
  if (Reflect.get(target, Symbol.toStringTag) === "Module")
    return "the exports of an ES module are read-only. Use `jest.unstable_mockModule`.";
  const fix = "Override the whole value, with a copy.";
  if (Object.isFrozen(target)) return `its object is frozen. ${fix}`;
  if (!own && !Object.isExtensible(target)) return `its object takes no new members. ${fix}`;
  return `it is read-only, and can't be redefined. ${fix}`;
}
