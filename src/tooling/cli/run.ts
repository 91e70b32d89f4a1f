// `lets-expect run FILE[:LINE]... [Jest's flags]`
import { join } from "node:path";
import { projectJest } from "../run/project-jest";
import { closeRequest, type RequestedFile, writeRequest } from "../run/request";
import { requestedFiles } from "../run/requested-files";
import { UsageError } from "./usage-error";

const SPEC_ARGUMENT = /^[^-].*\.letsx?(:\d+){0,2}$/s;

/** Jest runs in this process, so that it has the terminal, the debugger and Node's flags. It sets the exit code. */
export function runRun(args: string[]): number {
  // After a flag, a word may be that flag's value, so only a spec counts as a file there.
  const firstFlag = args.findIndex((arg) => arg.startsWith("-"));
  const isFile = (arg: string, index: number): boolean => firstFlag < 0 || index < firstFlag || SPEC_ARGUMENT.test(arg);
  const files = requestedFiles(args.filter(isFile));
  const flags = args.filter((arg, index) => !isFile(arg, index) && arg !== "--");
  const has = (pattern: RegExp): boolean => flags.some((flag) => pattern.test(flag));
  if (files.length === 0) throw new UsageError("`run` needs a file, as in `lets-expect run cart.lets:12`.");
  if (has(/^--test-?runner\b/i)) throw new UsageError("`run` works with jest-circus only. Leave out --testRunner.");

  const { bin, circus } = projectJest();
  writeRequest({ circus, files });
  process.on("exit", () => {
    const started = closeRequest();
    if (started.length > 0 && !has(/^(--(watch|watch-?all|shard|bail)\b|-b$)/i)) reportLeftOut(files, started);
  });

  const own = ["--testRunner", join(__dirname, "run-selected.js")];
  if (!has(/^--pass-?with-?no-?tests\b/i)) own.push("--passWithNoTests=false");
  if (isDebugged() && !has(/^(--(run-?in-?band|max-?workers)\b|-[iw])/i)) own.push("--runInBand");
  process.argv = [process.execPath, bin, ...files.map(({ path }) => path), "--runTestsByPath", ...own, ...flags];
  module.require(bin);
  return 0;
}

/** Jest passes over a path that its configuration does not match, and says so only if that leaves no file at all. */
function reportLeftOut(files: RequestedFile[], started: string[]): void {
  for (const { name } of files.filter(({ path }) => !started.includes(path))) {
    process.stderr.write(
      `Jest did not run ${name}. Check roots, testMatch and testPathIgnorePatterns in its configuration.\n`,
    );
    process.exitCode = 1;
  }
}

function isDebugged(): boolean {
  return process.features.inspector && module.require("node:inspector").url() !== undefined;
}
