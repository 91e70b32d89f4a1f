// Jest prints any mock as `[Function mockConstructor]`, and equality sees nothing of its calls.
import { types } from "node:util";
import { isAsymmetricMatcher, isError, isObject } from "./realm";

export interface Mock {
  name: string;
  getMockName(): string;
  mock: { calls: unknown[][] };
}

export function isMock(value: unknown): value is Mock {
  if (typeof value !== "function" || !("getMockName" in value && "mock" in value)) return false;
  return Array.isArray((value.mock as Partial<Mock["mock"]> | undefined)?.calls);
}

/** The name that it was given, if any. */
export function nameOf(mock: Mock): string | undefined {
  return [mock.getMockName(), mock.name].find((name) => !["jest.fn()", "mockConstructor", ""].includes(name));
}

const MOST_VISITED = 10_000;

/** The value with each mock in it replaced, down to `depth`. Only what holds a mock is copied. */
export function replacingMocks(value: unknown, depth: number, replace: (mock: Mock) => unknown): unknown {
  let visited = 0;
  const visit = (each: unknown, ancestors: unknown[]): unknown => {
    if (isMock(each)) return replace(each);
    if (!isObject(each) || ancestors.length >= depth || ancestors.includes(each) || ++visited > MOST_VISITED)
      return each;
    if (!isPrintedByEntries(each)) return each;
    const entries = entriesOf(each);
    const replaced = entries.map(([key, part]): [unknown, unknown] => [key, visit(part, [...ancestors, each])]);
    return replaced.some(([, part], index) => !Object.is(part, entries[index]?.[1])) ? rebuilt(each, replaced) : each;
  };
  return visit(value, []);
}

function isPrintedByEntries(value: object): boolean {
  if (types.isMap(value) || types.isSet(value)) return true;
  return !(isAsymmetricMatcher(value) || isError(value) || "toJSON" in value || Symbol.toStringTag in value);
}

function entriesOf(value: object): [unknown, unknown][] {
  return types.isMap(value) || types.isSet(value) ? [...value.entries()] : Object.entries(value);
}

function rebuilt(original: object, entries: [unknown, unknown][]): object {
  if (types.isMap(original)) return new Map(entries);
  if (types.isSet(original)) return new Set(entries.map(([, item]) => item));
  const copy: object = Array.isArray(original) ? [] : Object.create(Object.getPrototypeOf(original));
  for (const [key, value] of entries) Object.defineProperty(copy, key as string, { value, enumerable: true });
  return copy;
}
