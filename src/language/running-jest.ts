// A project may hold packages of two majors of Jest. The ones that count are those that the running Jest has loaded.
import { createRequire } from "node:module";
import { join, sep } from "node:path";

const load = createRequire(__filename);

/** The folder of each copy of one of Jest's packages that this process has loaded. Empty outside Jest. */
export function loadedCopies(name: string): string[] {
  const build = join(sep, "node_modules", name, "build", sep);
  const files = Object.keys(load.cache).filter((file) => file.includes(build));
  return [...new Set(files.map((file) => join(file.slice(0, file.lastIndexOf(build)), "node_modules", name)))];
}

export function versionOf(packageFolder: string): string {
  return load(join(packageFolder, "package.json")).version;
}

export function majorOf(packageFolder: string): number {
  return Number.parseInt(versionOf(packageFolder));
}
