import { existsSync } from "node:fs";
import { type Files, JEST, run } from "../support/project";
import { file, FreshProject } from "./fresh-project";

const OLD_TEST = 'test("old", () => expect(1).toBe(1));';
const SETTINGS = `{ testRegex: "\\\\.check\\\\.js$" }`;
const JSON_SETTINGS = SETTINGS.replace("testRegex", '"testRegex"');
/** Passes only under `strict`. */
const STRICT_SPEC = 'expect(new Error("a", { cause: 1 })) failing to equal(new Error("a"))';

test("every form of configuration keeps its tests, runs specs, and is strict", async () => {
  const forms: Record<string, Files> = {
    none: { "old.test.js": OLD_TEST },
    manifest: { "package.json": `{ "jest": ${JSON_SETTINGS} }` },
    json: { "package.json": '{ "type": "module" }', "jest.config.json": `// ours\n${JSON_SETTINGS} // end` },
    commonjs: { "jest.config.js": `module.exports = ${SETTINGS}` },
    module: { "jest.config.mjs": `export default async function () { return ${SETTINGS}; }` },
    preset: { "jest.config.js": 'module.exports = { preset: "lets-expect" };', "old.test.js": OLD_TEST },
    wrapped: { "jest.config.js": `module.exports = require("lets-expect/config").withLetsExpect(${SETTINGS});` },
  };
  const projects = Object.values(forms).map(
    (files) => new FreshProject({ "old.check.js": OLD_TEST, "strict.lets": STRICT_SPEC, ...files }),
  );
  for (const project of projects) project.setUp();
  const roots = projects.map(({ root }) => root);
  const { stdout } = await run(
    process.execPath,
    [JEST, "-i", "--json", "--no-cache", "--projects", ...roots],
    projects[0].root,
  );
  expect(JSON.parse(stdout)).toMatchObject({ success: true, numPassedTests: 2 * projects.length });
});

test("with no configuration, package.json gets the preset, and a first spec passes", async () => {
  const project = new FreshProject({ "package.json": '{\r\n\t"private": true\r\n}', "src/a.js": "" });
  expect(project.setUp()).toMatch(/Next, run:\n\n {4}npx jest\n$/);
  expect(project.read("package.json")).toBe(
    JSON.stringify(
      { private: true, jest: { preset: "lets-expect", testEnvironmentOptions: { strict: true } } },
      null,
      "\t",
    ).replaceAll("\n", "\r\n"),
  );
  expect((await run(process.execPath, [JEST, "-i", "src/first.lets"], project.root)).output).toContain(
    "2 passed, 2 total",
  );
});

test("the settings of package.json move to a script, and the first spec goes where Jest looks", () => {
  const manifest = { name: "shop", jest: { rootDir: "app", testRegex: "spec" }, scripts: { test: "jest" } };
  const project = new FreshProject({
    "package.json": JSON.stringify(manifest, null, 2),
    "app/a.js": "",
    "src/a.js": "",
  });
  expect(project.setUp()).toMatch(/ {4}npm test\n$/);
  expect(project.read("package.json")).toBe(JSON.stringify({ ...manifest, jest: undefined }, null, 2));
  expect(project.read("jest.config.js")).toBe(
    file(
      'const { withLetsExpect } = require("lets-expect/config");',
      "",
      "const config = {",
      '  "rootDir": "app",',
      '  "testRegex": "spec"',
      "};",
      "",
      "module.exports = withLetsExpect(config, { strict: true });",
    ),
  );
  expect(existsSync(project.path("app/first.lets"))).toBe(true);
});

test("a script that names a JSON configuration follows it to its new name", () => {
  const scripts = { test: "jest --config test/jest.json", e2e: "jest -c test/e2e-jest.json" };
  const project = new FreshProject({ "package.json": JSON.stringify({ scripts }), "test/jest.json": "{}" });
  project.setUp();
  expect(JSON.parse(project.read("package.json")).scripts).toEqual({ ...scripts, test: "jest --config test/jest.js" });
  expect(Object.keys(project.files("test/")).sort()).toEqual(["test/first.lets", "test/jest.js"]);
});

test("a script keeps its comments, quotes, line ends, encoding and lack of semicolons", () => {
  const windows = (text: string) => Buffer.from(text.replaceAll("\n", "\r\n"), "latin1");
  const settings = ["  // Café", "  testEnvironment: 'node', // fast", "} // done"];
  const project = new FreshProject({
    "jest.config.js": windows(
      file("// @ts-check", "/** @type {import('jest').Config} */", "module.exports = {", ...settings),
    ),
  });
  project.setUp();
  const expected = file(
    "// @ts-check",
    "const { withLetsExpect } = require('lets-expect/config')",
    "",
    "/** @type {import('jest').Config} */",
    "const config = {",
    ...settings,
    "",
    "module.exports = withLetsExpect(config, { strict: true })",
  );
  expect(project.files()["jest.config.js"]).toBe(windows(expected).toString("latin1"));
});

test("in TypeScript, an object gets the type that keeps its literals", () => {
  const project = new FreshProject({
    "jest.config.ts": file(
      'import base from "./base"; // shared',
      "",
      'const config = { ...base, coverageProvider: "v8" };',
      "export default config;",
    ),
  });
  project.setUp();
  expect(project.read("jest.config.ts")).toBe(
    file(
      'import base from "./base"; // shared',
      'import { withLetsExpect } from "lets-expect/config";',
      "",
      'const config = { ...base, coverageProvider: "v8" };',
      'export default withLetsExpect(config as import("jest").Config, { strict: true });',
    ),
  );
});

test.each([
  ["module.exports = {};\nmodule.exports.verbose = true;", "no single statement exports the configuration"],
  ["module.exports = {", "it has a syntax error"],
  ['module.exports = { projects: ["<rootDir>/packages/*"] };', "each of its `projects` has a configuration of its own"],
])("%j is left alone, with the lines to add", (text, reason) => {
  const project = new FreshProject({ "jest.config.js": text });
  const { output } = project.init();
  expect(project.read("jest.config.js")).toBe(text);
  expect(output).toContain(`jest.config.js is left alone, because ${reason}`);
  expect(output).toContain("    module.exports = withLetsExpect(yourConfiguration, { strict: true });");
  expect(output).toContain("Once Jest is set up as shown above, run:");
});

test("a project that turned `strict` off stays so", () => {
  const config = '{ "preset": "lets-expect", "testEnvironmentOptions": { "strict": false } }';
  const project = new FreshProject({ "jest.config.json": config, "a.lets": "" });
  expect(project.init().output).toContain("There is nothing to change.");
});
