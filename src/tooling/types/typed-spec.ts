// What the content mapper, the tsserver plugin and `lets-expect check` all do to a spec.
import { join, sep } from "node:path";
import { compileTypes, type TypedSpec } from "../../compiler/compile-types";
import type { ReadShared } from "../../compiler/contract";
import type { TypedOptions } from "../../compiler/emit/types/options";
import { FileError } from "../../project/file-error";
import { readShared as readFromDisk } from "../../project/read-shared";
import type { Source } from "../../compiler/source";
import { resolveThrough } from "../peers";

export interface Checker extends Pick<TypedOptions, "forEditor" | "borrowsNames" | "strict" | "findsShared"> {
  /** The `types` of the project's compiler options, or their default. */
  types: string[];
  /** What follows the path of a shared file in an import of it. */
  sharedSuffix: string;
  /** Stands in for reading the disk, since an editor may hold a newer text. */
  readShared?: ReadShared;
  onShared?(shared: Source): void;
}

export const withSlashes = (path: string): string => path.replaceAll(sep, "/");

/** By its path, so that it is found under any `moduleResolution`, and need be no export. */
const SPEC_TYPES = withSlashes(join(__dirname, "types", "tooling", "types", "spec-types.js"));

export function typedSpec(source: Source, checker: Checker): TypedSpec {
  const { types, sharedSuffix, readShared = readIfDecodable, onShared, ...options } = checker;
  return compileTypes(source, {
    ...options,
    readShared(specifier, importer) {
      const shared = readShared(specifier, importer);
      if (shared) onShared?.(shared);
      return shared;
    },
    specTypes: SPEC_TYPES,
    specifierOf: ({ path }) => withSlashes(path) + sharedSuffix,
    jestTypes: jestTypes(types, source.path),
  });
}

/** Each of these declares Jest's globals, or refers to the package that does. */
const WITH_JEST_GLOBALS = ["jest", "@types/jest", "@testing-library/jest-dom", "jest-extended", "*"];

/** Where the types of Jest's matchers are, unless they are global. */
export function jestTypes(types: string[], spec: string): string | undefined {
  if (types.some((name) => WITH_JEST_GLOBALS.includes(name)) && resolveThrough(["@types/jest/package.json"], spec))
    return undefined;
  if (resolveThrough(["@jest/globals"], spec)) return "@jest/globals";
  // pnpm shows a project only its direct dependencies.
  return withSlashes(resolveThrough(["jest", "@jest/core", "jest-runtime", "@jest/globals"], spec) ?? "@jest/globals");
}

export function readIfDecodable(specifier: string, importer: string): Source | undefined {
  try {
    return readFromDisk(specifier, importer);
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}
