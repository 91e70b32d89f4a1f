// `lets-expect check [paths...]`
import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { check } from "../check/check";
import { UsageError } from "./usage-error";

const OPTIONS = {
  project: { type: "string", short: "p" },
  strict: { type: "boolean" },
  names: { type: "string" },
} as const;

/** What `tsc --noEmit` exits with when it finds errors. */
const TYPE_ERRORS = 2;

/** `args` are the arguments without the command's name. Gives the exit code. */
export async function runCheck(args: string[]): Promise<number> {
  const { values, positionals: paths } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.names) throw new UsageError("--names belongs to `expand`.");
  const tsconfig = values.project && tsconfigAt(values.project);
  const errors = await check(paths.length > 0 ? paths : ["."], { tsconfig, strict: values.strict === true });
  process.stdout.write(errors.map((error) => `${error}\n`).join(""));
  return errors.length > 0 ? TYPE_ERRORS : 0;
}

function tsconfigAt(path: string): string {
  const file = resolve(statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, "tsconfig.json") : path);
  if (!existsSync(file)) throw new UsageError(`There is no tsconfig at ${path}.`);
  return file;
}
