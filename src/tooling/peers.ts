// The tools that a project may have, and what to say where one is missing or too old.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

/** For each, the oldest major version that works. */
const OLDEST = { eslint: 9, prettier: 3, typescript: 5, "typescript-eslint": 8, jest: 29 };

export type Peer = keyof typeof OLDEST;

/** The version of a package that the file `from` would load. */
export function installedVersion(name: string, from: string): string | undefined {
  const resolver = createRequire(from).resolve;
  let manifest: string | undefined;
  try {
    manifest = resolver(`${name}/package.json`);
  } catch {
    // It is missing, or its `exports` hide that file.
    manifest = resolver
      .paths(name)
      ?.map((folder) => join(folder, name, "package.json"))
      .find(existsSync);
  }
  return manifest && (JSON.parse(readFileSync(manifest, "utf8")) as { version?: string }).version;
}

/** Resolves each name from the one before it, since pnpm shows a package only its own dependencies. */
export function resolveThrough(names: string[], from: string): string | undefined {
  try {
    return names.reduce((path, name) => createRequire(path).resolve(name), from);
  } catch {
    return undefined;
  }
}

export const majorOf = (version: string): number => Number(/\d+/.exec(version)?.[0]);

/** Undefined if `version` will do. `feature` opens the sentence. */
export function peerProblem(feature: string, peer: Peer, version: string | undefined): string | undefined {
  if (version !== undefined && majorOf(version) >= OLDEST[peer]) return undefined;
  const found = version === undefined ? "it is not installed" : `this project has ${version}`;
  const command = `npm install --save-dev ${peer}@${OLDEST[peer]}`;
  return `${feature} needs ${peer} ${OLDEST[peer]} or later, and ${found}. Install it with \`${command}\`.`;
}
