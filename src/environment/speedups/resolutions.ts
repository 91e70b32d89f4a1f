// Jest's resolver remembers what it has found, but for each `require` of each test file it first builds a long key and
// tries every pattern of `moduleNameMapper`. This remembers the answers for just as long as that resolver lives.
import type { RuntimeParts } from "./jest-runtime";

type Answers = Map<string, Map<string, string>>;

/** By resolver, by export conditions, by the requiring file, and by request. */
const known = new WeakMap<object, Map<string, Answers>>();

function entry<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export function rememberResolutions({ resolve, resolution }: RuntimeParts): void {
  if (!resolve || !resolution) return;
  const byConditions = entry(known, resolution.resolver, () => new Map<string, Answers>());
  const answers = entry(byConditions, JSON.stringify(resolution.conditions), (): Answers => new Map());
  resolve.wrap((original, from, request) => {
    if (!request) return original(from, request);
    const ofFile = entry(answers, from, () => new Map<string, string>());
    return entry(ofFile, request, () => original(from, request));
  });
}
