// The entry of `lets-expect/config`.
import { inspect } from "node:util";
import type { Config } from "jest";
import { OPTION_NAMES, readOptions, type LetsExpectOptions } from "../transform/options";
import { addSpecs } from "./add-specs";
import { rootOfCaller } from "./project-root";
import { addSpecsToProjects, rootOf } from "./projects";

export type { LetsExpectOptions };

type LateConfig = Promise<Config> | (() => Config | Promise<Config>);

/** Adds `.lets` specs to a Jest configuration, and leaves its other files to the transformer that they have. */
export function withLetsExpect(config: LateConfig, options?: LetsExpectOptions): () => Promise<Config>;
export function withLetsExpect(config?: Config, options?: LetsExpectOptions): Config;
export function withLetsExpect(
  config: Config | LateConfig = {},
  options: LetsExpectOptions = {},
): Config | (() => Promise<Config>) {
  checkOptions(options);
  const folder = rootOfCaller();
  if (typeof config === "function") return async () => extend(await config(), folder, options);
  if (config instanceof Promise) return async () => extend(await config, folder, options);
  return extend(config, folder, options);
}

function extend(config: Config, folder: string, options: LetsExpectOptions): Config {
  if (!isRecord(config))
    throw new Error(`lets-expect: withLetsExpect needs a Jest configuration, not ${inspect(config)}.`);
  const root = rootOf(config, folder);
  if (!config.projects?.length) return addSpecs(config, root, options);
  return { ...config, projects: addSpecsToProjects(config.projects, folder, options) };
}

function checkOptions(options: LetsExpectOptions): void {
  if (!isRecord(options)) throw new Error(`lets-expect: the options must be an object, not ${inspect(options)}.`);
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown !== undefined) {
    throw new Error(`lets-expect: there is no option "${unknown}". The options are ${OPTION_NAMES.join(", ")}.`);
  }
  readOptions(options);
}

function isRecord(value: unknown): boolean {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
