import { createRequire } from "node:module";
import { join } from "node:path";
import { UsageError } from "../cli/usage-error";
import { installedVersion, peerProblem } from "../peers";

export interface ProjectJest {
  /** The script that `npx jest` runs. */
  bin: string;
  circus: string;
}

/** The Jest that is installed for the current folder. */
export function projectJest(): ProjectJest {
  const here = join(process.cwd(), "package.json");
  const problem = peerProblem("`lets-expect run`", "jest", installedVersion("jest", here));
  if (problem) throw new UsageError(problem);
  // Under pnpm a package sees only its own dependencies, so each step starts from the one before.
  const resolveEach = (...names: string[]): string =>
    names.reduce((from, name) => createRequire(from).resolve(name), here);
  return {
    bin: resolveEach("jest/bin/jest"),
    circus: resolveEach("jest", "@jest/core", "jest-config", "jest-circus/runner"),
  };
}
