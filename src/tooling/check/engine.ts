// The user's own TypeScript, shown files that exist only in memory. Versions 5 and 6 have one interface, and 7 another.
import { createRequire } from "node:module";
import { join } from "node:path";
import { UsageError } from "../cli/usage-error";
import { classicEngine } from "./classic-engine";
import { nativeEngine } from "./native-engine";

export interface Job {
  /** By path, with forward slashes. The tsconfig is one of them. */
  files: Map<string, string>;
  tsconfig: string;
  /** The files to check. */
  checked: string[];
}

export interface RawError {
  file?: string;
  start: number;
  code: number;
  /** With each further line indented, as tsc prints it. */
  message: string;
}

/** Gives the errors in the checked files and in the project's settings. */
export type Engine = (job: Job) => RawError[];

export async function loadEngine(folder: string): Promise<{ engine: Engine; major: number }> {
  const load = createRequire(join(folder, "package.json"));
  let version: string;
  try {
    version = (load("typescript/package.json") as { version: string }).version;
  } catch {
    throw new UsageError(
      "`lets-expect check` uses your project's TypeScript, and found none. Install it: npm install --save-dev typescript",
    );
  }
  const major = parseInt(version);
  if (major < 5) throw new UsageError(`\`lets-expect check\` needs TypeScript 5 or later, and found ${version}.`);
  return { engine: major < 7 ? classicEngine(load("typescript")) : await nativeEngine(load, version), major };
}
