// Jest tells neither a preset nor a configuration file where the project lies.
import { basename, dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { isFile } from "../project/config-files";

/** Follows the command line as Jest does. */
export function rootOfCommand(): string {
  const options = { rootDir: { type: "string" }, config: { type: "string", short: "c" } } as const;
  const { rootDir, config } = parseArgs({ options, strict: false }).values;
  if (typeof rootDir === "string") return resolve(rootDir);
  return typeof config === "string" && isFile(config) ? dirname(resolve(config)) : process.cwd();
}

/** The folder of the configuration file that is calling us. */
export function rootOfCaller(): string {
  const file = callers().find((path) => /^jest\..*config.*\.[cm]?[jt]s$/.test(basename(path)));
  return file === undefined ? rootOfCommand() : dirname(file.startsWith("file:") ? fileURLToPath(file) : file);
}

function callers(): string[] {
  const { prepareStackTrace } = Error;
  try {
    Error.prepareStackTrace = (_, sites) => sites.map((site) => site.getFileName() ?? "");
    return new Error().stack as unknown as string[];
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}
