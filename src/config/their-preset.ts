import { createRequire } from "node:module";
import { isAbsolute, join, resolve } from "node:path";
import type { Config } from "jest";

/** The settings of the configuration's own preset. Ours replace them in Jest's merge, so ours have to include them. */
export function presetOf({ preset }: Config, root: string): Config {
  if (!preset) return {};
  const name = preset.replace(/^<rootDir>/, () => root);
  const stem = name.startsWith(".") || isAbsolute(name) ? resolve(root, name) : `${name}/jest-preset`;
  const load = createRequire(join(root, "jest.config.js"));
  for (const candidate of [stem, `${stem}.cjs`, `${stem}.mjs`]) {
    const file = tryResolve(load, candidate);
    if (file === undefined) continue;
    const loaded = load(file);
    return loaded.default ?? loaded;
  }
  throw new Error(
    `lets-expect: can't find the preset "${preset}" from ${root}. Install it, or set an absolute rootDir.`,
  );
}

function tryResolve(load: NodeJS.Require, name: string): string | undefined {
  try {
    return load.resolve(name);
  } catch {
    return undefined;
  }
}
