// What the content mapper and `lets-expect check` both do to a spec.
import { createRequire } from "node:module";
import { join, sep } from "node:path";
import { compileTypes, type TypedSpec } from "../../transform/compile-types";
import { FileError } from "../../transform/project/file-error";
import { readShared } from "../../transform/project/read-shared";
import type { Source } from "../../transform/source";

export interface Checker {
  /** The `types` of the project's compiler options. */
  types: string[] | undefined;
  /** What follows the path of a shared file in an import of it. */
  sharedSuffix: string;
  forEditor: boolean;
  onShared?(shared: Source): void;
}

export const withSlashes = (path: string): string => path.replaceAll(sep, "/");

/** By its path, so that it is found under any `moduleResolution`, and need be no export. */
const SPEC_TYPES = withSlashes(join(__dirname, "types", "tooling", "types", "spec-types.js"));

export function typedSpec(source: Source, { types, sharedSuffix, forEditor, onShared }: Checker): TypedSpec {
  return compileTypes(source, {
    readShared(specifier, importer) {
      const shared = readIfDecodable(specifier, importer);
      if (shared) onShared?.(shared);
      return shared;
    },
    specTypes: SPEC_TYPES,
    specifierOf: ({ path }) => withSlashes(path) + sharedSuffix,
    hasJestGlobals: hasJestGlobals(types, source.path),
    forEditor,
  });
}

export function hasJestGlobals(types: string[] | undefined, spec: string): boolean {
  return types && !types.includes("*") ? types.includes("jest") : canFind("@types/jest/package.json", spec);
}

function readIfDecodable(specifier: string, importer: string): Source | undefined {
  try {
    return readShared(specifier, importer);
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

function canFind(specifier: string, from: string): boolean {
  try {
    return Boolean(createRequire(from).resolve(specifier));
  } catch {
    return false;
  }
}
