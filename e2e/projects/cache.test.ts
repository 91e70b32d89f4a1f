import { cpSync, appendFileSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT, Project } from "../support/project";
import { expectPasses, json, titles } from "./outcome";

const LOADS_SWC = "SWC was loaded";
const spy = {
  "spy.cjs": `process.on("exit", () => Object.keys(require.cache).some((path) => /swc.*\\.node$/.test(path)) && console.log("${LOADS_SWC}"));`,
};
const SPY = { NODE_OPTIONS: "--require ./spy.cjs" };

test("a warm cache needs no compiler, and follows every file and option that the output depends on", async () => {
  const project = new Project({
    ...spy,
    "tsconfig.json": json({ extends: "./base.json" }),
    "base.json": json({ compilerOptions: { useDefineForClassFields: true } }),
    "inner.shared.lets": `export shared inner { expect(1) as first to be_some }`,
    "outer.shared.lets": `import { inner } from "./inner.shared"; export shared outer { include inner }`,
    "a.lets": `import { outer } from "./outer.shared"; include outer`,
    "b.lets": `class A { x?: number }\ntest("x" in new A() ? "defined" : "assigned", () => expect(1).toBe(1));`,
  });
  const after = async (files: Record<string, string>) => {
    project.write(files);
    const run = await project.jest([], SPY);
    expectPasses(run, 2);
    return [...titles(run), run.stdout.includes(LOADS_SWC) ? "compiled" : "cached"];
  };
  expect(await after({})).toEqual(["defined", "expect first to be_some", "compiled"]);
  expect(await after({})).toEqual(["defined", "expect first to be_some", "cached"]);
  expect(await after({ "inner.shared.lets": `export shared inner { expect(1) as later to be_some }` })).toContain(
    "expect later to be_some",
  );
  expect(await after({ "base.json": json({ compilerOptions: { useDefineForClassFields: false } }) })).toContain(
    "assigned",
  );
  expect(await after({ ".swcrc": json({ jsc: { transform: { useDefineForClassFields: true } } }) })).toContain(
    "defined",
  );
  expect(
    await after({
      "jest.config.json": json({ preset: "lets-expect", testEnvironmentOptions: { names: "identifiers" } }),
    }),
  ).toContain("expect_later to_be_some");
});

test("another build of ours, or another SWC, compiles again", async () => {
  const project = new Project({ ...spy, "a.test.ts": `test("a", () => expect(1).toBe(1));` });
  const copy = (from: string, to: string) => cpSync(join(CHECKOUT, from), join(project.root, to), { recursive: true });
  for (const name of ["dist", "package.json", "jest-preset.js"]) copy(name, `node_modules/lets-expect/${name}`);
  const swc = (version: string) => ({
    "node_modules/@swc/core/package.json": json({ version }),
    "node_modules/@swc/core/index.js": `module.exports = require(${json(join(CHECKOUT, "node_modules/@swc/core"))});`,
  });
  const compiles = async () => (await project.jest([], SPY)).stdout.includes(LOADS_SWC);

  project.write(swc("1.0.0"));
  expect([await compiles(), await compiles()]).toEqual([true, false]);
  project.write(swc("1.0.1"));
  expect(await compiles()).toBe(true);
  appendFileSync(join(project.root, "node_modules/lets-expect/dist/compiler.js"), "// a later build\n");
  expect(await compiles()).toBe(true);
});
