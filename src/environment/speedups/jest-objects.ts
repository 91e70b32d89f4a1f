// Jest builds a `jest` object of some 60 functions for each module of each test file. Most modules never name it.
import type { RuntimeParts } from "./jest-runtime";

/** `eval` could reach it under a name that is not in the text. */
const MAY_USE_JEST = /\b(?:jest|eval)\b/;

const verdicts = new Map<string, { code: string; mayUseJest: boolean }>();

export function spareJestObjects({ transform, limitJestObjects }: RuntimeParts): void {
  if (!transform || !limitJestObjects) return;
  let loading = { filename: "", code: "" };
  transform.wrap((original, filename, options) => {
    loading = { filename, code: original(filename, options) };
    return loading.code;
  });
  limitJestObjects((filename) => filename !== loading.filename || mayUseJest(filename, loading.code));
}

function mayUseJest(filename: string, code: string): boolean {
  let verdict = verdicts.get(filename);
  if (verdict?.code !== code) verdicts.set(filename, (verdict = { code, mayUseJest: MAY_USE_JEST.test(code) }));
  return verdict.mayUseJest;
}
