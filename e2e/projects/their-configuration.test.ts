import { join } from "node:path";
import { CHECKOUT, Project } from "../support/project";
import { ESM, expectPasses, json, titles } from "./outcome";

const wrapped = (config: object, options: object = {}) =>
  `module.exports = require("lets-expect/config").withLetsExpect(${json(config)}, ${json(options)});`;

const spec = `
  import { compiledBy } from "./compiled-by";
  when paused { #fake_timers expect(await new Promise((done) => setTimeout(done, 1e7, compiledBy))) to be_true }`;

/** Each transformer leaves its own mark on the call of an imported function. */
const marked = (mark: string) => ({
  "one.ts": "export const one = () => 1;",
  "compiled-by.ts": `import { one } from "./one"; export const compiledBy = ${mark};`,
  "old.spec.ts": `import { compiledBy } from "./compiled-by"; test("old", () => expect(compiledBy).toBe(true));`,
  "new.lets": spec,
  "unused.shared.lets": "export shared unused { to be_true }",
});

test("ts-jest's preset, with testRegex and moduleFileExtensions", async () => {
  const project = new Project({
    ...marked(`String(() => one()).includes("one_1.one")`),
    "tsconfig.json": json({ compilerOptions: { isolatedModules: true, module: "commonjs", target: "es2022" } }),
    "jest.config.js": wrapped({ preset: "ts-jest", testRegex: "\\.spec\\.ts$", moduleFileExtensions: ["js", "ts"] }),
  });
  expectPasses(await project.jest(), 2);
});

test("babel-jest, which Jest uses unasked", async () => {
  const plugin = `() => ({ visitor: { Identifier(path) { if (path.node.name === "BABEL") path.replaceWithSourceString("true") } } })`;
  const project = new Project({
    "babel.config.js": `module.exports = { plugins: [${plugin}] };`,
    "compiled-by.js": "exports.compiledBy = BABEL;",
    "old.test.js": `test("old", () => expect(BABEL).toBe(true));`,
    "new.lets": spec,
    "jest.config.js": wrapped({}),
  });
  expectPasses(await project.jest(), 2);
});

test("@swc/jest, with testMatch and a transformer for every other file", async () => {
  const project = new Project({
    ...marked(`!Object.getOwnPropertyDescriptor(require("./one"), "one")!.configurable`),
    "stub.js": `exports.process = () => ({ code: "" });`,
    "drafts/left-out.lets": "expect(1) to equal(2)",
    "node_modules/blocks/all.shared.lets": "export shared yes { let value: boolean = true; expect(value) to be_true }",
    "installed.lets": `import { yes } from "blocks/all.shared"; include yes`,
    "jest.config.js": wrapped({
      testMatch: ["**/*.spec.ts", "!**/drafts/**"],
      transform: { "\\.ts$": "@swc/jest", "^(?!.*\\.(js|json)$)": "<rootDir>/stub.js" },
      transformIgnorePatterns: ["[/\\\\]node_modules[/\\\\].+$"],
    }),
  });
  expectPasses(await project.jest(), 3);
});

test("a preset of their own, an async function in an ES module, jsdom and options", async () => {
  const project = new Project({
    "package.json": json({ type: "module" }),
    "base/jest-preset.json": json({
      testEnvironment: "jsdom",
      testMatch: ["**/*.check.ts"],
      testEnvironmentOptions: { url: "https://example.test/" },
    }),
    "jest.config.js": `
      import { withLetsExpect } from "lets-expect/config";
      export default withLetsExpect(async () => ({ preset: "./base/jest-preset.json" }), { names: "identifiers", ioHoldLimit: 50 });`,
    "old.check.ts": `test("old", () => expect([location.host, typeof require]).toEqual(["example.test", "undefined"]));`,
    "new.lets": `#fake_timers\nconst host = await location.host;\nexpect(host.length) to equal(12)`,
  });
  const run = await project.jest([], ESM);
  expectPasses(run, 2);
  expect(titles(run)).toEqual(["expect_host_length to_equal_twelve", "old"]);
});

describe("projects", () => {
  const specs = Object.fromEntries(
    ["loose", "api/a", "web/b", "web/node/c", "lib/d"].map((name) => [
      `${name}.lets`,
      `expect(1) to "${name}" equal(1)`,
    ]),
  );
  const owners = async (projects: unknown[]) => {
    const project = new Project({
      ...specs,
      "lib/jest.config.js": wrapped({ displayName: "lib" }),
      "jest.config.js": wrapped({ projects }),
    });
    const run = await project.jest(["--verbose=false"]);
    return run.output
      .replaceAll("\\", "/")
      .match(/^(PASS|FAIL) \S+ \S+/gm)
      ?.sort();
  };

  test("each spec runs once, in the project whose tests lie nearest", async () => {
    expect(
      await owners([
        { displayName: "api", testMatch: ["<rootDir>/api/**/*.test.ts", "<rootDir>/web/node/*.test.ts"] },
        { displayName: "web", testMatch: ["<rootDir>/web/**/*.test.ts"] },
        { displayName: "lib", rootDir: "<rootDir>/lib", preset: "lets-expect", testRegex: "test" },
      ]),
    ).toEqual([
      "PASS api ./loose.lets",
      "PASS api api/a.lets",
      "PASS api web/node/c.lets",
      "PASS lib lib/d.lets",
      "PASS web web/b.lets",
    ]);
  });

  test("patterns that name specs are kept, and so are projects given by path", async () => {
    expect(
      await owners([
        { displayName: "api" },
        { displayName: "web", testMatch: ["<rootDir>/web/*.lets"] },
        "<rootDir>/lib",
      ]),
    ).toEqual(["PASS lib lib/d.lets", "PASS web web/b.lets"]);
  });
});

test("the plain preset takes options, and finds shared files as Jest finds modules", async () => {
  const shared = (name: string) => `export shared ${name} { expect(1) as ${name} to equal(1) }`;
  const project = new Project({
    "jest.config.json": json({
      preset: "lets-expect",
      testEnvironmentOptions: { names: "identifiers" },
      moduleNameMapper: { "^~(.*)": "<rootDir>/blocks/$1.shared.lets" },
      modulePaths: ["<rootDir>/blocks"],
    }),
    "tsconfig.json": json({ compilerOptions: { paths: { "@blocks/*": ["./blocks/*"] } } }),
    "blocks/mapped.shared.lets": shared("mapped"),
    "blocks/aliased.shared.letsx": shared("aliased"),
    "blocks/searched.shared.lets": shared("searched"),
    "node_modules/@acme/blocks/package.json": json({ exports: "./index.shared.lets" }),
    "node_modules/@acme/blocks/tsconfig.json": json({ extends: "not-installed" }),
    "node_modules/@acme/blocks/index.shared.lets": shared("installed"),
    "all.lets": `
      import { mapped } from "~mapped";
      import { aliased } from "@blocks/aliased.shared";
      import { searched } from "searched.shared";
      import { installed } from "@acme/blocks";
      include mapped
      include aliased
      include searched
      include installed`,
  });
  const run = await project.jest();
  expectPasses(run, 4);
  expect(titles(run)).toEqual(
    ["aliased", "installed", "mapped", "searched"].map((name) => `expect_${name} to_equal_one`),
  );
});

test.each([
  ["testMatch", ["**/*.test.ts"]],
  ["moduleFileExtensions", ["js", "ts"]],
])("a %s that hides specs from the plain preset is pointed out", async (setting, value) => {
  const project = new Project({
    "jest.config.json": json({ preset: "lets-expect", [setting]: value }),
    "old.test.ts": `test("old", () => expect(1).toBe(1));`,
    "new.lets": "expect(1) to equal(1)",
  });
  const { output } = await project.jest([], { JEST_WORKER_ID: undefined });
  expect(output).toContain(`new.lets does not run, because your ${setting} leaves specs out. Wrap the configuration`);
});

test("the options are typed", async () => {
  const project = new Project({
    "tsconfig.json": json({
      compilerOptions: { module: "nodenext", strict: true, noEmit: true, skipLibCheck: true, types: [] },
    }),
    "jest.config.mts": [
      `import type { Config } from "jest";`,
      `import { withLetsExpect } from "lets-expect/config";`,
      `export const plain: Config = withLetsExpect({ testRegex: "a" }, { names: "identifiers", ioHoldLimit: 1 });`,
      `export const late: () => Promise<Config> = withLetsExpect(async () => plain);`,
      `withLetsExpect({}, { names: "snake" });`,
      `withLetsExpect({}, { name: "source" });`,
    ].join("\n"),
  });
  const { output } = await project.node([join(CHECKOUT, "node_modules/typescript-7/bin/tsc"), "--pretty", "false"]);
  expect(output.match(/^\S+(?=,\d+\): error)/gm)).toEqual(["jest.config.mts(5", "jest.config.mts(6"]);
});
