#!/usr/bin/env node
// The `lets-expect` command.
import { existsSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { CompileError } from "../../compiler/diagnostics/render";
import { FileError } from "../../project/file-error";
import { check } from "../check/check";
import { expand } from "./expand";
import { UsageError } from "./usage-error";

const HELP = `Usage:
  lets-expect check [paths...]   Type-checks the specs at or under each path (default: this folder)
    -p, --project FILE           The tsconfig to use, in place of each spec's nearest
  lets-expect expand FILE        Prints the Jest test file that a spec becomes
    --names source|identifiers   The style of titles (default: source)

  -h, --help                     Prints this
  -v, --version                  Prints the version

Specs are run by Jest, with preset: "lets-expect".
`;

const OPTIONS = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
  project: { type: "string", short: "p" },
  names: { type: "string" },
} as const;

const WRONG_CALL = 2;
/** What `tsc --noEmit` exits with when it finds errors. */
const TYPE_ERRORS = 2;
const BROKEN_SPEC = 1;

async function run(): Promise<number> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const [command, ...paths] = positionals;
  if (values.help) return print(HELP);
  if (values.version)
    return print(`${JSON.parse(readFileSync(join(__dirname, "..", "package.json"), "utf8")).version}\n`);
  if (command === "check") {
    if (values.names) throw new UsageError("--names belongs to `expand`.");
    const errors = await check(paths.length > 0 ? paths : ["."], values.project && tsconfigAt(values.project));
    return print(errors.map((error) => `${error}\n`).join("")) || (errors.length > 0 ? TYPE_ERRORS : 0);
  }
  if (command !== "expand")
    throw new UsageError(command ? `There is no command \`${command}\`.` : "A command is missing.");
  const { names = "source" } = values;
  if (!paths[0] || paths.length > 1 || values.project)
    throw new UsageError("`expand` takes one file, and no --project.");
  if (names !== "source" && names !== "identifiers") throw new UsageError("--names is `source` or `identifiers`.");
  return print(expand(paths[0], names));
}

function print(text: string): number {
  process.stdout.write(text);
  return 0;
}

function tsconfigAt(path: string): string {
  const file = resolve(statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, "tsconfig.json") : path);
  if (!existsSync(file)) throw new UsageError(`There is no tsconfig at ${path}.`);
  return file;
}

function fail(error: NodeJS.ErrnoException): number {
  const isWrongCall = error instanceof UsageError || error.code?.startsWith("ERR_PARSE_ARGS");
  if (!isWrongCall && !(error instanceof CompileError) && !(error instanceof FileError)) throw error;
  process.stderr.write(`${error.message}\n${isWrongCall ? "See lets-expect --help.\n" : ""}`);
  return isWrongCall ? WRONG_CALL : BROKEN_SPEC;
}

// `lets-expect expand spec.lets | head` closes the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});
void run()
  .catch(fail)
  .then((code) => (process.exitCode = code));
