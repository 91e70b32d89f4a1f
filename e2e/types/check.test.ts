import { rmSync } from "node:fs";
import { join } from "node:path";
import { CLI, LIGHT, STRICTEST, TSC_7, typedProject } from "./fixtures";
import { byPlace, CORRECT, expectedErrors, WRONG } from "./specs";

function errorsIn(output: string) {
  const errors = [...output.matchAll(/^(\S+\(\d+),\d+\): error \w+: (.*(?:\n .*)*)/gm)];
  return errors.map(([, place, message]) => ({ place, message }));
}

describe.each([
  ["tsc with the content mapper", "typescript-7", [TSC_7, "--runExternalCode"]],
  ["lets-expect check on TypeScript 7.1", "typescript-7", [CLI, "check"]],
  ["lets-expect check on TypeScript 7.0", "typescript-7.0", [CLI, "check"]],
  ["lets-expect check on TypeScript 6", "typescript", [CLI, "check"]],
  ["lets-expect check on TypeScript 5", "typescript-5", [CLI, "check"]],
])("%s", (_, typescript, command) => {
  test("reports each mistake once, at its line, and nothing in correct specs", async () => {
    const { output, exitCode } = await typedProject({ ...CORRECT, ...WRONG }, typescript).node(command);
    const [found, wanted] = [byPlace(errorsIn(output)), byPlace(expectedErrors(WRONG))];
    expect(found.map(({ place }) => place)).toEqual(wanted.map(({ place }) => place));
    expect(found).toEqual(wanted);
    expect(output).not.toMatch(/\$lets|\$value|\$row|spec-types/);
    expect(exitCode).toBe(2);
  });
});

describe.each([
  ["tsc with the content mapper", [TSC_7, "--runExternalCode"]],
  ["lets-expect check", [CLI, "check"]],
])("%s", (_, command) => {
  test("exits with 0 and says nothing when all is well", async () => {
    expect(await typedProject(CORRECT, "typescript-7").node(command)).toMatchObject({ output: "", exitCode: 0 });
  });

  test("reports our own errors the same way, with right columns after non-ASCII text and CRLF", async () => {
    const files = {
      "a.lets": '\ufeff// größe\r\nlet é = "😀"; expect(é) when(typo = 1) to be_some\r\n',
      "b.lets": "expect(1) { to }\n",
    };
    const { output, exitCode } = await typedProject(files, "typescript-7").node(command);
    expect(output).toMatch(/^a\.lets\(2,30\): error LE2005: No test under this `when` reads `typo`/m);
    expect(output).toMatch(/^b\.lets\(1,13\): error LE1006: An assertion has to follow `to`\./m);
    expect(errorsIn(output)).toHaveLength(2);
    expect(exitCode).toBe(2);
  });

  test("knows a shared file's own names in a CommonJS project that emits declarations", async () => {
    const files = {
      "package.json": "{}",
      "support/options.shared.lets": CORRECT["support/options.shared.lets"],
      "a.lets": `import { with_options } from "./support/options.shared";
import { ship } from "./shop";
include with_options
expect([ship, options.limt, boxed.valeu]) to be_some`,
    };
    const options = { ...LIGHT, verbatimModuleSyntax: false, noEmit: false, composite: true, outDir: "out" };
    const { output } = await typedProject(files, "typescript-7", options).node(command);
    expect(errorsIn(output).map(({ message }) => /Property '(\w+)'/.exec(message)?.[1])).toEqual(["limt", "valeu"]);
  });

  test("knows Jest's matchers without @types/jest, and is as lenient as the tsconfig", async () => {
    const files = {
      "a.lets": 'let twice = (n) => n * 2;\nexpect([twice(1)]) to { be_defined, have_been_called_times("1") }',
    };
    const options = { ...STRICTEST, types: ["node"], noImplicitAny: false };
    const { output } = await typedProject(files, "typescript-7", options).node(command);
    expect(errorsIn(output)).toEqual([{ place: "a.lets(2", message: expect.stringContaining("type 'number'") }]);
  });
});

describe("lets-expect check", () => {
  const files = { "a/one.lets": 'expect(1) to equal("1")', "b/two.lets": "expect(1) to be_true" };

  test("names a variable as the user does, also one that is overridden or declared again", async () => {
    const spec = `let n = [1].at(0);
when(n = n + 1) expect(n) to be_some
story again { let m = 1; let m = [m].at(0); expect(m + 1) to be_some }`;
    const { output } = await typedProject({ "a.lets": spec }, "typescript-7").node([CLI, "check"]);
    expect(errorsIn(output).map(({ message }) => message)).toEqual([
      "'n' is possibly 'undefined'.",
      "'m' is possibly 'undefined'.",
    ]);
  });

  const MATCHER = 'expect(1) to have_been_called_times("1")';
  const wrongArgument = (line: number) => [{ place: `a.lets(${line}`, message: expect.stringContaining("'string'") }];

  test.each(["typescript-5", "typescript-7"])("knows Jest's globals without a tsconfig, on %s", async (typescript) => {
    const project = typedProject({ "a.lets": `expect(jest.fn()) to be_some\n${MATCHER}` }, typescript);
    rmSync(join(project.root, "tsconfig.json"));
    expect(errorsIn((await project.node([CLI, "check"])).output)).toEqual(wrongArgument(2));
  });

  test("knows Jest's matchers where `types` is left out, and where only `jest` itself is in sight", async () => {
    const project = typedProject({ "a.lets": MATCHER }, "typescript-7", { ...STRICTEST, types: undefined });
    expect(errorsIn((await project.node([CLI, "check"])).output)).toEqual(wrongArgument(1));
    rmSync(join(project.root, "..", "node_modules", "@jest"));
    expect(errorsIn((await project.node([CLI, "check"], { NODE_PATH: "" })).output)).toEqual(wrongArgument(1));
  });

  test("reports a tsconfig whose `extends` leads nowhere", async () => {
    const project = typedProject({ ...files, "lost.json": '{ "extends": "./nowhere.json" }' }, "typescript-7");
    const { output, exitCode } = await project.node([CLI, "check", "--project", "lost.json"]);
    expect(output).toMatch(/^lost\.json: error TS\d+: .*nowhere\.json/);
    expect(exitCode).toBe(2);
  });

  test("checks only the paths that it is given", async () => {
    const { output } = await typedProject(files, "typescript-7").node([CLI, "check", "b"]);
    expect(errorsIn(output).map(({ place }) => place)).toEqual(["b/two.lets(1"]);
  });

  test("takes each spec's nearest tsconfig, with its `extends`, `paths` and globals, in a CommonJS project", async () => {
    const project = typedProject(
      {
        "package.json": "{}",
        "base.json":
          '{ "compilerOptions": { "strict": true, "module": "commonjs", "target": "es2020", "types": [], "skipLibCheck": true } }',
        "app/tsconfig.json":
          '{ "extends": "../base.json", "compilerOptions": { "rootDir": "src", "composite": true, "paths": { "@/*": ["./src/*"] } }, "include": ["src"] }',
        "app/src/globals.d.ts": "declare const BUILD: number;",
        "app/src/n.ts": "export const n = 1;",
        "app/test/n.lets":
          'import { n } from "@/n";\nimport { sleep } from "lets-expect/tokio";\nexpect(n + BUILD) to { equal("2"), make(await sleep(1)) be_none }',
      },
      "typescript-5",
    );
    const { output } = await project.node([CLI, "check"]);
    expect(output).toBe(
      "app/test/n.lets(3,30): error TS2345: Argument of type 'string' is not assignable to parameter of type 'number'.\n",
    );
  });

  test("a second run follows an edit of the spec, of the code that it tests, and of a shared block", async () => {
    const project = typedProject(
      {
        "n.ts": "export const n = 1;",
        "a.lets": 'import { n } from "./n.js";\nexpect(n) to equal(1)',
        "b.lets": 'import { one } from "./one.shared";\nexpect(1) include one',
        "one.shared.lets": "export shared one { to equal(1) }",
      },
      "typescript-7",
    );
    const after = async (edits: Record<string, string>) => {
      project.write(edits);
      return errorsIn((await project.node([CLI, "check"])).output).map(({ place }) => place);
    };
    expect(await after({})).toEqual([]);
    expect(
      await after({ "n.ts": 'export const n = "1";', "one.shared.lets": "export shared one { to be_true }" }),
    ).toEqual(["a.lets(2", "b.lets(2"]);
    expect(await after({ "a.lets": "expect(1) to equal(1)" })).toEqual(["b.lets(2"]);
  });

  test("says where in a shared block a user's type does not fit", async () => {
    const { output } = await typedProject(WRONG, "typescript-7").node([CLI, "check"]);
    expect(output).toContain("  In the shared block, at wrong.shared.lets(4,21).");
  });
});
