#!/usr/bin/env node
// The `lets-expect` command. It finds out which command is meant, and loads only that one.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { CompileError } from "../../compiler/diagnostics/render";
import { FileError } from "../../project/file-error";
import { HELP } from "./help";
import { UsageError } from "./usage-error";

/** Takes the arguments apart from the command's name, and gives the exit code. */
type Command = (args: string[]) => Promise<number> | number;

const COMMANDS = new Map<string, Command>([
  ["check", async (args) => (await import("./check.js")).runCheck(args)],
  ["expand", async (args) => (await import("./expand.js")).runExpand(args)],
  ["init", async (args) => (await import("./init.js")).runInit(args)],
  ["run", async (args) => (await import("./run.js")).runRun(args)],
]);

/** Options may stand before the command, so those with a value have to be known here: the value is no command. */
const OPTIONS = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
  project: { type: "string", short: "p" },
  names: { type: "string" },
} as const;

const WRONG_CALL = 2;
const BROKEN_SPEC = 1;

async function dispatch(args: string[]): Promise<number> {
  const { values, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  if (values.help) return print(HELP);
  if (values.version)
    return print(`${JSON.parse(readFileSync(join(__dirname, "..", "package.json"), "utf8")).version}\n`);
  const name = tokens.find((token) => token.kind === "positional");
  if (!name) throw new UsageError("A command is missing.");
  const command = COMMANDS.get(name.value);
  if (!command) throw new UsageError(`There is no command \`${name.value}\`.`);
  return command(args.toSpliced(name.index, 1));
}

function print(text: string): number {
  process.stdout.write(text);
  return 0;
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
void dispatch(process.argv.slice(2))
  .catch(fail)
  .then((code) => (process.exitCode = code));
