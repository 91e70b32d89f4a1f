// Names the plugin in Prettier's configuration, in any of its formats.
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import type * as Prettier from "prettier";
import type { Node } from "../../compiler/inspect/facts";
import { isFile } from "../../project/config-files";
import { peerProblem } from "../peers";
import { ConfigText } from "./config-text";
import { exportedObject, propertyOf, withDefault } from "./config-tree";
import { CannotEdit } from "./draft";
import type { Plan } from "./plan";
import { foldersFrom, manifestIn } from "./project";
import { lineEndOf } from "./saved-text";

const PLUGIN = "lets-expect/prettier";
const SCRIPTS = ["js", "ts", "mjs", "mts", "cjs", "cts"].flatMap((each) => [
  `.prettierrc.${each}`,
  `prettier.config.${each}`,
]);
/** In the order in which Prettier looks for them. */
const CONFIG_FILES = ["", ".json", ".yaml", ".yml", ".json5"]
  .map((each) => `.prettierrc${each}`)
  .concat(SCRIPTS, ".prettierrc.toml");

export function setUpPrettier(plan: Plan): void {
  const { project, draft } = plan;
  const found = foldersFrom(project.root)
    .flatMap((folder) =>
      [...(manifestIn(folder).prettier ? ["package.json"] : []), ...CONFIG_FILES].map((name) => join(folder, name)),
    )
    .find(isFile);
  const version = project.versionOf("prettier");
  // A configuration that names a plugin which can't be loaded stops Prettier for every file.
  if (!version) return;
  const problem = peerProblem("Formatting a spec", "prettier", version);
  if (problem) return void plan.notes.push(problem);

  const path = found ?? join(project.root, ".prettierrc.json");
  const usesPnp = project.find([".pnp.cjs"]) !== undefined;
  const byHand = usesPnp
    ? `plugins: [require.resolve("${PLUGIN}")] // in prettier.config.cjs`
    : `"plugins": ["${PLUGIN}"]`;
  plan.editOrTell(path, [byHand], () => {
    const text = draft.read(path);
    if (text.includes(PLUGIN)) return;
    if (usesPnp) throw new CannotEdit("Prettier can't find a plugin by its name under Yarn's Plug'n'Play");
    plan.checkCanLoadUs(path);
    draft.write(path, withPlugin(found ? text : "{}\n", basename(path)));
  });
}

function withPlugin(text: string, name: string): string {
  if (name.endsWith(".toml")) return inToml(text);
  const looksLikeJson = /^\s*[{/]/.test(text);
  if (/\.ya?ml$|^\.prettierrc$/.test(name) && !looksLikeJson) return inYaml(text);
  const config = new ConfigText(text, !/\.[cm]?[jt]s$/.test(name));
  const root = exportedObject(config);
  const settings: Node | undefined = name === "package.json" ? propertyOf(root, "prettier")?.value : root;
  const plugins = propertyOf(settings, "plugins")?.value;
  // First, since some plugins have to be the last.
  if (plugins?.type === "ArrayExpression") return config.prepended(plugins, config.string(PLUGIN));
  if (plugins || !settings) throw new CannotEdit("its `plugins` are not written as a list");
  return withDefault(config, settings, ["plugins"], [PLUGIN], name === "package.json");
}

const NOT_PLAIN = "it is not a plain list of settings";

function inYaml(text: string): string {
  const lineEnd = lineEndOf(text);
  const block = /^plugins:[ \t]*(?:#.*)?(?=(?:\s*#.*)*\s*?^([ \t]*)- )/m.exec(text);
  if (block) return insertAfter(text, block, `${lineEnd}${block[1]}- ${PLUGIN}`);
  const flow = /^plugins:\s*\[(?=(\s*\])?)/m.exec(text);
  if (flow) return insertAfter(text, flow, `"${PLUGIN}"${flow[1] === undefined ? ", " : ""}`);
  const settings = text.replace(/^\s*#.*|^---\s*$/gm, "");
  const isMapping = settings.trim() === "" || /^(?:\s*[\r\n])?\w+:/.test(settings);
  if (!isMapping || /^(["']?plugins\b|\.\.\.|<<)/m.test(settings)) throw new CannotEdit(NOT_PLAIN);
  return `${text}${/(^|[\r\n])$/.test(text) ? "" : lineEnd}plugins:${lineEnd}  - ${PLUGIN}${lineEnd}`;
}

function inToml(text: string): string {
  const [topLevel = ""] = text.split(/^\s*\[/m);
  const list = /^plugins\s*=\s*\[(?=(\s*\])?)/m.exec(topLevel);
  if (list) return insertAfter(text, list, `"${PLUGIN}"${list[1] === undefined ? ", " : ""}`);
  if (/^\s*["']?plugins\b/m.test(topLevel)) throw new CannotEdit(NOT_PLAIN);
  // Below a table's header it would belong to that table.
  return `plugins = ["${PLUGIN}"]${lineEndOf(text)}${text}`;
}

function insertAfter(text: string, match: RegExpExecArray, inserted: string): string {
  const at = match.index + match[0].length;
  return text.slice(0, at) + inserted + text.slice(at);
}

/** Gives new files the project's style, so that its `prettier --check` still passes. */
export async function formatNewFiles({ project, draft }: Plan): Promise<void> {
  const load = createRequire(project.manifestPath);
  for (const { path } of draft.changes.filter(({ before }) => !before)) {
    try {
      const prettier = load("prettier") as typeof Prettier;
      const style = await prettier.resolveConfig(path, { editorconfig: true });
      const plugins = [load.resolve(PLUGIN)];
      draft.write(path, await prettier.format(draft.read(path), { ...style, plugins, filepath: path }));
    } catch {
      // There is no Prettier that works, so there is no style to follow.
    }
  }
}
