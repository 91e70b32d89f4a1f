import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import { configs as specs } from "lets-expect/eslint";
import typescript from "typescript-eslint";

/** The folders of src/ that each folder may import. Type-only imports count too. */
const MAY_IMPORT = {
  language: [],
  "code-cache": [],
  matchers: ["language"],
  "matcher-pack": ["language", "matchers"],
  runtime: ["language", "matchers"],
  "tokio-equivalent": ["language"],
  environment: ["language", "code-cache"],
  compiler: ["language"],
  project: ["language", "compiler"],
  transform: ["language", "code-cache", "compiler", "project"],
  config: ["language", "project", "transform"],
  tooling: ["language", "code-cache", "matchers", "compiler", "project"],
};

/** The groups of the analysis, from the bottom up. Each may import only those before it. */
const ANALYSIS = ["model", "outline", "names", "titles", "checks", "plan"];

const banned = (regex, message) => ({ regex, message });
const folders = (names) => banned(`^(\\.\\./)+(${names.join("|")})(/|$)`, "See docs/architecture.md.");
const SWC = { ...banned("^@swc/core", "Only the two swc/ folders load SWC."), allowTypeImports: true };
const IO = banned(
  "^(node:)?(fs|module|child_process|os|process|net|http|worker_threads)(/|$)",
  "The compiler is pure: ask the caller through contract.ts.",
);

function importRule(folder, { files = `src/${folder}/**/*.ts`, also = [SWC] } = {}) {
  const others = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !MAY_IMPORT[folder].includes(other));
  const patterns = [folders(others), ...(folder === "compiler" ? [IO] : []), ...also];
  return { files: [files], ignores: ["**/*.test.ts"], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  globalIgnores(["**/dist/", "**/coverage/", ".stryker-tmp/"]),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.jest } } },
  { files: ["**/*.js", "**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  Object.keys(MAY_IMPORT).map((folder) => importRule(folder)),
  importRule("transform", { files: "src/transform/swc/*.ts", also: [] }),
  importRule("compiler", { files: "src/compiler/inspect/swc/*.ts", also: [] }),
  ANALYSIS.slice(0, -1).map((group, index) =>
    importRule("compiler", {
      files: `src/compiler/analyze/${group}/**/*.ts`,
      also: [SWC, folders(ANALYSIS.slice(index + 1))],
    }),
  ),
  {
    files: ["src/compiler/**/*.ts"],
    ignores: ["**/*.test.ts"],
    rules: { "no-restricted-globals": ["error", "process", "require", "fetch", "globalThis"] },
  },
  {
    files: ["src/**/*.ts", "editors/vscode/src/**/*.ts"],
    ignores: ["**/*.test.ts"],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // A new kind of node has to be given a case wherever kinds are told apart. SWC's node types are not ours to list.
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
      "no-restricted-syntax": [
        "error",
        {
          selector: "SwitchStatement[discriminant.property.name='kind'] > SwitchCase[test=null]",
          message: "List every kind, so that a new one can't be missed.",
        },
      ],
    },
  },
  specs.recommended,
  // Specs pass wrong values on purpose, and load modules late to test that.
  {
    files: ["e2e/**/*.lets", "e2e/**/*.letsx"],
    rules: { "@typescript-eslint/no-explicit-any": "off", "@typescript-eslint/no-require-imports": "off" },
  },
);
