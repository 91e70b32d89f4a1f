import { isAbsolute, join } from "node:path";
import type { Config } from "@jest/types";
import type { ReadShared } from "../compiler/contract";
import { isRelative } from "../language/file-kinds";
import { findShared } from "../project/read-shared";
import { readSource } from "../project/read-source";
import type { Source } from "../compiler/source";

const IMPORTED = /\bfrom(?:\s|\/\*[^]*?\*\/|\/\/.*\n)*["']([^"'\n]+)["']/g;

/** Finds shared files as Jest will when the spec runs, through its settings for module names too. */
export function sharedReader(config: Config.ProjectConfig): ReadShared {
  return (specifier, importer) => {
    for (const name of mappedNames(specifier, config).flatMap((name) => inModuleFolders(name, config))) {
      const path = findShared(name, importer);
      if (path !== undefined) return readSource(path);
    }
    return undefined;
  };
}

function mappedNames(specifier: string, config: Config.ProjectConfig): string[] {
  for (const [pattern, targets] of config.moduleNameMapper) {
    const match = new RegExp(pattern).exec(specifier);
    if (match) return [targets].flat().map((target) => target.replace(/\$(\d+)/g, (_, group) => match[group] ?? ""));
  }
  return [specifier];
}

function inModuleFolders(name: string, config: Config.ProjectConfig): string[] {
  if (isRelative(name) || isAbsolute(name)) return [name];
  const named = config.moduleDirectories.filter((folder) => folder !== "node_modules");
  const folders = [...named, ...(config.modulePaths ?? [])];
  return [name, ...folders.map((folder) => join(isAbsolute(folder) ? "" : config.rootDir, folder, name))];
}

/**
 * Every shared file whose blocks may end up in this spec. It goes by the look of the text, so that a run on a warm cache
 * needs no parser. To list a file too many only costs a compilation.
 */
export function sharedFilesOf(spec: Source, readShared: ReadShared): Source[] {
  if (!/\b(include|behave_like)\b/.test(spec.text)) return [];
  const found = new Map([[spec.path, spec]]);
  for (const importer of found.values()) {
    for (const [, specifier = ""] of importer.text.matchAll(IMPORTED)) {
      const shared = readShared(specifier, importer.path);
      if (shared && !found.has(shared.path)) found.set(shared.path, shared);
    }
  }
  return [...found.values()].slice(1);
}
