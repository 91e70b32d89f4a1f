import { Project, type JestRun } from "../support/project";
import { expectPasses, json, titles } from "./outcome";

const cart = `import { add } from "./add";

expect(add(a, 1)) {
  when(a = 1)
    to equal(2)

  when(a = "<&>") {
    to equal(3)
  }
}
`;
const add = "export const add = (a: number, b: number) => a + b;";
const PASSING = "expect add(a, 1) when a = 1 to equal(2)";
const FAILING = `expect add(a, 1) when a = "<&>" to equal(3)`;

describe("reporters", () => {
  const project = new Project({ "cart.lets": cart, "add.ts": add });
  let run: JestRun;
  beforeAll(async () => {
    const reporters = ["default", "github-actions", "jest-junit"].map((name) => `--reporters=${name}`);
    run = await project.jest([...reporters, "--verbose", "--testLocationInResults"], { GITHUB_ACTIONS: "true" });
  });

  test("--json has our titles, on the spec's own lines", () => {
    expect(run.tests.map((test) => [test.fullName, test.location?.line])).toEqual([
      [PASSING, 5],
      [FAILING, 8],
    ]);
  });

  test("the default reporter shows the tree, and a frame at the failing line", () => {
    expect(run.output).toMatch(/expect add\(a, 1\)\n +when a = 1\n +[✓√] to equal\(2\)/);
    expect(run.output).toContain(`● expect add(a, 1) › when a = "<&>" › to equal(3)`);
    expect(run.output).toContain(">  8 |     to equal(3)");
  });

  test("github-actions annotates the failing line", () => {
    expect(run.output).toMatch(
      /^::error file=.*cart\.lets,line=8,title=expect add\(a, 1\) › when a = "<&>" › to equal\(3\)::/m,
    );
  });

  test("jest-junit has our titles", () => {
    expect(project.read("junit.xml")).toContain(
      `name="expect add(a, 1) when a = &quot;&lt;&amp;&gt;&quot; to equal(3)"`,
    );
  });

  test("-t picks tests by title", async () => {
    const picked = await project.jest(["-t", "when a = 1 to"]);
    expect(picked.tests.map((test) => test.status)).toEqual(["passed", "pending"]);
  });
});

describe("scheduling", () => {
  const names = ["a", "b", "c", "d"];
  const rows = (name: string) =>
    `let list = []; when(n of [1, 2, 3, 4, 5]) expect(list.push(n)) as ${name} to equal(1)`;
  const files = Object.fromEntries(names.map((name) => [`${name}.lets`, rows(name)]));

  test("shards, in workers and in random order, run every test once", async () => {
    const project = new Project(files);
    const first = await project.jest(["--shard=1/2", "--maxWorkers=2", "--randomize", "--seed=7"]);
    const second = await project.jest(["--shard=2/2"]);
    expectPasses(first, 10);
    expectPasses(second, 10);
    expect(new Set([...titles(first), ...titles(second)]).size).toBe(20);
    const order = (run: JestRun) =>
      run.tests
        .slice(0, 5)
        .map((test) => /\d/.exec(test.fullName)?.[0])
        .join("");
    expect(order(second)).toBe("12345");
    expect(order(first)).not.toBe("12345");
  });

  test("--bail stops at the first failing spec", async () => {
    const project = new Project(Object.fromEntries(names.map((name) => [`${name}.lets`, "expect(1) to equal(2)"])));
    const { output, exitCode } = await project.jest(["--bail"]);
    expect(output).toContain("Test Suites: 1 failed, 1 of 4 total");
    expect(exitCode).toBe(1);
  });

  test("jest.retryTimes runs a test again, with fresh variables", async () => {
    const run = await new Project({
      "flaky.lets": `jest.retryTimes(2);\nvar tries = 0;\nlet list = [];\nexpect([++tries, list.push(0)]) to equal([3, 1])`,
    }).jest();
    expectPasses(run, 1);
    expect(run.tests[0]?.invocations).toBe(3);
  });
});

describe.each(["babel", "v8"])("coverage by %s", (provider) => {
  const files = {
    "jest.config.json": json({ preset: "lets-expect", rootDir: ".", coverageReporters: ["lcovonly"] }),
    "tsconfig.json": json({ compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } }),
    "sign.ts": [
      `import type { Size } from "./types";`,
      `export function sign(n: Size): string {`,
      `  const größe = "😀";`,
      `  if (n < 0) {`,
      `    return größe;`,
      `  }`,
      `  return "plus";`,
      `}`,
      `export const unused = 1;`,
      `export function never(): void {`,
      `  console.log(unused);`,
      `}`,
      `/* ${provider === "v8" ? "c8" : "istanbul"} ignore next */`,
      `export default () => "ignored";`,
    ].join("\r\n"),
    "service.ts": [
      `const inject = (): ClassDecorator => () => {};`,
      `@inject()`,
      `export class Service {`,
      `  constructor(readonly when: Date) {}`,
      `}`,
    ].join("\n"),
    "index.ts": `export * from "./sign";\nexport { Service, Service as Unread } from "./service";`,
    "types/index.d.ts": "export type Size = number;",
    "untested.cts": "import path = require('node:path');\nexport = path.sep;",
    "plus.shared.lets": `export shared plus { to equal("plus") }`,
    "sign.lets": `
      import { Ok } from "lets-expect";
      import { Service, sign } from "./index";
      import { plus } from "./plus.shared";
      expect(sign(1)) to behave_like plus
      expect(Ok(new Service(new Date()))) to be_ok`,
  };

  /** The lines, and the lines of the branches and functions, that no test reached, by file. */
  const missed = (lcov: string) =>
    Object.fromEntries(
      [...lcov.matchAll(/^SF:(.*)\n([^]*?)end_of_record/gm)].map(([, file, record = ""]) => [
        file,
        {
          lines: [...record.matchAll(/^DA:(\d+),0$/gm)].map((match) => Number(match[1])),
          branches: [...record.matchAll(/^BRDA:(\d+),\d+,\d+,[0-]$/gm)].map((match) => Number(match[1])),
          functions: [...record.matchAll(/^FNDA:0,(.*)$/gm)].map((match) => match[1]),
        },
      ]),
    );

  test("leaves the lines of a stack right, also in a shared file that the project forgot to leave out", async () => {
    const project = new Project({
      "jest.config.json": json({ preset: "lets-expect", coveragePathIgnorePatterns: ["/node_modules/"] }),
      "boom.ts": "type A = 1;\n\nexport const one = 1;\nexport function boom() {\n  throw new Error();\n}",
      "a.shared.lets": `import { boom } from "./boom";\n\nexport const call = () => boom();`,
      "a.lets": `import { call } from "./a.shared";\n\n\nexpect(call()) to be_none`,
    });
    const run = await project.jest(["--coverage", `--coverageProvider=${provider}`]);
    expect(run.tests[0]?.failureMessages.join()).toMatch(/boom\.ts:5:9[^]*a\.shared\.lets:3:[^]*a\.lets:4:/);
    if (provider === "babel") expect(Object.keys(missed(project.read("coverage/lcov.info")))).toEqual(["boom.ts"]);
  });

  test("is right to the line, and counts neither specs nor our code", async () => {
    const project = new Project(files);
    await project.jest();
    const run = await project.jest([
      "--coverage",
      `--coverageProvider=${provider}`,
      "--collectCoverageFrom=*.{ts,cts,lets}",
    ]);
    expectPasses(run, 2);
    expect(run.output).not.toContain("Failed to collect");
    const { "untested.cts": untested, ...loaded } = missed(project.read("coverage/lcov.info"));
    const nothing = { lines: [], branches: [], functions: [] };
    expect(untested?.lines).toEqual([1, 2]);
    expect(loaded).toEqual({
      "index.ts": nothing,
      "service.ts": nothing,
      "sign.ts": { lines: provider === "v8" ? [5, 6, 11, 12] : [5, 11], branches: [4], functions: ["never"] },
    });
  });
});

test("snapshots are written, checked and updated, and the spec is never rewritten", async () => {
  const spec = `import { n } from "./n";\nexpect({ n }) to match_snapshot\ntest("plain", () => expect(n).toMatchSnapshot());`;
  const project = new Project({ "a.lets": spec, "n.ts": "export const n = 1;" });
  await project.jest(["--ci=false"]);
  expect(project.read("__snapshots__/a.lets.snap")).toContain(
    'exports[`expect { n } to match_snapshot 1`] = `\n{\n  "n": 1,',
  );

  project.write({ "n.ts": "export const n = 2;" });
  expect((await project.jest(["a.lets"])).tests.map((test) => test.status)).toEqual(["failed", "failed"]);
  await project.jest(["--updateSnapshot"]);
  expect(project.read("__snapshots__/a.lets.snap")).toContain('"n": 2');
  expect(project.read("a.lets")).toBe(spec);
});

test("a breakpoint set through the inspector stops on the spec's line", async () => {
  // As a debugger does: read the script's inline map, find the line's place in the code, and break there.
  const project = new Project({
    "cart.lets": `import { add } from "./add";\n\nlet a = 41;\nexpect(a) {\n  before {\n    a = add(a, 1);\n  }\n  to equal(42)\n}`,
    "add.ts": add,
    "debugger.cjs": `
      const inspector = require("node:inspector");
      const { TraceMap, generatedPositionFor, originalPositionFor, LEAST_UPPER_BOUND } = require("@jridgewell/trace-mapping");
      inspector.open(0, "127.0.0.1");
      const session = new inspector.Session();
      let map;
      session.connect();
      session.on("Debugger.scriptParsed", ({ params: { url, scriptId, sourceMapURL } }) => {
        if (!url.endsWith("cart.lets")) return;
        map = new TraceMap(Buffer.from(sourceMapURL.split(",")[1], "base64").toString());
        const source = map.sources.find((name) => name.endsWith("cart.lets"));
        const { line, column } = generatedPositionFor(map, { source, line: 6, column: 0, bias: LEAST_UPPER_BOUND });
        session.post("Debugger.setBreakpoint", { location: { scriptId, lineNumber: line - 1, columnNumber: column } });
      });
      session.on("Debugger.paused", ({ params: { callFrames: [{ location, callFrameId }] } }) => {
        const { line } = originalPositionFor(map, { line: location.lineNumber + 1, column: location.columnNumber });
        session.post("Debugger.evaluateOnCallFrame", { callFrameId, expression: "a" }, (_, { result }) =>
          console.log("stopped on line", line, "with a =", result.value));
        session.post("Debugger.resume");
      });
      session.post("Debugger.enable");`,
  });
  await project.jest();
  const run = await project.jest([], { NODE_OPTIONS: "--require ./debugger.cjs" });
  expectPasses(run, 1);
  expect(run.stdout).toContain("stopped on line 6 with a = 41");
});
