import { rmSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";
import { Project } from "../support/project";
import { CLI } from "./fixtures";

const SPEC = `import { double } from "./double";
import { positive } from "./positive.shared";

expect(double(n)) {
  let log: string[] = [];
  before { log.push("ready") }

  // The plain case.
  when(n = 1) to { equal(2), make(log) have(length) equal(1) }
  when(n of [2, 3]) to behave_like positive
  when(n = 5) to "must fail" equal(11)
}
`;

function project() {
  return new Project({
    "spec.lets": SPEC,
    "double.ts": "export const double = (n: number) => n * 2;",
    "positive.shared.lets": "const ZERO = 0;\nexport shared positive { to be_greater_than(ZERO) }",
    "broken.lets": "expect(1)\n",
  });
}

describe("lets-expect expand", () => {
  test("prints a readable test file", async () => {
    expect((await project().node([CLI, "expand", "spec.lets"])).stdout).toMatchSnapshot();
  });

  test("its file runs in place of the spec, with the same titles and results", async () => {
    const app = project();
    const results = async (path: string) =>
      (await app.jest([path])).tests.map(({ fullName, status }) => [fullName, status]);
    const ofSpec = await results("spec.lets");
    app.write({ "plain.test.ts": (await app.node([CLI, "expand", "spec.lets"])).stdout });
    rmSync(join(app.root, "spec.lets"));
    expect(ofSpec).toHaveLength(4);
    expect(await results("plain.test.ts")).toEqual(ofSpec);
    expect((await app.jest(["plain.test.ts"])).output).toMatch(/at .*plain\.test\.ts:\d+:\d+/);
  });

  test("prints a compile error and no file", async () => {
    const { stdout, output, exitCode } = await project().node([CLI, "expand", "broken.lets"]);
    expect(output).toMatch(/^broken\.lets:1:1 - error LE1004/);
    expect([stdout, exitCode]).toEqual(["", 1]);
  });
});

test("--help and --version", async () => {
  const app = project();
  expect(await app.node([CLI, "--help"])).toMatchObject({
    stdout: expect.stringContaining("lets-expect expand FILE"),
    exitCode: 0,
  });
  expect(await app.node([CLI, "--version"])).toMatchObject({ stdout: `${version}\n`, exitCode: 0 });
});

test.each([
  [[], "A command is missing."],
  [["walk"], "There is no command `walk`."],
  [["expand"], "`expand` takes one file"],
  [["expand", "nowhere.lets"], "There is no file nowhere.lets."],
  [["expand", "double.ts"], "double.ts is no .lets or .letsx file."],
  [["expand", "spec.lets", "--names", "short"], "--names is `source` or `identifiers`."],
  [["check", "nowhere"], "There is no file or folder nowhere."],
  [["check", "-p", "nowhere.json"], "There is no tsconfig at nowhere.json."],
  [["check", "--fast"], "Unknown option '--fast'"],
])("%j is a wrong call", async (args, message) => {
  expect(await project().node([CLI, ...args])).toMatchObject({
    stdout: "",
    output: expect.stringContaining(message),
    exitCode: 2,
  });
});
