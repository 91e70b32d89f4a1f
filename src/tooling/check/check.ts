// `lets-expect check`: type-checks specs, and prints what is wrong as tsc does.
import { dirname, relative, resolve } from "node:path";
import type { TypedSpec } from "../../compiler/compile-types";
import { isInstalled } from "../../language/file-kinds";
import { readSource } from "../../project/read-source";
import { tsconfigFor } from "../../project/tsconfig";
import { lastAtOrBefore, type Source } from "../../compiler/source";
import { withUsersNames } from "../types/generated-names";
import { withSlashes } from "../types/typed-spec";
import { type CheckedModule, checkedModule, isMissingFromCache, type TranslateOptions } from "./checked-module";
import type { RawError } from "./engine";
import { findSpecs } from "./find-specs";
import { loadEngine } from "./load-engine";
import { folderOf, projectOf } from "./project";
import { shareOut } from "./translators";

/** About where files lie and which are listed: true of the project in memory, and none of the user's doing. */
const LAYOUT_ERRORS = new Set([6059, 6307, 18003]);

export interface CheckOptions {
  /** Stands in for each spec's nearest. */
  tsconfig: string | undefined;
  strict: boolean;
}

/** Gives one text for each error. */
export async function check(paths: string[], { tsconfig, strict }: CheckOptions): Promise<string[]> {
  const projects = new Map<string | undefined, string[]>();
  for (const spec of findSpecs(paths)) {
    const path = tsconfig ?? tsconfigFor(dirname(spec))?.value.path;
    projects.set(path, [...(projects.get(path) ?? []), spec]);
  }
  const errors: string[] = [];
  for (const [path, specs] of projects) errors.push(...(await checkProject(specs, { tsconfig: path, strict })));
  return [...new Set(errors)];
}

async function checkProject(paths: string[], { tsconfig, strict }: CheckOptions): Promise<string[]> {
  const { engine, version } = await loadEngine(folderOf(tsconfig));
  const project = projectOf(tsconfig, version);
  const modules = await translate(paths, { types: project.types, strict });
  const files = new Map(modules.map(({ path, text }) => [path, text]));
  const checked = modules.filter(({ source }) => !isInstalled(source.path) || paths.includes(source.path));
  const found = engine({
    files: new Map(files).set(project.path, project.text([...files.keys()])),
    tsconfig: project.path,
    checked: checked.map(({ path }) => path),
  });
  const general = found.filter(({ file = "", code }) => !files.has(file) && !LAYOUT_ERRORS.has(code));
  return [
    ...general.map(({ code, message }) => `${tsconfig ? `${shown(tsconfig)}: ` : ""}error TS${code}: ${message}`),
    ...checked.flatMap(({ path, hasOwnErrors, mapping }) => {
      const own = found.filter(({ file }) => file === path);
      return hasOwnErrors || own.length > 0 ? errorsOf(mapping(), own) : [];
    }),
  ];
}

/** The modules of these specs, and of the shared files that they use. */
async function translate(paths: string[], options: TranslateOptions): Promise<CheckedModule[]> {
  const sources = new Map(paths.map((path) => [path, readSource(path)]));
  const onShared = (shared: Source): unknown => sources.has(shared.path) || sources.set(shared.path, shared);
  const done = new Map<Source, CheckedModule>();
  const missing = [...sources.values()].filter((source) => isMissingFromCache(source, options));
  await shareOut(missing, options, (source) => done.set(source, checkedModule(source, options, onShared)));
  // A Map's iterator also visits the shared files that are added on the way.
  return Array.from(sources.values(), (source) => done.get(source) ?? checkedModule(source, options, onShared));
}

function errorsOf({ source, text, reported, diagnostics }: TypedSpec, found: RawError[]): string[] {
  if (diagnostics.length > 0) {
    return diagnostics.map(
      (each) => `${place(each.source, each.span.start)}: error LE${each.code}: ${each.message} ${each.fix}`,
    );
  }
  const starts = reported.map(({ start }) => start);
  const errors = found.flatMap(({ start, code, message }) => {
    const span = reported[lastAtOrBefore(starts, start)];
    const origin = span && span.start <= start && start < span.end ? text.originOf(start) : undefined;
    if (!origin) return [];
    const usedAt = text.pieceAt(start)?.view?.usedAt;
    const offset = usedAt?.start ?? origin.offset;
    const inShared = usedAt ? `\n  In the shared block, at ${place(origin.source, origin.offset)}.` : "";
    const words = withUsersNames(message, origin.source.text);
    return [{ offset, text: `${place(source, offset)}: error TS${code}: ${words}${inShared}` }];
  });
  return errors.sort((a, b) => a.offset - b.offset).map((error) => error.text);
}

const shown = (path: string): string => withSlashes(relative(process.cwd(), resolve(path)));

function place(source: Source, offset: number): string {
  const { line, column } = source.position(offset);
  return `${shown(source.path)}(${line},${column})`;
}
