// The line that lets an editor read specs, and an `include` that covers them.
import { dirname } from "node:path";
import { parseTsconfig } from "get-tsconfig";
import { readJsonc } from "../../project/jsonc";
import { tsconfigFor } from "../../project/tsconfig";
import { majorOf, peerProblem } from "../peers";
import { ConfigText, type Value } from "./config-text";
import { exportedObject, propertyOf, stringsOf, withDefault } from "./config-tree";
import { CannotEdit } from "./draft";
import type { Plan } from "./plan";

const PLUGIN = { path: ["compilerOptions", "plugins"], entry: { name: "lets-expect/typescript-plugin" } };
const MAPPER = { path: ["contentMappers"], entry: { package: "lets-expect" } };

export function setUpTypeScript(plan: Plan, specFolder: string): void {
  const { project, draft, notes } = plan;
  const nearest = project.find(["tsconfig.json", "jsconfig.json"]);
  if (!nearest) return;
  // Without one of its own, a project gets the editor's TypeScript, which loads plugins.
  const version = project.versionOf("typescript") ?? "6";
  const problem = peerProblem("Checking a spec's types", "typescript", version);
  if (problem) return void notes.push(problem);
  if (/^7\.0\b/.test(version))
    return void notes.push(
      "An editor can't show the types in a spec with TypeScript 7.0. Install 7.1 or later, and run init again.",
    );

  const setting = majorOf(version) === 7 ? MAPPER : PLUGIN;
  const byHand = setting.path.reduceRight<Value>((inner, key) => ({ [key]: inner }), [setting.entry]);
  plan.editOrTell(nearest, [new ConfigText("{}", true).print(byHand)], () => {
    const tsconfig = tsconfigFor(specFolder)?.value;
    const path = tsconfig?.path ?? nearest;
    plan.checkCanLoadUs(dirname(path).startsWith(project.root) ? project.manifestPath : path);
    const edit = (change: (config: ConfigText) => string): void =>
      draft.write(path, change(new ConfigText(/^\s*$/.test(draft.read(path)) ? "{}\n" : draft.read(path), true)));
    const before = draft.read(path);
    // get-tsconfig follows `extends`, but by itself it reads only UTF-8, and says nothing of a syntax error.
    const inEffect = { ...parseTsconfig(path), ...readJsonc(path), compilerOptions: tsconfig?.compilerOptions };
    edit((config) => withEntry(config, setting, inEffect));
    for (const pattern of missingPatterns(inEffect.include ?? []))
      edit((config) => withInclude(config, pattern, inEffect.include ?? []));
    if (setting === MAPPER && draft.read(path) !== before)
      notes.push(
        "With `contentMappers`, `tsc` needs the flag --runExternalCode. Add it to the scripts that run `tsc`.",
      );
  });
}

/** A list replaces the one that it `extends`, so a new list starts with what is inherited. */
function withEntry(config: ConfigText, { path, entry }: typeof PLUGIN | typeof MAPPER, inEffect: object): string {
  const entries = path.reduce<unknown>((at, key) => (at as Record<string, unknown> | undefined)?.[key], inEffect) ?? [];
  if (!Array.isArray(entries)) throw new CannotEdit(`its \`${path.join(".")}\` is no list`);
  if (JSON.stringify(entries).includes(`"${Object.values(entry).join()}"`)) return config.text;
  const root = exportedObject(config);
  const own = path.reduce<Parameters<typeof propertyOf>[0]>((at, key) => propertyOf(at, key)?.value, root);
  if (own?.type === "ArrayExpression") return config.appended(own, () => config.print(entry));
  return withDefault(config, root, path, [...(entries as Value[]), entry]);
}

/** `src` covers specs, but `src/**\/*.ts` does not. A folder such as `.next` holds none. */
function missingPatterns(include: string[]): string[] {
  const folders = include.flatMap((pattern) => /^((?:.*\/)?)\*\.(?:test\.|spec\.)?tsx?$/.exec(pattern)?.[1] ?? []);
  const patterns = folders
    .filter((folder) => !/(^|\/)\.\w/.test(folder))
    .flatMap((folder) => [`${folder}*.lets`, `${folder}*.letsx`]);
  return [...new Set(patterns)].filter((pattern) => !include.includes(pattern));
}

function withInclude(config: ConfigText, pattern: string, inEffect: string[]): string {
  const root = exportedObject(config);
  const own = propertyOf(root, "include")?.value;
  if (own?.type !== "ArrayExpression") return withDefault(config, root, ["include"], [...inEffect, pattern]);
  return stringsOf(own).includes(pattern) ? config.text : config.appended(own, () => config.string(pattern));
}
