// The tsconfig under which specs are checked: the user's, with the specs added.
import { dirname, join } from "node:path";
import { parseTsconfig, type TsConfigJsonResolved } from "get-tsconfig";
import { withSlashes } from "../types/typed-spec";
import type { Version } from "./engine";

export interface Project {
  /** Where the tsconfig that exists only in memory pretends to be. Beside the user's, so that its paths mean the same. */
  path: string;
  types: string[];
  text(specs: string[]): string;
}

const WITHOUT_TSCONFIG = {
  strict: true,
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  jsx: "react-jsx",
  esModuleInterop: true,
  skipLibCheck: true,
};
const CHECK_ONLY = {
  noEmit: true,
  composite: false,
  incremental: false,
  declaration: false,
  declarationMap: false,
  emitDeclarationOnly: false,
  tsBuildInfoFile: null,
  declarationDir: null,
};

export const folderOf = (tsconfig: string | undefined): string => (tsconfig ? dirname(tsconfig) : process.cwd());

function readTsconfig(path: string): TsConfigJsonResolved {
  try {
    return parseTsconfig(path);
  } catch {
    // TypeScript reads it too, and says what is wrong with it.
    return {};
  }
}

/** Before version 6, TypeScript loads every @types package unasked, and has no "*" for that. */
export function projectOf(tsconfig: string | undefined, { major, minor }: Version): Project {
  const own = tsconfig === undefined ? undefined : readTsconfig(tsconfig);
  const { files = [], include = own && !own.files ? ["**/*"] : [] } = own ?? {};
  // TypeScript refuses an option that it does not know, and this one came in 5.5.
  const checkOnly = major === 5 && minor < 5 ? CHECK_ONLY : { ...CHECK_ONLY, isolatedDeclarations: null };
  const compilerOptions = own ? checkOnly : { ...WITHOUT_TSCONFIG, ...checkOnly, types: major < 6 ? undefined : ["*"] };
  return {
    path: withSlashes(join(folderOf(tsconfig), "tsconfig.lets-expect.json")),
    types: own?.compilerOptions?.types ?? (own && major >= 6 ? [] : ["*"]),
    // The project's own files stay in, for the globals that they declare.
    text: (specs) =>
      JSON.stringify({ extends: tsconfig, compilerOptions, contentMappers: [], files: [...files, ...specs], include }),
  };
}
