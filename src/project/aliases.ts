import { isAbsolute, join } from "node:path";
import { createPathsMatcher } from "get-tsconfig";
import { isInstalled, isRelative } from "../language/file-kinds";
import { swcrcFor } from "./swcrc";
import { subpathTargets } from "./subpath-imports";
import { tsconfigsOfFolder } from "./tsconfig";

const REQUIRE_CONDITIONS = ["require", "node", "default"];

/** The places that the project's `paths`, `baseUrl` and `imports` offer for an import in `folder`, best first. */
export function aliasTargets(specifier: string, folder: string, conditions = REQUIRE_CONDITIONS): string[] {
  if (isRelative(specifier) || isAbsolute(specifier) || isInstalled(folder)) return [];
  const targets = [
    ...tsconfigsOfFolder(folder).flatMap((tsconfig) => tsconfig.aliases(specifier)),
    ...swcrcTargets(specifier, folder),
    ...subpathTargets(specifier, folder, conditions),
  ];
  // `paths` also serves to replace a package's types, and those can't run.
  return targets.filter((target) => !/\.d\.[cm]?ts$/.test(target));
}

function swcrcTargets(specifier: string, folder: string): string[] {
  const { baseUrl, paths } = swcrcFor(join(folder, "any.ts"))?.value?.jsc ?? {};
  if (baseUrl === undefined) return [];
  const config = { compilerOptions: { baseUrl: ".", paths } };
  return createPathsMatcher({ path: join(baseUrl, ".swcrc"), config })?.(specifier) ?? [];
}
