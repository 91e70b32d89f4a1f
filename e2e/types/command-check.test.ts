// What `lets-expect check` does around the checking itself.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Project, scratchFolder } from "../support/project";
import { CLI, typedProject } from "./fixtures";

const OPTIONS = { strict: true, target: "es2022", module: "commonjs", skipLibCheck: true, types: [] };
const places = (output: string) => output.match(/^\S+\(\d+,|^.*error TS\d+(?=:)/gm);

test("it works on TypeScript 5.0", async () => {
  const specs = { "good.lets": "let n = 1;\nexpect(n + 1) to equal(2)", "bad.lets": 'expect(1) to equal("a")' };
  const { stdout, exitCode } = await typedProject(specs, "typescript-5.0", OPTIONS).node([CLI, "check"]);
  expect([places(stdout), exitCode]).toEqual([["bad.lets(1,"], 2]);
});

test("it says what to do about an older TypeScript", async () => {
  const project = new Project({
    "node_modules/typescript/package.json": '{ "version": "4.9.5" }',
    "a.lets": "expect(1) to equal(1)",
  });
  expect(await project.node([CLI, "check"])).toMatchObject({
    output: expect.stringContaining("needs TypeScript 5.0 or later, and your project has 4.9.5."),
    exitCode: 2,
  });
});

test("a suite that is large enough for several threads has all its errors reported, in order", async () => {
  const padding = "// Many words make a large spec.\n".repeat(2000);
  const specs = Array.from({ length: 8 }, (_, n) => [`${n}.lets`, `expect(${n}) to equal("a")\n${padding}`]);
  const project = typedProject({ ...Object.fromEntries(specs), "8.lets": "expect(1)" }, "typescript-7", OPTIONS);
  const TMPDIR = scratchFolder();
  const { stdout } = await project.node([CLI, "check"], { TMPDIR, TEMP: TMPDIR });
  expect(places(stdout)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8].map((n) => `${n}.lets(1,`));
  const [cache = ""] = readdirSync(TMPDIR).filter((name) => name.startsWith("lets-expect-check"));
  expect(readdirSync(join(TMPDIR, cache))).toHaveLength(8);
});

test("--strict also reports what the option `strict` refuses, though a run without it has filled the cache", async () => {
  const project = typedProject({ "a.lets": "expect(1) to be_close_to(1, 2)" }, "typescript-7", OPTIONS);
  expect(await project.node([CLI, "check"])).toMatchObject({ stdout: "", exitCode: 0 });
  expect(await project.node([CLI, "check", "--strict"])).toMatchObject({
    stdout: expect.stringMatching(/^a\.lets\(1,\d+\): error LE/),
    exitCode: 2,
  });
});
