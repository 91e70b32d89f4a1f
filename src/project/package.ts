import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { PathConditionsMap } from "resolve-pkg-maps";
import { cachedWhileLoading, isFile } from "./config-files";

/** What we read of a package.json, and the folder that holds it. */
export interface Package {
  folder: string;
  type?: string;
  babel?: unknown;
  imports?: PathConditionsMap;
}

/** The package that holds a folder. */
export const packageOf = cachedWhileLoading((folder): Package | undefined => {
  const path = join(folder, "package.json");
  if (!isFile(path)) return dirname(folder) === folder ? undefined : packageOf(dirname(folder));
  try {
    return { ...JSON.parse(readFileSync(path, "utf8").trim()), folder };
  } catch {
    return { folder }; // Jest reports a broken package.json itself.
  }
});
