// Shares specs out among a configuration's inline `projects`, so that each spec runs once.
import { resolve } from "node:path";
import type { Config } from "jest";
import type { LetsExpectOptions } from "../transform/options";
import { LETS_FILE } from "../language/file-kinds";
import { addSpecs } from "./add-specs";
import { folderPattern } from "./jest-settings";

type Projects = NonNullable<Config["projects"]>;

interface OwnedFolder {
  project: Config;
  folder: string;
}

export function addSpecsToProjects(projects: Projects, root: string, options: LetsExpectOptions): Projects {
  const inline = projects.filter((project): project is Config => typeof project !== "string" && runsTests(project));
  if (inline.length === 0) {
    console.warn(
      "lets-expect: these projects have configurations of their own. Call withLetsExpect in those, not here.",
    );
  }
  const deepestFirst = (owned: OwnedFolder[]): OwnedFolder[] => owned.sort((a, b) => b.folder.length - a.folder.length);
  const ownedFolders = (folders: (project: Config, root: string) => string[]): OwnedFolder[] =>
    inline.flatMap((project) => folders(project, rootOf(project, root)).map((folder) => ({ project, folder })));
  const owned = [...deepestFirst(ownedFolders(testFolders)), ...deepestFirst(ownedFolders(rootFolders))];

  return projects.map((project) => {
    if (typeof project === "string" || !inline.includes(project)) return project;
    const config = addSpecs(project, rootOf(project, root), options);
    if (namesSpecs(project))
      return {
        ...config,
        ...(project.testMatch ? { testMatch: project.testMatch } : { testRegex: project.testRegex }),
      };
    const ignored = inline.some(namesSpecs) ? [LETS_FILE] : othersSpecs(project, owned);
    return { ...config, testPathIgnorePatterns: [...(config.testPathIgnorePatterns ?? []), ...ignored] };
  }) as Projects;
}

export function rootOf({ rootDir = "." }: Config, parent: string): string {
  return inRoot(rootDir, parent);
}

function inRoot(path: string, root: string): string {
  return resolve(root, path.replace(/^<rootDir>/, "./"));
}

/** A project with another runner lints or checks its files. */
function runsTests({ runner }: Config): boolean {
  return !/eslint|prettier|tsc|tsd|stylelint/.test(String(runner));
}

/** If any project does, the user has shared the specs out already. */
function namesSpecs({ testMatch = [], testRegex = [] }: Config): boolean {
  return [testMatch, testRegex].flat().some((pattern) => /\.lets/.test(pattern));
}

function rootFolders({ roots = ["."] }: Config, root: string): string[] {
  return roots.map((folder) => inRoot(folder, root));
}

/** Where the project's tests lie: the fixed start of each `testMatch`, or else its roots. */
function testFolders(project: Config, root: string): string[] {
  const starts = [project.testMatch ?? []].flat().map((glob) => /^<rootDir>(?:\/[^/*?{([]+(?=\/))+/.exec(glob)?.[0]);
  const folders = starts.filter((start) => start !== undefined).map((start) => inRoot(start, root));
  return folders.length > 0 ? folders : rootFolders(project, root);
}

/** Patterns for the specs whose nearest owner is another project's. */
function othersSpecs(project: Config, owned: OwnedFolder[]): string[] {
  const patterns = owned.flatMap((owner, index) => {
    if (owner.project === project) return [];
    const earlier = owned.slice(0, index).filter((other) => other.project === project);
    const unlessOwn = earlier.map(({ folder }) => `(?!${folderPattern(folder)})`).join("");
    return `^${unlessOwn}${folderPattern(owner.folder)}.*${LETS_FILE}`;
  });
  return [...new Set(patterns)];
}
