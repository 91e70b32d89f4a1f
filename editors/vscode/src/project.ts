// Finds a spec's project and its tools. It only reads files, and reads them each time, so a new install counts at once.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";

const TOOLS = {
  "lets-expect": { oldest: "0.2.0", install: "Install lets-expect 0.2.0 or later." },
  prettier: { oldest: "3.0.0", install: "Install Prettier 3, with `npm install --save-dev prettier@3`." },
};

const JEST_CONFIGS = ["js", "ts", "mjs", "mts", "cjs", "cts", "json"].map((extension) => `jest.config.${extension}`);

interface Manifest {
  name?: string;
  version?: string;
  jest?: unknown;
  scripts?: { test?: string };
}

/** Its message starts with the version to install, since a notification shows only the start. */
export class MissingTool extends Error {}

/** The real folder of the package, as code in `folder` would find it. Throws a MissingTool. */
export function findTool(name: keyof typeof TOOLS, folder: string): string {
  const { oldest, install } = TOOLS[name];
  const home = upFrom(folder)
    .flatMap((each) => [join(each, "node_modules", name), each])
    .find((each) => manifestIn(each)?.name === name);
  if (!home) throw new MissingTool(`${install} It was not found in ${folder} or a folder above it.`);
  const { version = "0.0.0" } = manifestIn(home) ?? {};
  if (version.localeCompare(oldest, "en", { numeric: true }) < 0)
    throw new MissingTool(`${install} The project has ${version}, which is too old.`);
  return realpathSync(home);
}

/** Where Jest is started for a spec: the nearest folder with a Jest configuration, or else with a package.json. */
export function jestFolderOf(spec: string): string {
  const folders = upFrom(dirname(spec));
  const isConfigured = (folder: string): boolean =>
    JEST_CONFIGS.some((name) => existsSync(join(folder, name))) || manifestIn(folder)?.jest !== undefined;
  return folders.find(isConfigured) ?? folders.find(manifestIn) ?? dirname(spec);
}

/** Jest runs ES modules only with this flag, so a project that needs it has it in its `test` script. */
export function nodeFlagsOf(folder: string): string[] {
  return ["--experimental-vm-modules"].filter((flag) => manifestIn(folder)?.scripts?.test?.includes(flag));
}

export function upFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...upFrom(dirname(folder))];
}

function manifestIn(folder: string): Manifest | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  } catch {
    return undefined;
  }
}
