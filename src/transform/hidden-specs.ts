// A project's own `testMatch` or `moduleFileExtensions` replaces the preset's, and Jest then skips specs without a word.
import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import type { Config } from "@jest/types";
import { isLetsFile, isSharedFile } from "../language/file-kinds";

const checkedProjects = new Set<string>();

export function warnOfHiddenSpecs(config: Config.ProjectConfig): void {
  if (checkedProjects.has(config.id) || (process.env.JEST_WORKER_ID ?? "1") !== "1") return;
  checkedProjects.add(config.id);
  const setting = settingThatHides(config);
  const spec = setting && firstSpec(config.roots);
  if (!spec) return;
  process.stderr.write(
    `lets-expect: ${relative(config.rootDir, spec)} does not run, because your ${setting} leaves specs out. ` +
      `Wrap the configuration in withLetsExpect from "lets-expect/config".\n`,
  );
}

function settingThatHides({ moduleFileExtensions, testMatch, testRegex }: Config.ProjectConfig): string | undefined {
  const mayMatchSpecs = [...testMatch, ...testRegex].some((pattern) => /lets|\*$/.test(String(pattern)));
  if (!mayMatchSpecs) return testRegex.length > 0 ? "testRegex" : "testMatch";
  return moduleFileExtensions.includes("lets") ? undefined : "moduleFileExtensions";
}

function firstSpec(roots: string[]): string | undefined {
  const folders = [...roots];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (isLetsFile(path) && !isSharedFile(path)) return path;
      if (entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name)) folders.push(path);
    }
  }
  return undefined;
}

function entriesOf(folder: string): { name: string; isDirectory(): boolean }[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return []; // Jest can't see into it either.
  }
}
