// Reads one tsconfig, with all that it extends.
import { dirname, isAbsolute, join, resolve } from "node:path";
import { createFilesMatcher, createPathsMatcher, parseTsconfig } from "get-tsconfig";
import type { TsConfigJson, TsConfigJsonResolved } from "get-tsconfig";
import { cachedUntilEdited, isFile, type Loaded } from "./config-files";
import { FileError } from "./file-error";
import { readJsonc } from "./jsonc";
import { readSource } from "./read-source";

export interface Tsconfig {
  path: string;
  compilerOptions: TsConfigJson.CompilerOptions;
  /** The places that `paths` and `baseUrl` offer for a specifier, best first. */
  aliases(specifier: string): string[];
  /** A spec counts only where a pattern names its extension. */
  includes(file: string): boolean;
  references: string[];
}

export const readTsconfig = cachedUntilEdited((path): Loaded<Tsconfig> => {
  const reads = new RecordedReads();
  try {
    const value = toTsconfig(path, parseTsconfig(path, reads));
    if (reads.files.length === 0) throw new Error(UNKNOWN_READS);
    return { value, files: reads.files };
  } catch (error) {
    throw new FileError(path, (error as Error).message);
  } finally {
    // get-tsconfig reads broken JSON as far as it can, and says nothing. This throws, with the place.
    reads.files.forEach(readJsonc);
  }
});

function toTsconfig(path: string, config: TsConfigJsonResolved): Tsconfig {
  const references = (config.references ?? []).map((reference) => resolve(dirname(path), reference.path));
  let matcher: ReturnType<typeof createFilesMatcher> | undefined;
  return {
    path,
    compilerOptions: { ...(path.endsWith("jsconfig.json") && { allowJs: true }), ...config.compilerOptions },
    aliases: createPathsMatcher({ path, config: withRelativePaths(config) }) ?? (() => []),
    includes(file) {
      matcher ??= createFilesMatcher({ path, config: withEveryKindOfFile(config) });
      return matcher(asTypeScript(file)) !== undefined && (asTypeScript(file) === file || namesSpecs(config));
    },
    references: references.map((target) => (target.endsWith(".json") ? target : join(target, "tsconfig.json"))),
  };
}

/** get-tsconfig matches only the extensions that TypeScript knows. */
const asTypeScript = (name: string): string => name.replace(/\.letsx?$/, "$&.ts");

function namesSpecs({ files = [], include = [] }: TsConfigJsonResolved): boolean {
  return [...files, ...include].some((pattern) => asTypeScript(pattern) !== pattern);
}

function withEveryKindOfFile({ files, include, exclude, compilerOptions }: TsConfigJsonResolved): TsConfigJsonResolved {
  return {
    compilerOptions: { ...compilerOptions, allowJs: true },
    files: files?.map(asTypeScript),
    include: include?.map(asTypeScript),
    exclude: exclude?.map(asTypeScript),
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

const UNKNOWN_READS =
  "lets-expect cannot tell which files this extends, because get-tsconfig has changed. " +
  "Install a version that it was tested with: npm install --save-dev --save-exact get-tsconfig@4.14.8";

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
