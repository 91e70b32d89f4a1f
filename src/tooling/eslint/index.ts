// lets-expect/eslint.
import type { ESLint, Linter } from "eslint";
import { installedVersion } from "../peers";
import { parseForESLint } from "./parser";
import { postprocess, preprocess } from "./processor";
import { rules } from "./rules";
import { withSpecPatterns } from "./spec-patterns";

// ESLint's `--cache` tells one version from another by these.
const version = installedVersion("lets-expect", __filename);
const processor: Linter.Processor = {
  meta: { name: "lets-expect/specs", version },
  supportsAutofix: true,
  preprocess,
  postprocess,
};
const parser: Linter.Parser = { meta: { name: "lets-expect/parser", version }, parseForESLint };
const plugin: ESLint.Plugin = { meta: { name: "lets-expect", version }, rules };

const recommended: Linter.Config = {
  name: "lets-expect/recommended",
  files: ["**/*.lets", "**/*.letsx"],
  plugins: { "lets-expect": plugin },
  processor,
  // The extensions matter only if a later configuration puts typescript-eslint's parser in place of ours.
  languageOptions: { parser, sourceType: "module", parserOptions: { extraFileExtensions: [".lets", ".letsx"] } },
  rules: {
    "lets-expect/no-only": "error",
    "lets-expect/no-unused-let": "error",
    // It would format the typed module. Prettier itself formats specs, with lets-expect/prettier.
    "prettier/prettier": "off",
  },
};

export const configs: { recommended: Linter.Config } = { recommended };

/** Adds specs to a flat configuration. What it says of TypeScript files and of their tests then holds for specs too. */
export function withLetsExpect(config: readonly object[]): Linter.Config[];
export function withLetsExpect(config: PromiseLike<readonly object[]>): Promise<Linter.Config[]>;
export function withLetsExpect(
  config: readonly object[] | PromiseLike<readonly object[]>,
): Linter.Config[] | Promise<Linter.Config[]> {
  if (typeof config === "object" && config !== null && "then" in config)
    return Promise.resolve(config).then((loaded) => withLetsExpect(loaded));
  const entries = ([config].flat(Infinity) as Linter.Config[]).map(withSpecPatterns);
  // Our rules go first, so that the project can change them. Our parser goes last, so that it is the one in use.
  const { rules: ownRules, ...setUp } = recommended;
  const { "prettier/prettier": prettier, ...changeable } = ownRules ?? {};
  return [
    { name: "lets-expect/rules", files: setUp.files, rules: changeable },
    ...entries,
    { ...setUp, rules: { "prettier/prettier": prettier } },
  ];
}
