import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { isLetsFile } from "../../language/file-kinds";
import { UsageError } from "../cli/usage-error";

/** The specs and shared files at or under each path. */
export function findSpecs(paths: string[]): string[] {
  const found = paths.flatMap((path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new UsageError(`There is no file or folder ${path}.`);
    if (!stats.isDirectory() && !isLetsFile(path)) throw new UsageError(`${path} is no .lets or .letsx file.`);
    return stats.isDirectory() ? specsUnder(path) : [path];
  });
  if (found.length === 0) throw new UsageError(`There is no .lets or .letsx file under ${paths.join(", ")}.`);
  return [...new Set(found.map((path) => realpathSync(path)))].sort();
}

function specsUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return isLetsFile(entry.name) ? [path] : [];
    return entry.name === "node_modules" || entry.name.startsWith(".") ? [] : specsUnder(path);
  });
}
