import { dirname, isAbsolute, join, resolve } from "node:path";
import { createFilesMatcher, createPathsMatcher, parseTsconfig } from "get-tsconfig";
import type { TsConfigJson, TsConfigJsonResolved } from "get-tsconfig";
import { cachedWhileLoading, isFile, upwardSearch, cachedUntilEdited, type Loaded } from "./config-files";
import { FileError } from "./file-error";
import { readJsonc } from "./jsonc";
import { readSource } from "./read-source";

export interface Tsconfig {
  path: string;
  compilerOptions: TsConfigJson.CompilerOptions;
  /** The places that `paths` and `baseUrl` offer for a specifier, best first. */
  aliases(specifier: string): string[];
  includesFolder(folder: string): boolean;
  references: string[];
}

const nearestTsconfig = upwardSearch(["tsconfig.json", "jsconfig.json"]);

/** The nearest tsconfig, or the project that it refers to for this folder, as in Vite's and Nx's layouts. */
export const tsconfigFor = cachedWhileLoading((folder): Loaded<Tsconfig> | undefined => {
  const path = nearestTsconfig(folder);
  if (path === undefined) return undefined;
  const own = load(path);
  if (own.value.references.length === 0 || own.value.includesFolder(folder)) return own;
  const referenced = own.value.references.filter(isFile).map(load);
  const chosen = referenced.find(({ value }) => value.includesFolder(folder)) ?? own;
  return { value: chosen.value, files: [own, ...referenced].flatMap(({ files }) => files) };
});

const load = cachedUntilEdited((path): Loaded<Tsconfig> => {
  const reads = new RecordedReads();
  try {
    return { value: toTsconfig(path, parseTsconfig(path, reads)), files: reads.files };
  } catch (error) {
    throw new FileError(path, (error as Error).message);
  } finally {
    // get-tsconfig reads broken JSON as far as it can, and says nothing. This throws, with the place.
    reads.files.forEach(readJsonc);
  }
});

function toTsconfig(path: string, config: TsConfigJsonResolved): Tsconfig {
  const references = (config.references ?? []).map((reference) => resolve(dirname(path), reference.path));
  return {
    path,
    compilerOptions: config.compilerOptions ?? {},
    aliases: createPathsMatcher({ path, config: withRelativePaths(config) }) ?? (() => []),
    includesFolder: (folder) => createFilesMatcher({ path, config })(join(folder, "any.ts")) !== undefined,
    references: references.map((target) => (target.endsWith(".json") ? target : join(target, "tsconfig.json"))),
  };
}

/** Without `baseUrl`, tsc complains of a target such as `src/*` but follows it. get-tsconfig would give up. */
function withRelativePaths(config: TsConfigJsonResolved): TsConfigJsonResolved {
  const relative = (target: string): string => (isAbsolute(target) ? target : `./${target}`);
  const entries = Object.entries(config.compilerOptions?.paths ?? {});
  if (entries.length === 0) return config;
  const paths = Object.fromEntries(entries.map(([name, targets]) => [name, targets.map(relative)]));
  return { ...config, compilerOptions: { ...config.compilerOptions, paths } };
}

/** Stands in as get-tsconfig's cache of file reads, which is the only way to learn the chain of `extends`. */
class RecordedReads extends Map<string, string> {
  readonly files: string[] = [];

  override get(key: string): string | undefined {
    const path = /^readFileSync:(.*):utf8$/.exec(key)?.[1];
    if (path === undefined || !isFile(path)) return super.get(key);
    this.files.push(path);
    return readSource(path).text;
  }
}
