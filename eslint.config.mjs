import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** The folders of src/ that each folder may import. Type-only imports count too. */
const MAY_IMPORT = {
  language: [],
  matchers: ["language"],
  "matcher-pack": ["language", "matchers"],
  runtime: ["language", "matchers"],
  "tokio-equivalent": ["language"],
  environment: ["language"],
  transform: ["language"],
  config: ["language", "transform"],
  tooling: ["language", "matchers", "transform"],
};

function importRule(folder, { mayImportSwc = false } = {}) {
  const others = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !MAY_IMPORT[folder].includes(other));
  const patterns = [{ regex: `^(\\.\\./)+(${others.join("|")})(/|$)`, message: "See docs/architecture.md." }];
  if (!mayImportSwc) patterns.push({ regex: "^@swc/core", message: "Only src/transform/swc imports SWC." });
  return { "no-restricted-imports": ["error", { patterns }] };
}

export default defineConfig(
  globalIgnores(["**/dist/", "**/coverage/"]),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.jest } } },
  { files: ["**/*.js", "**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  Object.keys(MAY_IMPORT).map((folder) => ({
    files: [`src/${folder}/**/*.ts`],
    ignores: ["**/*.test.ts"],
    rules: importRule(folder),
  })),
  {
    files: ["src/transform/swc/*.ts"],
    ignores: ["**/*.test.ts"],
    rules: importRule("transform", { mayImportSwc: true }),
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["**/*.test.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
);
