import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import type { TitleStyle } from "../../language/titles";
import { compile } from "../../compiler/compile";
import { CompileError } from "../../compiler/diagnostics/render";
import { isLetsFile } from "../../language/file-kinds";
import { readShared } from "../../project/read-shared";
import { readSource } from "../../project/read-source";
import { UsageError } from "./usage-error";

/** The Jest test file that a spec becomes. Throws a CompileError. */
export function expand(path: string, names: TitleStyle): string {
  if (!isLetsFile(path)) throw new UsageError(`${path} is no .lets or .letsx file.`);
  if (!existsSync(path)) throw new UsageError(`There is no file ${path}.`);
  const compiled = compile(readSource(resolve(path)), { names, readShared, standsAlone: true, topLevelMayAwait: true });
  if (Array.isArray(compiled)) throw new CompileError(compiled, (each) => relative(process.cwd(), each));
  return compiled.text.text;
}
