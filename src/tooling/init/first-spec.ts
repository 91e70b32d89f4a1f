// A spec to start from, in a folder where Jest looks for tests.
import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { isLetsFile } from "../../language/file-kinds";
import { ConfigText } from "./config-text";
import { allNodes, exportedObject, propertyOf, stringsOf } from "./config-tree";
import { CannotEdit } from "./draft";
import { jestConfigPath } from "./jest";
import type { Plan } from "./plan";

const FIRST_SPEC = `// A first spec. \`expect\` names a subject, \`when\` sets variables, and each \`to\` is one test.
// Change a number and run it again, to see how a failure is reported.
expect(prices.reduce((sum, price) => sum + price, 0)) {
  let prices: number[] = [];

  to equal(0)
  when(prices = [3, 4]) to equal(7)
}
`;

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;

/** `src` if Jest looks there, and otherwise the first folder where it does. */
export function specFolder(plan: Plan): string {
  const path = jestConfigPath(plan.project);
  const setting = settingsIn(plan, path);
  const under = (folder: string, name: string): string => resolve(folder, name.replace(/^<rootDir>/, "./"));
  const rootDir = under(dirname(path), setting("rootDir")[0] ?? ".");
  const roots = setting("roots").map((name) => under(rootDir, name));
  const searched = roots.length > 0 ? roots : [rootDir];
  const candidates = [...searched.map((root) => (basename(root) === "src" ? root : join(root, "src"))), ...searched];
  return candidates.find(isFolder) ?? plan.project.root;
}

function settingsIn({ draft }: Plan, path: string): (key: string) => string[] {
  try {
    const config = new ConfigText(draft.read(path), path.endsWith(".json"));
    const nodes = allNodes(
      basename(path) === "package.json" ? propertyOf(exportedObject(config), "jest") : config.statements,
    );
    // The first object that has the key is the outermost.
    return (key) => stringsOf(nodes.map((node) => propertyOf(node, key)).find(Boolean)?.value);
  } catch (error) {
    if (error instanceof CannotEdit) return () => [];
    throw error;
  }
}

export function writeFirstSpec(plan: Plan, folder: string): void {
  if (hasSpec(plan.project.root)) return;
  const path = join(folder, "first.lets");
  plan.editOrTell(path, FIRST_SPEC.trimEnd().split("\n"), () => plan.draft.write(path, FIRST_SPEC));
}

function hasSpec(folder: string): boolean {
  try {
    return readdirSync(folder, { withFileTypes: true }).some((entry) =>
      entry.isDirectory()
        ? !/^(\.|node_modules$)/.test(entry.name) && hasSpec(join(folder, entry.name))
        : isLetsFile(entry.name),
    );
  } catch {
    // A folder that we may not read, such as a container's volume.
    return false;
  }
}
