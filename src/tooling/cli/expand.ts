import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { compile } from "../../compiler/compile";
import type { CompileOptions } from "../../compiler/contract";
import { CompileError } from "../../compiler/diagnostics/render";
import { isLetsFile } from "../../language/file-kinds";
import { readShared } from "../../project/read-shared";
import { readSource } from "../../project/read-source";
import { UsageError } from "./usage-error";

const OPTIONS = { names: { type: "string", default: "source" }, strict: { type: "boolean" } } as const;

/** `lets-expect expand FILE` prints the Jest test file that a spec becomes. */
export function runExpand(args: string[]): number {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [path, ...others] = positionals;
  const { names, strict } = values;
  if (!path || others.length > 0) throw new UsageError("`expand` takes one file.");
  if (names !== "source" && names !== "identifiers") throw new UsageError("--names is `source` or `identifiers`.");
  process.stdout.write(expand(path, { names, strict }));
  return 0;
}

/** Throws a CompileError. */
function expand(path: string, options: Pick<CompileOptions, "names" | "strict">): string {
  if (!isLetsFile(path)) throw new UsageError(`${path} is no .lets or .letsx file.`);
  if (!existsSync(path)) throw new UsageError(`There is no file ${path}.`);
  const compiled = compile(readSource(resolve(path)), {
    ...options,
    readShared,
    standsAlone: true,
    topLevelMayAwait: true,
  });
  if (Array.isArray(compiled)) throw new CompileError(compiled, (each) => relative(process.cwd(), each));
  return compiled.text.text;
}
