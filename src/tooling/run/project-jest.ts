import { createRequire } from "node:module";
import { join } from "node:path";
import { UsageError } from "../cli/usage-error";

const OLDEST_JEST = 29;
const INSTALL = "Install Jest 29 or 30, for example with `npm install --save-dev jest@30`.";

export interface ProjectJest {
  /** The script that `npx jest` runs. */
  bin: string;
  circus: string;
}

/** The Jest that is installed for the current folder. */
export function projectJest(): ProjectJest {
  const manifest = findManifest();
  const fromJest = createRequire(manifest);
  const { version } = fromJest(manifest) as { version: string };
  if (parseInt(version) < OLDEST_JEST) throw new UsageError(`This project has Jest ${version}. ${INSTALL}`);
  // Under pnpm a package sees only its own dependencies, so each step starts from the one before.
  const circus = ["@jest/core", "jest-config", "jest-circus/runner"].reduce(
    (from, name) => createRequire(from).resolve(name),
    manifest,
  );
  return { bin: fromJest.resolve("jest/bin/jest"), circus };
}

function findManifest(): string {
  try {
    return createRequire(join(process.cwd(), "package.json")).resolve("jest/package.json");
  } catch {
    throw new UsageError(`Jest is not installed in ${process.cwd()} or a folder above it. ${INSTALL}`);
  }
}
