// Jest evaluates its own code afresh in each sandbox, with all the packages that it uses. These ones only compute with
// text and numbers, and no test can reach Jest's copy. So they are loaded once, outside the sandbox, as Jest does with chalk.
import { createRequire } from "node:module";
import type { RuntimeParts } from "./jest-runtime";

const STATELESS = new Set([
  "@babel/helper-validator-identifier",
  "ansi-styles",
  "ci-info",
  "micromatch",
  "picomatch",
  "pure-rand",
  "semver",
  "source-map",
  "stack-utils",
]);

/** By the requiring file and the name, since a project may hold several versions. */
const loaded = new Map<string, unknown>();

export function shareHelperPackages({ requireInternal }: RuntimeParts): void {
  requireInternal?.wrap((original, from, name) => {
    if (name === undefined || !STATELESS.has(name)) return original(from, name);
    const key = `${from}\0${name}`;
    if (!loaded.has(key)) loaded.set(key, loadOutside(from, name));
    return loaded.get(key) ?? original(from, name);
  });
}

function loadOutside(from: string, name: string): unknown {
  try {
    return createRequire(from)(name);
  } catch {
    // Jest's resolver may find what Node's does not.
    return undefined;
  }
}
