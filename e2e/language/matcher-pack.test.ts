import { Project } from "../support/project";
import { TSC_7, typedProject } from "../types/fixtures";
import { failures, misjudged } from "./results";

const TESTS = `
import { ok } from "neverthrow";
import { be_greater_than } from "lets-expect";

test("results and options", () => {
  expect(ok(1)).toBeOk();
  expect(ok({ a: 1 })).toBeOk({ a: expect.any(Number) });
  expect(ok(1)).not.toBeOk(2);
  expect({ ok: false, error: "no" }).toBeErr("no");
  expect(0).toBeSome();
  expect(0).not.toBeNone();
  expect(null).toBeNone();
});
test("patterns and ranges", async () => {
  expect({ id: 7, name: "Ada" }).toMatchPattern({ id: be_greater_than(0), name: /^A/ });
  expect(5).not.toBeBetween(1, 4);
  await expect(Promise.resolve(2)).resolves.toBeBetween(1, 2);
});
test("changes", async () => {
  const list: number[] = [];
  expect(() => list.push(1)).toChange(() => list, { from: [], to: [1] });
  expect(() => list.push(2)).toChange(() => list.length, { by: be_greater_than(0) });
  expect(() => list.slice()).not.toChange(() => list);
  await expect(async () => { await null; list.pop() }).toChange(() => list.length, { by: -1 });
  await expect(() => list.pop()).toChange(async () => list.length, { to: 0 });
});

test("must fail: another payload", () => expect(ok({ a: 1 })).toBeOk({ a: 2 }));
test("must fail: negated", () => expect(ok(1)).not.toBeOk());
test("must fail: no Result, even under not", () => expect(5).not.toBeErr());
test("must fail: a promise", () => expect(Promise.resolve()).toBeSome());
test("must fail: a pattern", () => expect({ a: [1] }).toMatchPattern({ a: [2] }));
test("must fail: no change", () => expect(() => {}).toChange(() => 1));
test("must fail: another change", () => { let n = 0; expect(() => n++).toChange(() => n, { from: 0, by: 2 }) });
test("must fail: a change under not", () => { const list = [1]; expect(() => list.pop()).not.toChange(() => list) });
test("must fail: not with parts", () => expect(() => {}).not.toChange(() => 1, { by: 1 }));
test("must fail: no action", () => expect(1).not.toChange(() => 1));
test("must fail: not awaited", () => { void expect(() => new Promise((end) => setTimeout(end, 200))).not.toChange(() => 1) });
`;

test("the matchers pass, fail and refuse misuse in plain Jest, without the preset", async () => {
  const config = { transform: { "\\.ts$": "@swc/jest" }, setupFilesAfterEnv: ["lets-expect/matchers"] };
  const run = await new Project({ "jest.config.json": JSON.stringify(config), "pack.test.ts": TESTS }).jest();
  expect(misjudged(run)).toEqual([]);
  expect(run.tests).toHaveLength(14);
  expect(failures(run)).toMatchSnapshot();
});

test("they are typed for @types/jest and for @jest/globals", async () => {
  const wrong = 'expect(() => 1).toChange(() => 1, { to: "2" });\nexpect(1).toBeBetween(1, "2");\n';
  const project = typedProject(
    {
      "setup.ts": 'import "lets-expect/matchers";',
      "right.test.ts": TESTS,
      "global.test.ts": `export {};\n${wrong}`,
      "imported.test.ts": `import { expect } from "@jest/globals";\n${wrong}expect(1).toBeOk();`,
    },
    "typescript-7",
  );
  const { output } = await project.node([TSC_7, "--runExternalCode"]);
  const lines = ["global.test.ts(2", "global.test.ts(3", "imported.test.ts(2", "imported.test.ts(3"];
  expect(output.match(/^\S+\(\d+/gm)).toEqual(lines);
});
