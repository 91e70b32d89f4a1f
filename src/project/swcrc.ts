import { dirname, resolve } from "node:path";
import type { Config } from "@swc/core";
import { upwardSearch, cachedUntilEdited, type Loaded } from "./config-files";
import { FileError } from "./file-error";
import { readJsonc } from "./jsonc";

export type SwcConfig = Config;

const nearestSwcrc = upwardSearch([".swcrc"]);

const load = cachedUntilEdited((path): Loaded<SwcConfig[]> => ({ value: [readJsonc(path)].flat(), files: [path] }));

/** The nearest `.swcrc`. Of a list of configurations, it gives the first that applies to the file. */
export function swcrcFor(file: string): Loaded<SwcConfig | undefined> | undefined {
  const path = nearestSwcrc(dirname(file));
  if (path === undefined) return undefined;
  const { value: configs, files } = load(path);
  // A spec is TypeScript, whatever its name.
  const name = file.replace(/\.lets(x?)$/, ".ts$1");
  const matches = (patterns: string | string[]): boolean =>
    [patterns].flat().some((pattern) => toRegExp(pattern, path).test(name));
  const applies = ({ test, exclude }: SwcConfig): boolean => (!test || matches(test)) && !(exclude && matches(exclude));
  // A lone configuration often excludes tests to keep them out of the build, yet they need its syntax.
  const config = configs.length === 1 ? configs[0] : configs.find(applies);
  if (config?.jsc?.baseUrl === undefined && config?.jsc?.paths === undefined) return { value: config, files };
  const baseUrl = resolve(dirname(path), config.jsc.baseUrl ?? ".");
  return { value: { ...config, jsc: { ...config.jsc, baseUrl } }, files };
}

function toRegExp(pattern: string, path: string): RegExp {
  try {
    return new RegExp(pattern);
  } catch (error) {
    throw new FileError(path, (error as Error).message);
  }
}
