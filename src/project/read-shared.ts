import { realpathSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, isAbsolute, resolve } from "node:path";
import type { ReadShared } from "../compiler/contract";
import { aliasTargets } from "./aliases";
import { isFile } from "./config-files";
import { isRelative, isSharedFile } from "../language/file-kinds";
import { readSource } from "./read-source";

/** Finds shared files by relative path, by the tsconfig's `paths` and `baseUrl`, and in packages. */
export const readShared: ReadShared = (specifier, importer) => {
  const path = findShared(specifier, importer);
  return path === undefined ? undefined : readSource(path);
};

export function findShared(specifier: string, importer: string): string | undefined {
  if (isBuiltin(specifier)) return undefined;
  const folder = dirname(importer);
  const isPath = isRelative(specifier) || isAbsolute(specifier);
  const places = isPath ? [resolve(folder, specifier)] : aliasTargets(specifier, folder);
  const file = places.flatMap(withExtensions).filter(isSharedFile).find(isFile);
  if (file !== undefined) return realpathSync(file);
  return isPath ? undefined : findInPackage(specifier, importer);
}

function findInPackage(specifier: string, importer: string): string | undefined {
  const packages = createRequire(resolve(importer));
  for (const name of withExtensions(specifier)) {
    try {
      const file = packages.resolve(name);
      if (isSharedFile(file)) return file;
    } catch {
      // Not under this name.
    }
  }
  return undefined;
}

function withExtensions(name: string): string[] {
  return name.endsWith(".shared") ? [name, `${name}.lets`, `${name}.letsx`] : [name];
}
