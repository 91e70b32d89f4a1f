// Sets a member for one test, as `when(options.retries = 0)` asks, and puts it back.
import { Misuse } from "../matchers/outcome";
import { show } from "../matchers/print";

/** Says whether it could put the member back. */
export type Restore = () => boolean;

/** Throws a Misuse with the reason if the member can't be set. `text` is the member as the spec writes it. */
export function setMember(owner: unknown, key: PropertyKey, value: unknown, text: string): Restore {
  const refusal = (reason: string): Misuse => new Misuse(`\`${text}\` can't be set: ${reason}`);
  if (Object(owner) !== owner) throw refusal(`it would be a member of ${show(owner)}, which is no object.`);
  const target = owner as Record<PropertyKey, unknown>;
  const own = Reflect.getOwnPropertyDescriptor(target, key);
  const found = own ?? inheritedDescriptor(target, key);
  const restoreItems = Array.isArray(target) ? itemsRestorer(target, key) : undefined;
  const restoreDescriptor: Restore = () => {
    const isBack = own ? Reflect.defineProperty(target, key, own) : Reflect.deleteProperty(target, key);
    if (isBack) restoreItems?.();
    return isBack;
  };

  // A setter keeps the value elsewhere, so only the setter can put it back.
  if (found?.get && found.set) {
    const previous = target[key];
    if (!Reflect.set(target, key, value)) throw refusal(whyNot(target, own));
    return () => Reflect.set(target, key, previous) && restoreDescriptor();
  }
  const isSet =
    !found || found.writable
      ? Reflect.set(target, key, value)
      : Reflect.defineProperty(target, key, {
          value,
          writable: true,
          configurable: true,
          enumerable: found.enumerable,
        });
  if (!isSet) throw refusal(whyNot(target, own));
  return restoreDescriptor;
}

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
