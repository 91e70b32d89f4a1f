// What `init` can tell of a project by reading its files.
import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { isFile } from "../../project/config-files";
import { readJsonc } from "../../project/jsonc";
import { UsageError } from "../cli/usage-error";
import { installedVersion } from "../peers";

interface Manifest {
  type?: string;
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  packageManager?: string;
  workspaces?: unknown;
  jest?: unknown;
  babel?: unknown;
  prettier?: unknown;
  eslintConfig?: unknown;
}

const LOCKFILES = {
  "pnpm-lock.yaml": "pnpm",
  "pnpm-workspace.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun",
  "bun.lockb": "bun",
};

/** Stands for a range without a number, such as `latest` or `catalog:`. */
const RECENT = "999";

export class Project {
  /** The folder of the nearest package.json. */
  readonly root: string;
  readonly manifestPath: string;
  readonly manifest: Manifest;
  /** The top of the workspace that the package belongs to, if there is one. */
  readonly workspace: string | undefined;

  constructor(private readonly cwd: string) {
    const root = foldersFrom(cwd).find((folder) => isFile(join(folder, "package.json")));
    if (!root) throw new UsageError("There is no package.json here or above. Make one with `npm init`, and try again.");
    this.root = root;
    this.manifestPath = join(root, "package.json");
    this.manifest = manifestIn(root);
    this.workspace = foldersFrom(root).find(
      (folder) => isFile(join(folder, "pnpm-workspace.yaml")) || manifestIn(folder).workspaces,
    );
  }

  /** Where the package's tools look for their configuration: its own folder, and those up to the top of its workspace. */
  get folders(): string[] {
    const all = foldersFrom(this.root);
    return all.slice(0, all.indexOf(this.workspace ?? this.root) + 1);
  }

  get packageManager(): string {
    const declared = /^\w+/.exec(manifestIn(this.workspace ?? this.root).packageManager ?? "")?.[0];
    return declared ?? Object.entries(LOCKFILES).find(([name]) => this.find([name]))?.[1] ?? "npm";
  }

  /** The installed version, or else the one that a package.json asks for. */
  versionOf(name: string): string | undefined {
    const ranges = this.folders
      .map(manifestIn)
      .map((each) => ({ ...each.dependencies, ...each.devDependencies })[name]);
    const range = ranges.find((each) => each !== undefined);
    return versionSeenFrom(name, this.root) ?? (range && (/\d[\d.]*/.exec(range)?.[0] ?? RECENT));
  }

  /** The nearest of these files. */
  find(names: string[], folders = this.folders): string | undefined {
    return folders.flatMap((folder) => names.map((name) => join(folder, name))).find((path) => existsSync(path));
  }

  /** A path as the user would type it. */
  shown(path: string): string {
    return relative(this.cwd, path).replaceAll(sep, "/") || ".";
  }
}

/** pnpm gives its commands a NODE_PATH with every package in it. The project's own imports can't count on that. */
export function versionSeenFrom(name: string, folder: string): string | undefined {
  const isSeen =
    process.versions.pnp ?? foldersFrom(folder).some((each) => existsSync(join(each, "node_modules", name)));
  return isSeen ? installedVersion(name, join(folder, "package.json")) : undefined;
}

export function manifestIn(folder: string): Manifest {
  const path = join(folder, "package.json");
  return isFile(path) ? readJsonc(path) : {};
}

export function foldersFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersFrom(dirname(folder))];
}
