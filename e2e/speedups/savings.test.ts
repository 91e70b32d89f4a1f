// Each speedup is in effect, is turned off by `speedups: false`, and leaves Jest alone where its premise fails.
import { createRequire } from "node:module";
import vm from "node:vm";
import { JEST, Project } from "../support/project";
import { failuresOf, OFF, optionsOf, probed, type ProbedRun } from "./probed";

const jestVersion: string = createRequire(JEST)("../package.json").version;
const isJestAtLeast = (version: string) => jestVersion.localeCompare(version, "en", { numeric: true }) >= 0;
const HAS_PLAIN_GLOBALS = "DONT_CONTEXTIFY" in (vm.constants ?? {});

const TEST = `const vm = require("node:vm");
const { types } = require("node:util");
const installed = require("installed");

test("takes notes", () => {
  const circus = globalThis[Object.getOwnPropertySymbols(globalThis).find((key) => key.description === "JEST_STATE_SYMBOL")];
  Object.assign(vm.notes, {
    isPlain: vm.isContext(globalThis),
    hasJestObject: installed.sixthArgument !== undefined,
    capturesOnce: types.isProxy(Object.getPrototypeOf(circus.currentlyRunningTest.asyncError.constructor)),
  });
});
`;

const LEAVES_GLOBALS = `const { notes } = require("node:vm");
test("leaves globals behind", () => {
  notes.leftOver = globalThis.leftOver = { large: "data" };
  globalThis.alias = process.versions;
  globalThis.OtherBuffer = Buffer;
  const window = (globalThis.window = globalThis);
  const { versions } = process;
  Object.defineProperty(notes, "survivors", { enumerable: true, get: () => [typeof versions.node, typeof window.Buffer.from] });
});
`;

const project = new Project({
  "node_modules/installed/index.js": 'module.exports = require("./installed.js");',
  "node_modules/installed/installed.js": "exports.sixthArgument = arguments[5];",
  "1.test.js": TEST,
  "2.test.js": TEST,
  "3.test.js": TEST,
  "globals.test.js": LEAVES_GLOBALS,
  // The speedups take hold of the runtime when its constructor calls this method.
  "other-runtime.cjs": `const load = ["jest", "@jest/core"].reduce((from, name) => require("module").createRequire(from.resolve(name)), require);
    module.exports = class extends load("jest-runtime").default { resetModules() {} };`,
  "other-jest.json": JSON.stringify({ preset: "lets-expect", runtime: "<rootDir>/other-runtime.cjs" }),
});

let on: ProbedRun, off: ProbedRun, unknown: ProbedRun;

beforeAll(async () => {
  on = await probed(project, [optionsOf({ globalsCleanup: "on" })]);
  off = await probed(project, [OFF]);
  // Neither this Node nor this Jest has what the speedups look for, and V8's coverage is on.
  const args = ["--config=other-jest.json", "--coverage", "--coverageProvider=v8", "--coverageReporters=none"];
  unknown = await probed(project, args, { PROBE_OLD_NODE: "1" });
}, 180_000);

test("the tests pass in every case", () => {
  expect([on, off, unknown].map((run) => [run.tests.length, ...failuresOf(run)])).toEqual([[4], [4], [4]]);
});

test("the global object is a plain one", () => {
  expect([on, off, unknown].map(({ notes }) => notes.isPlain)).toEqual([HAS_PLAIN_GLOBALS, false, false]);
});

test("Jest still cleans up what a file leaves in the globals, and spares what is its own or Node's", () => {
  expect(on.notes.leftOver).toEqual(isJestAtLeast("30") ? {} : { large: "data" });
  expect(on.notes.survivors).toEqual(["string", "function"]);
});

test("a module is compiled once for all files", () => {
  expect([on, off, unknown].map(({ compiles }) => compiles["installed.js"])).toEqual([1, 3, 3]);
});

test("a module is read once for all files, and so are Jest's own", () => {
  expect([on, off, unknown].map(({ reads }) => reads["installed.js"])).toEqual([1, 3, 3]);
  expect([on, off, unknown].map(({ reads }) => reads["jestAdapterInit.js"])).toEqual([1, 4, 4]);
});

test("a module's `require` is resolved once for all files", () => {
  const [once = 0, ...forEachFile] = [on, off, unknown].map(({ resolutions }) => resolutions["./installed.js"]);
  // Jest 29 resolves a request once more, to see whether it is mocked.
  expect(forEachFile).toEqual([once + 2, once + 2]);
});

test("a module that never names `jest` is built no such object", () => {
  const isSpared = isJestAtLeast("30.5");
  expect([on, off, unknown].map(({ notes }) => notes.hasJestObject)).toEqual([!isSpared, true, true]);
});

test("the packages that Jest's own code computes with are not loaded into each sandbox", () => {
  expect([on, off, unknown].map(({ compiles }) => compiles["picomatch.js"])).toEqual([undefined, 4, 4]);
});

test("the stack of a test's declaration is captured once", () => {
  expect([on, off].map(({ notes }) => notes.capturesOnce)).toEqual([true, false]);
});

test("Node does not load `fetch` for files that never use it", () => {
  const loadsAtDescriptor = parseInt(process.versions.node) >= 22;
  expect([on.hasLoadedFetch, off.hasLoadedFetch]).toEqual([false, loadsAtDescriptor]);
});

test.each(["speedups", "strict"])("the option %s has to be true or false", async (name) => {
  const run = await project.jest(["1.test", optionsOf({ [name]: "no" })]);
  expect(run.refusals["1.test.js"]).toContain(`testEnvironmentOptions.${name} must be true or false, not 'no'.`);
});
