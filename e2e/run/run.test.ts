import { Project } from "../support/project";
import { cacheFlag, CLI, letsRun, markedLines } from "./command";

/** Each case: a spec whose `// run` comments mark the lines to run, and the tests that must then run. */
const CASES: Record<string, [string, string[]]> = {
  "a test whose title is no regular expression": [
    `expect([1 + 1]) {
      to equal([2]) // run
      to equal([2])
      to "EQUAL([2])" be_none
    }`,
    ["expect [1 + 1] to equal([2])"],
  ],
  "one of two tests with equal text": [
    `expect(1) to equal(1)
    expect(1) to equal(1) // run`,
    ["expect 1 (2) to equal(1)"],
  ],
  "a block, and two lines at once": [
    `expect(n) {
      when(n = 1) { // run
        to equal(1)
        todo "more"
      }
      when(n = 2) to equal(0)
      when(n = 3) to equal(3) // run
    }`,
    ["expect n when n = 1 to equal(1)", "todo: expect n when n = 1 more", "expect n when n = 3 to equal(3)"],
  ],
  "a line inside a test, and one inside a block": [
    `story first {
      expect(1) to equal(1); // run
    }
    story second { expect(1) to equal(0); }
    expect(n) {
      let n = 1; // run
      to equal(1)
    }`,
    ["story first", "expect n to equal(1)"],
  ],
  "all rows of a table, and not a sibling with the title of a row": [
    `const rows = new Set([1, 2]);
    expect(n) {
      when(n of rows) {
        to be_some // run
        to be_none
      }
      when(n = 1) to be_some
    }`,
    ["expect n when n = 1 to be_some", "expect n when n = 2 to be_some"],
  ],
  "titles in the style of identifiers": [
    `#names(identifiers)
    expect(n) when(n of [1, 2]) {
      to be_some // run
      to be_none
    }`,
    ["expect_n when_n_is_one to_be_some", "expect_n when_n_is_two to_be_some"],
  ],
  "one of two uses of a shared block in the same file": [
    `shared above(limit) { to be_greater_than(limit) }
    expect(1) {
      include above(5)
      include above(0) // run
      to behave_like above(9)
    }`,
    ["expect 1 to be_greater_than(limit) (2)"],
  ],
  "the uses of a block from a shared file": [
    `import { above } from "./blocks.shared";
    expect(1) {
      include above(0) // run
      to behave_like above(-1) // run
      to behave_like above(9)
    }`,
    ["expect 1 to be_greater_than(limit)", "expect 1 to behave_like above(-1) to be_greater_than(limit)"],
  ],
  "a test of a shared block, in each use": [
    `shared some {
      to be_some // run
      to be_none
    }
    expect(1) include some
    expect(2) to behave_like some`,
    ["expect 1 to be_some", "expect 2 to behave_like some to be_some"],
  ],
  "plain tests": [
    `describe("plain", () => {
      it("same", () => { throw new Error() });
      it("same", () => {
        expect(1).toBe(1); // run
      });
      test.each([1, 2])("row %s", () => {}); // run
      for (const name of ["a", "b"]) test(name, () => {}); // run
      test.concurrent("concurrent", async () => { throw new Error() });
    });
    when "ours" { // run
      test("inside", () => {});
    }`,
    ["plain same", "plain row 1", "plain row 2", "plain a", "plain b", "when ours inside"],
  ],
  "a test beside an only": [
    `only expect(1) to equal(0)
    expect(2) to equal(2) // run`,
    ["expect 2 to equal(2)"],
  ],
  "a block with an only in it": [
    `expect(1) { // run
      only to equal(1)
      to equal(0)
    }`,
    ["expect 1 to equal(1)", "pending: expect 1 to equal(0)"],
  ],
  "no hook of another block": [
    `when "other" {
      beforeAll(() => { throw new Error("before") });
      afterAll(() => { throw new Error("after") });
      expect(1) to equal(1)
    }
    expect(2) to equal(2) // run`,
    ["expect 2 to equal(2)"],
  ],
  "an environment that is not ours": [
    `/** @jest-environment jest-environment-node */
    expect(1) to equal(0)
    expect(2) to equal(2) // run`,
    ["expect 2 to equal(2)"],
  ],
};

const SNAPSHOTS = `// Jest Snapshot v1, https://jestjs.io/docs/snapshot-testing

exports[\`expect 1 to match_snapshot 1\`] = \`1\`;

exports[\`expect 2 to match_snapshot 1\`] = \`"old"\`;
`;

describe("lets-expect run selects", () => {
  const specs = Object.entries(CASES).map(([name, [text]]) => [`${name}.lets`, text.replace(/^ {4}/gm, "")] as const);
  const project = new Project({
    ...Object.fromEntries(specs),
    "blocks.shared.lets": "export shared above(limit) { to be_greater_than(limit) }",
    "-odd [name] $(x).lets": "expect(1) { to equal(0) to equal(1) }",
    "whole.lets": "expect(1) to equal(1)\nexpect(2) to equal(2)",
    "crlf.lets": "\uFEFFexpect(1) to equal(0)\r\n\r\nexpect(2) to equal(2)\r\n",
    "plain.test.ts": 'test("a", () => { throw new Error() });\ntest("b", () => {});',
    "snapshots.lets": "expect(1) to match_snapshot\nexpect(2) to match_snapshot",
    "__snapshots__/snapshots.lets.snap": SNAPSHOTS,
    "unnamed.lets": "expect(1) to equal(0)",
  });
  let run: Awaited<ReturnType<typeof letsRun>>;
  beforeAll(async () => {
    const lines = specs.flatMap(([name, text]) => markedLines(name, text));
    const others = ["./-odd [name] $(x).lets:1:28", "whole.lets", "whole.lets:1", "plain.test.ts:2", "crlf.lets:3"];
    run = await letsRun(project, [...lines, ...others, "-u", "snapshots.lets:2", "--maxWorkers=2"]);
  });

  test.each(Object.entries(CASES))("%s", (name, [, tests]) => {
    expect(run.files[`${name}.lets`]).toEqual({ tests, message: "" });
  });

  test.each([
    ["by column", "-odd [name] $(x).lets", ["expect 1 to equal(1)"]],
    ["a whole file", "whole.lets", ["expect 1 to equal(1)", "expect 2 to equal(2)"]],
    ["in an ordinary test file", "plain.test.ts", ["b"]],
    ["in a file with Windows line ends", "crlf.lets", ["expect 2 to equal(2)"]],
  ])("%s", (_, name, tests) => expect(run.files[name]?.tests).toEqual(tests));

  test("no other file", () => {
    expect(run.files).not.toHaveProperty(["unnamed.lets"]);
    expect(run.exitCode).toBe(0);
  });

  test("the snapshots that -u updates, and keeps the others", () => {
    const stored = project.read("__snapshots__/snapshots.lets.snap");
    expect(stored).toContain("exports[`expect 1 to match_snapshot 1`] = `1`;");
    expect(stored).toContain("exports[`expect 2 to match_snapshot 1`] = `2`;");
  });
});

describe("lets-expect run never passes with nothing run", () => {
  const project = new Project({
    "jest.config.json": '{ "preset": "lets-expect", "passWithNoTests": true, "testPathIgnorePatterns": ["ignored"] }',
    "spec.lets": 'import "node:os";\n\nexpect(1) to equal(1)\nexpect(2) {\n  to equal(3)\n}\n',
    "skipped.lets": "skip expect(1) to equal(1)\nexpect(2) to equal(2)",
    "unreached.lets": 'expect(2) to equal(2)\nif (false) test("never", () => {});',
    "broken.lets": "expect(1) {\n  too equal(1)\n}",
    "ignored.lets": "expect(1) to equal(1)",
    "a.shared.lets": "export shared a { to be_some }",
  });

  test.each([
    [[], "`run` needs a file"],
    [["spec.lets:1"], "There is no test or block at spec.lets:1. The nearest is at spec.lets:3."],
    [["spec.lets:3", "spec.lets:99"], "There is no test or block at spec.lets:99."],
    [["spec.lets:0"], "There is no test or block at spec.lets:0."],
    [["spec.lets:x"], "There is no file spec.lets:x."],
    [["."], ". is a folder."],
    [["a.shared.lets:1"], "a.shared.lets is a shared file"],
    [["spec.lets", "--testRunner=x"], "Leave out --testRunner."],
  ])("%j is refused before Jest starts", async (args, message) => {
    expect(await project.node([CLI, "run", ...args])).toMatchObject({
      output: expect.stringContaining(message),
      exitCode: 2,
    });
  });

  test("a skipped test, one that is never defined, and a syntax error", async () => {
    const { files, exitCode } = await letsRun(project, ["skipped.lets:1", "unreached.lets:2", "broken.lets:2", "-i"]);
    expect(files["skipped.lets"].message).toContain("No test ran. Every test at skipped.lets:1 is skipped");
    expect(files["unreached.lets"].message).toContain("No test was defined at unreached.lets:2");
    expect(files["broken.lets"].message).toMatch(/broken\.lets:2:3 - error LE/);
    expect(exitCode).toBe(1);
  });

  test("a file that the configuration leaves out", async () => {
    const alone = await project.node([CLI, "run", "ignored.lets:1", cacheFlag(project)]);
    expect(alone).toMatchObject({ output: expect.stringContaining("No tests found"), exitCode: 1 });
    const beside = await letsRun(project, ["spec.lets:3", "ignored.lets"]);
    expect(beside).toMatchObject({ output: expect.stringContaining("Jest did not run ignored.lets."), exitCode: 1 });
  });

  test("a failure's report has the command that fails in the same way", async () => {
    const { files, exitCode } = await letsRun(project, ["spec.lets:5"]);
    expect(files["spec.lets"]).toEqual({
      tests: ["failed: expect 2 to equal(3)"],
      message: expect.stringContaining("lets-expect run spec.lets:5"),
    });
    expect(exitCode).toBe(1);
  });
});

test("under the debugger, the tests run in the process that it is attached to", async () => {
  const spec = 'import { url } from "node:inspector";\nexpect(url()) to be_some';
  const project = new Project({
    "jest.config.json": '{ "preset": "lets-expect", "maxWorkers": 2 }',
    "a.lets": spec,
    "b.lets": spec,
  });
  const run = await project.node(["--inspect=127.0.0.1:0", CLI, "run", "a.lets:2", "b.lets:2", cacheFlag(project)]);
  expect(run).toMatchObject({ output: expect.stringContaining("2 passed, 2 total"), exitCode: 0 });
});

test("a Jest that is too old gets a message with the version to install", async () => {
  const project = new Project({ "node_modules/jest/package.json": '{ "version": "28.1.3" }', "a.lets": "" });
  expect(await project.node([CLI, "run", "a.lets"])).toMatchObject({
    output: expect.stringContaining("needs jest 29 or later, and this project has 28.1.3."),
    exitCode: 2,
  });
});
