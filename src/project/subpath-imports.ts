import { dirname, join, relative, resolve } from "node:path";
import { resolveImports } from "resolve-pkg-maps";
import { isInstalled, isRelative } from "../language/file-kinds";
import { packageOf } from "./package";
import { tsconfigsOfFolder, type Tsconfig } from "./tsconfig";

/**
 * The places that the `imports` of package.json offer for a `#name`, best first. As for tsc, a target inside a
 * tsconfig's `outDir` stands for the source that it is built from.
 */
export function subpathTargets(specifier: string, folder: string, conditions: string[]): string[] {
  const own = specifier.startsWith("#") && !isInstalled(folder) ? packageOf(folder) : undefined;
  if (!own?.imports) return [];
  let targets: string[];
  try {
    targets = resolveImports(own.imports, specifier, conditions);
  } catch {
    return []; // Jest's own resolver says what is wrong.
  }
  const files = targets.filter(isRelative).map((target) => join(own.folder, target));
  return files.flatMap((file) => [...tsconfigsOfFolder(folder).flatMap((config) => sourcesOf(file, config)), file]);
}

function sourcesOf(built: string, { path, compilerOptions: { outDir, rootDir } }: Tsconfig): string[] {
  const home = dirname(path);
  const inside = outDir === undefined ? ".." : relative(resolve(home, outDir), built);
  if (isRelative(inside)) return [];
  return (rootDir === undefined ? [".", "src"] : [rootDir]).map((root) => resolve(home, root, inside));
}
