// Which tsconfig a file follows: the nearest, or a project that the nearest refers to, as in Vite's and Nx's layouts.
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { isLetsFile } from "../language/file-kinds";
import { cachedWhileLoading, isFile, upwardSearch, type Loaded } from "./config-files";
import { readTsconfig, type Tsconfig } from "./tsconfig-file";

export type { Tsconfig };

const nearestTsconfig = upwardSearch(["tsconfig.json", "jsconfig.json"]);

/** The nearest tsconfig, then every project that it refers to, directly or not. */
const candidatesFor = cachedWhileLoading((folder): Loaded<Tsconfig[]> => {
  const nearest = nearestTsconfig(folder);
  const paths = new Set(nearest === undefined ? [] : [nearest]);
  for (const path of paths) for (const next of readTsconfig(path).value.references.filter(isFile)) paths.add(next);
  const all = [...paths].map(readTsconfig);
  return { value: all.map(({ value }) => value), files: all.flatMap(({ files }) => files) };
});

export function tsconfigOfFile(file: string): Loaded<Tsconfig> | undefined {
  const { value: candidates, files } = candidatesFor(dirname(file));
  const chosen = candidates.length > 1 ? choose(file, candidates) : candidates[0];
  return chosen && { value: chosen, files };
}

/** The tsconfig of a folder's ordinary source files. */
export function tsconfigFor(folder: string): Loaded<Tsconfig> | undefined {
  return tsconfigOfFile(join(folder, "any.ts"));
}

/** Every tsconfig that a file in the folder follows. Jest tells a resolver only the folder of the file that imports. */
export const tsconfigsOfFolder = cachedWhileLoading((folder): Tsconfig[] => {
  const candidates = candidatesFor(folder).value;
  if (candidates.length < 2) return candidates;
  const names = ["any.ts", ...namesIn(folder).filter((name) => /\.([cm]?[jt]s|[jt]sx|letsx?)$/.test(name))];
  return [...new Set(names.flatMap((name) => choose(join(folder, name), candidates) ?? []))];
});

function choose(file: string, candidates: Tsconfig[]): Tsconfig | undefined {
  const including = (name: string): Tsconfig | undefined => candidates.find((config) => config.includes(name));
  const ofFolder = (): Tsconfig | undefined => including(join(dirname(file), "any.ts")) ?? candidates[0];
  if (!isLetsFile(file)) return including(file) ?? ofFolder();
  // A spec that no project names goes with the tests beside it, if they have a project of their own.
  const named = (ending: string): Tsconfig | undefined => including(file.replace(/\.lets(x?)$/, `${ending}$1`));
  const ofSource = named(".ts");
  const ofTests = [named(".test.ts"), named(".spec.ts")].find((config) => config && config !== ofSource);
  return including(file) ?? ofTests ?? ofSource ?? ofFolder();
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
