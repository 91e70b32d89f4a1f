// The project's own typescript-eslint parses the linted text. For typed rules it is handed a program of ours, because
// its own would read shared files as TypeScript, would not know that `.letsx` is TSX, and would refuse a spec that
// the tsconfig's `include` does not cover.
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type { Linter } from "eslint";
import type * as TypeScript from "typescript";
import { tsconfigFor } from "../../project/tsconfig";
import { installedVersion, peerProblem, resolveThrough } from "../peers";
import { specsBeingLinted } from "./linted-spec";
import { moduleName, programWith } from "./program";

interface ParserOptions {
  filePath?: string;
  project?: string | string[] | boolean | null;
  projectService?: unknown;
  tsconfigRootDir?: string;
  [other: string]: unknown;
}

const PARSER = "@typescript-eslint/parser";
const PARSER_FILE = /[\\/]@typescript-eslint[\\/]parser[\\/]dist[\\/]index\.js$/;

/** The copy that the configuration has loaded comes first: a shared configuration may be the only one to depend on it. */
function findParser(spec: string): string | undefined {
  const loaded = Object.keys(createRequire(spec).cache).find((path) => PARSER_FILE.test(path));
  return loaded ?? resolveThrough([PARSER], spec) ?? resolveThrough(["typescript-eslint", PARSER], spec);
}

const found = new Map<string, string>();

function parserPath(spec: string): string | undefined {
  const path = found.get(dirname(spec)) ?? findParser(spec);
  if (path) found.set(dirname(spec), path);
  return path;
}

/** What has to be installed before this spec can be parsed. */
export function missingParser(spec: string): string | undefined {
  const path = parserPath(spec);
  return (
    peerProblem("Linting a spec", "typescript-eslint", path && installedVersion(PARSER, path)) ??
    peerProblem("Linting a spec", "typescript", installedVersion("typescript", path ?? spec))
  );
}

export function parseForESLint(text: string, options: ParserOptions = {}): Linter.ESLintParseResult {
  const filePath = resolve(options.filePath ?? "spec.lets");
  const path = parserPath(filePath);
  if (!path) throw new Error(missingParser(filePath));
  const load = createRequire(path);
  const theirs = load(path) as { parseForESLint: typeof parseForESLint };
  const spec = specsBeingLinted.get(options.filePath ?? "");
  // A plugin for imports parses other files with the parser of the one that it lints.
  if (spec?.text !== text) return theirs.parseForESLint(text, options);

  const name = moduleName(filePath, spec.typed.hasJsx);
  const untyped = { ...options, filePath: name, project: false, projectService: false, programs: undefined };
  if (!options.project && !options.projectService && !options.programs) return theirs.parseForESLint(text, untyped);
  const program = programWith(load("typescript") as typeof TypeScript, tsconfigOf(filePath, options), name, text);
  return theirs.parseForESLint(text, { ...untyped, programs: [program] });
}

function tsconfigOf(spec: string, { project, tsconfigRootDir = "." }: ParserOptions): string {
  const [named, ...others] = [project].flat();
  if (typeof named === "string" && others.length === 0 && !named.includes("*")) return resolve(tsconfigRootDir, named);
  const nearest = tsconfigFor(dirname(spec));
  if (!nearest) throw new Error("Typed rules need a tsconfig.json in this spec's folder or above it.");
  return nearest.value.path;
}
