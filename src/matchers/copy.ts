import { types } from "node:util";
import { hasHiddenState } from "./hidden-state";
import { isMock, type Mock } from "./mocks";
import { isAsymmetricMatcher, isError, isObject, localPrototype } from "./realm";

/** Deep copies that belong to the sandbox. `structuredClone` would drop classes, and refuses functions. */
export class Copier {
  /** The objects that could not be copied, and so stand in the copy themselves. */
  readonly hidden = new Set<object>();
  /** Something was made outside the sandbox. */
  sawForeign = false;
  /** DOM nodes are compared by their markup, which leaves out what was typed or ticked. */
  hasFormControl = false;
  /** The count of calls of each mock in it. */
  readonly mocks = new Map<Mock, number>();
  private readonly copies = new Map<object, object>();

  copy(value: unknown): unknown {
    if (isMock(value)) this.mocks.set(value, value.mock.calls.length);
    if (!isObject(value)) return value;
    const known = this.copies.get(value);
    if (known) return known;
    if (holdsFormControl(value)) this.hasFormControl = true;
    const whole = copyWhole(value);
    if (whole) return this.adopt(value, whole);
    if (isAsymmetricMatcher(value) || types.isPromise(value) || types.isBoxedPrimitive(value)) return value;

    const shell = emptyLike(value);
    if (!shell) {
      this.hidden.add(value);
      return value;
    }
    this.adopt(value, shell);
    if (types.isMap(value))
      Map.prototype.forEach.call(value, (entry, key) => mapSet(shell, this.copy(key), this.copy(entry)));
    else if (types.isSet(value))
      Set.prototype.forEach.call(value, (entry) => Set.prototype.add.call(shell, this.copy(entry)));
    this.copyProperties(value, shell);
    return shell;
  }

  private adopt(original: object, copy: object): object {
    const prototype: object | null = Object.getPrototypeOf(original);
    const local = localPrototype(prototype);
    this.sawForeign ||= local !== prototype;
    if (Object.getPrototypeOf(copy) !== local) Object.setPrototypeOf(copy, local);
    this.copies.set(original, copy);
    return copy;
  }

  private copyProperties(original: Record<PropertyKey, unknown>, copy: object): void {
    for (const key of Reflect.ownKeys(original)) {
      const property = Object.getOwnPropertyDescriptor(original, key);
      if (!property) continue;
      // A getter among what equality looks at is read now.
      const isCompared = property.enumerable || ((key === "cause" || key === "errors") && isError(original));
      const frozen = isCompared && {
        value: this.copy(original[key]),
        enumerable: property.enumerable,
        writable: true,
        configurable: true,
      };
      Reflect.defineProperty(copy, key, frozen || property);
    }
  }
}

type Fields = Record<PropertyKey, unknown>;

function isDomNode(value: Fields): value is Fields & { cloneNode(deep: boolean): unknown } {
  return typeof value.nodeType === "number" && typeof value.cloneNode === "function";
}

function holdsFormControl(value: Fields): boolean {
  if (!isDomNode(value)) return false;
  const asks = (method: unknown): boolean =>
    typeof method === "function" && Boolean(method.call(value, "input, textarea, select"));
  return asks(value.matches) || asks(value.querySelector);
}

function mapSet(map: object, key: unknown, value: unknown): void {
  Map.prototype.set.call(map, key, value);
}

/** The objects that hold no others. */
function copyWhole(value: Record<PropertyKey, unknown>): object | undefined {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === Array.prototype) return undefined;
  if (types.isDate(value)) return new Date(Date.prototype.getTime.call(value));
  if (types.isRegExp(value)) return new RegExp(value.source, value.flags);
  if (types.isAnyArrayBuffer(value)) return value.slice(0);
  if (types.isTypedArray(value)) return Uint8Array.prototype.slice.call(value);
  if (types.isDataView(value)) return new DataView(value.buffer.slice(0), value.byteOffset, value.byteLength);
  if (isDomNode(value)) return value.cloneNode(true) as object;
  const tag = value[Symbol.toStringTag];
  if (tag === "URL" || tag === "URLSearchParams")
    return Reflect.construct(value.constructor, [String(value)]) as object;
  return undefined;
}

function emptyLike(value: object): object | undefined {
  if (Array.isArray(value)) return [];
  if (types.isMap(value)) return new Map();
  if (types.isSet(value)) return new Set();
  if (types.isNativeError(value)) return new Error();
  return hasHiddenState(value) ? undefined : {};
}
