// Sets the preset where there is no Jest configuration, and wraps the one that there is.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type Node, unwrapped } from "../../compiler/inspect/facts";
import { isFile } from "../../project/config-files";
import { peerProblem } from "../peers";
import { ConfigText } from "./config-text";
import { allNodes, exportedObject, exportOf, propertyOf, stringsOf, withDefault } from "./config-tree";
import { CannotEdit } from "./draft";
import type { Plan } from "./plan";
import { manifestIn, type Project } from "./project";
import { wrapExport } from "./wrap-export";

const CONFIG_FILES = ["js", "ts", "mjs", "mts", "cjs", "cts", "json"].map((extension) => `jest.config.${extension}`);
const STRICT = { strict: true };

const BY_HAND = [
  'const { withLetsExpect } = require("lets-expect/config");',
  "",
  "module.exports = withLetsExpect(yourConfiguration, { strict: true });",
];

/** The file that `npm test` takes its configuration from. */
export function jestConfigPath({ root, manifest, manifestPath }: Project): string {
  const [, , named] =
    /\bjest\b[^&|;]*?\s(?:--config|-c)[= ]\s*(["']?)(.+?)\1(?=\s|$)/.exec(manifest.scripts?.test ?? "") ?? [];
  const candidates = [named, typeof manifest.jest === "string" ? manifest.jest : undefined, ...CONFIG_FILES];
  return candidates.flatMap((name) => (name ? [resolve(root, name)] : [])).find(isFile) ?? manifestPath;
}

export function setUpJest(plan: Plan): void {
  const { project } = plan;
  const version = project.versionOf("jest");
  const problem = version && peerProblem("lets-expect", "jest", version);
  if (problem) return void plan.notes.push(problem);
  if (!version) plan.missing.push("jest");
  const path = jestConfigPath(project);
  plan.jestIsReady = plan.editOrTell(path, BY_HAND, () => {
    const runner = /\b(react-scripts|craco|react-app-rewired) test\b/.exec(project.manifest.scripts?.test ?? "")?.[1];
    if (runner) throw new CannotEdit(`${runner} makes the Jest configuration`);
    if (basename(path) === "package.json") editManifest(plan, path);
    else if (path.endsWith(".json")) editJson(plan, path);
    else editScript(plan, path);
  });
}

function editManifest(plan: Plan, path: string): void {
  const { draft, project } = plan;
  const manifest = new ConfigText(draft.read(path), true);
  const root = exportedObject(manifest);
  const jest = propertyOf(root, "jest");
  // Without a configuration Jest still applies Babel's, which the preset would not.
  const usesBabel =
    project.manifest.babel || readdirSync(project.root).some((name) => /^(babel\.config\.|\.babelrc)/.test(name));
  if (!jest && !usesBabel)
    return draft.write(
      path,
      withDefault(manifest, root, ["jest"], { preset: "lets-expect", testEnvironmentOptions: STRICT }, true),
    );
  if (jest && hasOurPreset(jest.value))
    return draft.write(path, withDefault(manifest, jest.value, ["testEnvironmentOptions", "strict"], true, true));
  if (jest && jest.value.type !== "ObjectExpression") throw new CannotEdit("its `jest` names a file that is missing");

  // JSON can't call a function, and Jest refuses two configurations. So this one moves.
  const indent = jest ? manifest.indentAt(manifest.spanOf(jest).start) : "";
  const settings = jest ? manifest.slice(jest.value).replaceAll(`\n${indent}`, "\n") : "{}";
  moveToScript(plan, settings, join(dirname(path), "jest.config"), manifest.lineEnd);
  if (jest) draft.write(path, manifest.without(root, jest));
  if (/(--config|-c)[= ]\s*\S*package\.json/.test(Object.values(project.manifest.scripts ?? {}).join("\n")))
    throw new CannotEdit("a script names it as Jest's configuration");
}

function editJson(plan: Plan, path: string): void {
  const { draft, project } = plan;
  const config = new ConfigText(draft.read(path).trim() ? draft.read(path) : "{}", true);
  const object = exportedObject(config);
  if (hasOurPreset(object))
    return draft.write(path, withDefault(config, object, ["testEnvironmentOptions", "strict"], true));
  const moved = moveToScript(plan, config.text.trim(), path.replace(/\.json$/, ""), config.lineEnd);
  draft.remove(path);
  const mention = new RegExp(`(?<![\\w.-])${basename(path).replace(/[^\w-]/g, "\\$&")}(?![\\w.-])`, "g");
  draft.write(
    project.manifestPath,
    draft.read(project.manifestPath).replace(mention, () => basename(moved)),
  );
  plan.notes.push(
    `${project.shown(path)} becomes ${project.shown(moved)}. If your CI or your editor names that file, change it there too.`,
  );
}

/** Gives the path of the new file. */
function moveToScript({ draft, project }: Plan, settings: string, stem: string, lineEnd: string): string {
  const isModule = (manifestIn(dirname(stem)).type ?? project.manifest.type) === "module";
  const path = `${stem}.js`;
  if (existsSync(path)) throw new CannotEdit(`its settings would have to move to ${basename(path)}, which exists`);
  // The `;` goes before a comment that ends the JSON.
  const json = new ConfigText(settings, true);
  const { start, end } = json.spanOf(exportedObject(json));
  const exporting = `${isModule ? "export default" : "module.exports ="} `;
  const script = new ConfigText(
    `${json.edited({ start, end: start, text: exporting }, { start: end, end, text: ";" })}${lineEnd}`,
    false,
  );
  draft.write(path, wrapped(script, path));
  return path;
}

function editScript({ draft }: Plan, path: string): void {
  const config = new ConfigText(draft.read(path), false);
  const nodes = allNodes(config.statements);
  const call = nodes.find(
    (node) => node.type === "CallExpression" && /\bwithLetsExpect$/.test(config.slice(node.callee)),
  );
  const withPreset = nodes.find(hasOurPreset);
  if (call?.type === "CallExpression") {
    const [settings, options] = call.arguments;
    if (/\bstrict\b/.test(config.slice(call)) || !settings) return;
    const { end } = config.spanOf(settings.expression);
    if (options) draft.write(path, withDefault(config, unwrapped(options.expression), ["strict"], true));
    else draft.write(path, config.edited({ start: end, end, text: `, ${config.print(STRICT)}` }));
  } else if (withPreset) draft.write(path, withDefault(config, withPreset, ["testEnvironmentOptions", "strict"], true));
  else draft.write(path, wrapped(config, path));
}

function wrapped(config: ConfigText, path: string): string {
  const projects = allNodes(config.statements).flatMap((node) => propertyOf(node, "projects")?.value ?? []);
  const arePaths = (list: Node): boolean =>
    list.type === "ArrayExpression" && stringsOf(list).length === list.elements.length;
  if (projects.length > 0 && projects.every((list) => arePaths(list) || /getJestProjects/.test(config.slice(list))))
    throw new CannotEdit("each of its `projects` has a configuration of its own, and `init` has to run in each");
  const type = /ts$/.test(path) ? `import(${config.string("jest")}).Config` : undefined;
  const text = wrapExport(config, { from: "lets-expect/config", options: STRICT, type });
  // What we write has to be readable again.
  exportOf(new ConfigText(text, false));
  return text;
}

function hasOurPreset(object: Node): boolean {
  return stringsOf(propertyOf(object, "preset")?.value)[0] === "lets-expect";
}
