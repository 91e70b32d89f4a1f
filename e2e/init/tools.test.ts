import { renameSync } from "node:fs";
import { file, FreshProject } from "./fresh-project";

/** With these, `init` has nothing to do for Jest. */
const READY = {
  "jest.config.json": '{ "preset": "lets-expect", "testEnvironmentOptions": { "strict": true } }',
  "a.lets": "",
};

describe("tsconfig.json", () => {
  test("keeps its comments and commas, and its `include` comes to cover specs", () => {
    const tsconfig = (...lines: string[]) =>
      `\ufeff${file("{", '    "compilerOptions": {', '        "strict": true, // always', '        // "noEmit": true,', ...lines, "}")}`;
    const project = new FreshProject(
      { ...READY, "tsconfig.json": tsconfig("    },", '    "include": ["**/*.ts", ".next/**/*.ts"]') },
      ["typescript"],
    );
    project.setUp();
    expect(project.read("tsconfig.json")).toBe(
      tsconfig(
        '        "plugins": [{ "name": "lets-expect/typescript-plugin" }],',
        "    },",
        '    "include": ["**/*.ts", ".next/**/*.ts", "**/*.lets", "**/*.letsx"]',
      ),
    );
  });

  test("keeps the plugins that it inherits", () => {
    const project = new FreshProject({
      ...READY,
      "base.json": '{ "compilerOptions": { "plugins": [{ "name": "next" }] } }',
      "tsconfig.json": '{ "extends": "./base.json" }',
    });
    project.setUp();
    expect(JSON.parse(project.read("tsconfig.json")).compilerOptions.plugins).toEqual([
      { name: "next" },
      { name: "lets-expect/typescript-plugin" },
    ]);
  });

  test("gets the content mapper on TypeScript 7.1, in the referenced project that holds the sources", () => {
    const solution = '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }';
    const files = {
      ...READY,
      "tsconfig.json": solution,
      "tsconfig.app.json": '{ "include": ["src"] }',
      "src/a.ts": "",
    };
    const project = new FreshProject(files, ["typescript=typescript-7"]);
    expect(project.setUp()).toContain("--runExternalCode");
    expect(project.read("tsconfig.json")).toBe(solution);
    expect(project.read("tsconfig.app.json")).toBe(
      '{ "include": ["src"], "contentMappers": [{ "package": "lets-expect" }] }',
    );
  });

  test("stays in UTF-16", () => {
    const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
    const project = new FreshProject({ ...READY, "tsconfig.json": utf16('{ "compilerOptions": { /* é */ } }') });
    project.setUp();
    const expected = utf16(
      '{ "compilerOptions": { /* é */ "plugins": [{ "name": "lets-expect/typescript-plugin" }] } }',
    );
    expect(project.files()["tsconfig.json"]).toBe(expected.toString("latin1"));
  });
});

test.each([
  [".prettierrc", '{\n  "semi": false\n}\n', '{\n  "semi": false,\n  "plugins": ["lets-expect/prettier"]\n}\n'],
  [".prettierrc", "# ours\nsemi: false", "# ours\nsemi: false\nplugins:\n  - lets-expect/prettier\n"],
  [
    ".prettierrc.yml",
    "plugins:\r\n# last\r\n- tailwind\r\n",
    "plugins:\r\n- lets-expect/prettier\r\n# last\r\n- tailwind\r\n",
  ],
  [".prettierrc.toml", "[[overrides]]\n", 'plugins = ["lets-expect/prettier"]\n[[overrides]]\n'],
  [
    "prettier.config.mjs",
    "const a = { plugins: ['tailwind'], x: 'y' }\nexport default a",
    "const a = { plugins: ['lets-expect/prettier', 'tailwind'], x: 'y' }\nexport default a",
  ],
  [
    "package.json",
    '{ "prettier": { "semi": false } }',
    '{ "prettier": { "semi": false, "plugins": ["lets-expect/prettier"] } }',
  ],
])("%s gets the Prettier plugin", (name, before, after) => {
  const project = new FreshProject({ ...READY, [name]: before }, ["prettier"]);
  project.setUp();
  expect(project.read(name)).toBe(after);
});

test("a Prettier configuration that may inherit its plugins is left alone", () => {
  const text = 'module.exports = { ...require("./base") };';
  const project = new FreshProject({ ...READY, "prettier.config.js": text }, ["prettier"]);
  expect(project.init().output).toMatch(
    /left alone, because `plugins` may come from elsewhere[^]*"plugins": \["lets-expect\/prettier"\]/,
  );
  expect(project.read("prettier.config.js")).toBe(text);
});

test("new files are written in the project's style", () => {
  const project = new FreshProject({ ".prettierrc": '{ "useTabs": true, "semi": false }' }, ["prettier"]);
  project.setUp();
  expect(project.read("first.lets")).toContain("\n\tlet prices: number[] = []\n");
});

test("ESLint's configuration is wrapped, and what is missing is named but not installed", () => {
  const config = file("import js from '@eslint/js';", "", "export default [js.configs.recommended];");
  const project = new FreshProject({ ...READY, "eslint.config.mjs": config, "pnpm-lock.yaml": "" }, ["eslint"]);
  expect(project.setUp()).toMatch(/pnpm add --save-dev typescript-eslint typescript@6\n {4}pnpm exec jest\n$/);
  expect(project.read("eslint.config.mjs")).toBe(
    file(
      "import js from '@eslint/js';",
      "import { withLetsExpect } from 'lets-expect/eslint';",
      "",
      "export default withLetsExpect([js.configs.recommended]);",
    ),
  );
});

test("a script that would pass over specs is pointed out", () => {
  const scripts = { lint: 'eslint "src/**/*.{js,ts}"', format: "prettier --write ." };
  const { output } = new FreshProject({ ...READY, "package.json": JSON.stringify({ scripts }) }).init();
  expect(output.match(/The script "\w+"/g)).toEqual(['The script "lint"']);
});

test("tools that are too old are left alone, with the version to install", () => {
  const manifest = JSON.stringify({ devDependencies: { eslint: "^8.57.0", typescript: "~4.9.5" } });
  const project = new FreshProject({ ...READY, "package.json": manifest, "tsconfig.json": "{}", ".prettierrc": "{}" }, [
    "prettier=prettier-2",
  ]);
  const { output } = project.init();
  for (const text of ["eslint@9", "typescript@5", "prettier@3", "There is nothing to change."])
    expect(output).toContain(text);
});

test("in a workspace, a package gets its own Jest set-up, and shares the tools at the top", () => {
  const files = {
    "pnpm-workspace.yaml": "",
    ".prettierrc": "{}",
    "packages/a/package.json": "{}\n",
    "packages/a/src/a.js": "",
  };
  const project = new FreshProject(files, ["prettier"]);
  expect(project.setUp("packages/a/src")).toMatch(
    /Change \.\.\/\.\.\/\.\.\/\.prettierrc[^]*cd \.\.\n {4}pnpm exec jest\n$/,
  );
  expect(JSON.parse(project.read("packages/a/package.json")).jest.preset).toBe("lets-expect");
  expect(project.read("package.json")).not.toContain("jest");
});

test("a configuration at the top is left alone if it could not load lets-expect, whatever NODE_PATH holds", () => {
  const project = new FreshProject({ "pnpm-workspace.yaml": "", ".prettierrc": "{}", "a/package.json": "{}" }, [
    "prettier",
  ]);
  renameSync(project.path("node_modules"), project.path("a/node_modules"));
  const { output } = project.init(["--yes"], { folder: "a", env: { NODE_PATH: project.path("a/node_modules") } });
  expect(output).toContain(
    "../.prettierrc is left alone, because lets-expect has to be installed in that folder first.",
  );
  expect(project.read(".prettierrc")).toBe("{}");
});
