// With the speedups, files are as isolated as under Jest's own environment, and failures read the same.
import { Project } from "../support/project";
import { failuresOf, OFF } from "./probed";

const COUNTER = `let count = 0;
export const next = () => ++count;
export const ofThisSandbox = () => [] instanceof Array;
export function fail(): never {
  throw new Error("on line 5");
}
`;

const SPEC = `import { fail, next, ofThisSandbox } from "./counter";
import { load } from "./lazy";

expect([next(), next(), ofThisSandbox(), await load()]) to equal([1, 2, true, 3])
expect({ const seen = globalThis.mark ?? Math.mark; globalThis.mark = Math.mark = 1; seen }) to be_none
expect({ jest.resetModules(); require("./counter").next() }) to equal(1)
expect({ try { fail() } catch (error) { error.stack } }) to contain("counter.ts:5:9")

// Node 20 and 22 put one symbol on each resource for each storage that is enabled.
const storages = (resource) => Object.getOwnPropertySymbols(resource).filter((key) => key.description === "kResourceStore");
expect(storages(Promise.resolve()).length) to be_less_or_equal_to(1)
`;

test("each of many files in one process has fresh modules, true line numbers, and no storage of an earlier file", async () => {
  const project = new Project({
    "counter.ts": COUNTER,
    "lazy.ts": 'export const load = async () => (await import("./counter")).next();',
    ...Object.fromEntries([1, 2, 3, 4].map((n) => [`${n}.lets`, SPEC])),
  });
  const { tests } = await project.jest();
  expect(tests.flatMap(({ failureMessages }) => failureMessages)).toEqual([]);
  expect(tests).toHaveLength(20);
});

const REWRITES = `const { statSync, utimesSync, writeFileSync } = require("node:fs");
const path = require.resolve("changing");

test("finds the module as the last file left it, and then as it has written it", () => {
  const { size, mtimeMs } = statSync(path);
  const found = require("changing");
  expect(found).toBe(Number(require("node:fs").readFileSync(path, "utf8").match(/\\d/)[0]));
  writeFileSync(path, \`module.exports = \${found + 1};\`);
  utimesSync(path, new Date(), new Date(mtimeMs + 1000));
  jest.resetModules();
  expect([require("changing"), statSync(path).size]).toEqual([found + 1, size]);
});
`;

const conditional = (
  condition: string,
) => `/** @jest-environment-options { "customExportConditions": ["${condition}"] } */
test("resolves by its own conditions", () => expect(require("./entry")).toBe("${condition}"));
`;

const MOCKS = `jest.mock("./entry", () => "mocked");
test("mocks", () => expect(require("./user")).toBe("mocked"));
test("has its own copy of a package that Jest uses too", () => expect(require("picomatch")).toBeInstanceOf(Function));
test("reaches its jest object in any way", () => expect(require("reaches")).toEqual(["object", "object", "object"]));
`;

test("a module that changes during the run is read afresh, and conditions and mocks stay with their file", async () => {
  const project = new Project({
    "node_modules/changing.js": "module.exports = 1;",
    "node_modules/dual/package.json": JSON.stringify({ exports: { left: "./left.js", default: "./right.js" } }),
    "node_modules/dual/left.js": 'module.exports = "left";',
    "node_modules/dual/right.js": 'module.exports = "right";',
    "node_modules/reaches.js": 'module.exports = ["./by-name", "./by-eval", "./by-import"].map(require);',
    "node_modules/by-name.js": "module.exports = typeof jest;",
    "node_modules/by-eval.js": 'module.exports = eval("typeof je" + "st");',
    "node_modules/by-import.js": 'module.exports = typeof require("@je" + "st/globals")["je" + "st"];',
    "entry.js": 'module.exports = require("dual");',
    "user.js": 'module.exports = require("./entry");',
    "mocks.test.js": MOCKS,
    "unmocked.test.js": 'test("is not mocked", () => expect(require("./user")).toBe("right"));',
    "left.test.js": conditional("left"),
    "right.test.js": conditional("right"),
    "rewrites-1.test.js": REWRITES,
    "rewrites-2.test.js": REWRITES,
  });
  const run = await project.jest();
  expect(failuresOf(run)).toEqual([]);
  expect(run.tests).toHaveLength(8);
});

test("each file's `import()` loads into that file's sandbox", async () => {
  const imports = `test("imports", async () => {
    for (const load of [require("imports"), require("builds")]) expect((await load()).global).toBe(globalThis);
  });`;
  const project = new Project({
    "node_modules/imports.js": 'module.exports = () => import("./module.mjs");',
    "node_modules/builds.js": `module.exports = () => eval("imp" + "ort('./module.mjs')");`,
    "node_modules/module.mjs": "export const global = globalThis;",
    "1.test.js": imports,
    "2.test.js": imports,
  });
  const run = await project.jest([], { NODE_OPTIONS: "--experimental-vm-modules" });
  expect([run.tests.length, ...failuresOf(run)]).toEqual([2]);
});

const FAILING = `describe("block", () => {
  test("throws", () => require("throws"));
  test("requires nothing", () => require("requires-nothing"));
  test("has bad syntax", () => require("bad-syntax"));
  test("throws no error", () => Promise.reject(1));
  test("takes too long", () => new Promise(() => {}), 1);
  test("says done twice", (done) => void (done(), done()));
  test.each([1])("fails in row %i", (n) => expect(n).toBe(2));
  test("can't import", () => require("imports")());
});
`;

test("failures, their places and coverage are the same as with no speedups", async () => {
  const project = new Project({
    "node_modules/throws.js": 'throw new Error("in line 1");',
    "node_modules/requires-nothing.js": '\nrequire("./nothing");',
    "node_modules/bad-syntax.js": "exports.a = 1;\nlet a b;",
    "node_modules/imports.js": 'module.exports = () => import("node:fs");',
    "counter.ts": COUNTER,
    "failing.test.js": `${FAILING}require("./counter").next();`,
    "refused.test.js": 'require("./nothing");',
  });
  const outcome = async (...args: string[]) => {
    const run = await project.jest([
      "--testLocationInResults",
      "--randomize",
      "--seed=7",
      "--coverage",
      "--coverageReporters=lcovonly",
      ...args,
    ]);
    const printed = run.output.match(/^ {2}● [^]*?(?=^ {2}● |^FAIL|^Test Suites)/gm)?.sort();
    return {
      printed,
      coverage: project.read("coverage/lcov.info"),
      places: run.tests.map((each) => each.location),
    };
  };
  const withSpeedups = await outcome();
  expect(withSpeedups).toEqual(await outcome(OFF));
  expect(withSpeedups.printed?.length).toBeGreaterThanOrEqual(9);
  expect(withSpeedups.coverage.match(/^DA:\d+,0$/gm)).toEqual(["DA:5,0"]);
});

test("no sandbox outlives its file", async () => {
  const plain = 'import { next } from "./counter";\ntest("counts", () => expect(next()).toBe(1));';
  const run = await new Project({ "counter.ts": COUNTER, "1.test.ts": plain, "2.test.ts": plain }).jest([
    "--detectLeaks",
  ]);
  expect([run.tests.length, ...failuresOf(run)]).toEqual([2]);
});
