import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { cacheFlag } from "../run/command";
import { Project } from "../support/project";
import { activate } from "./built";
import { documentOf, type FakeVsCode, type Item, type Items, Uri } from "./fake-vscode";

const SPEC = `import { positive } from "./checks.shared";

expect(n) {
  when(n = 1) {
    to equal(1)
    to make({ a: n, b: 2 }) equal({ a: 2, b: 2 })
    skip to equal(0)
    todo "later"
  }
  when(n of [1, 2]) to equal(1)
  when(n = -1) include positive
}
expect(JSON.parse("{")) to be_some
it("is plain", () => {
  expect([1]).toEqual([2]);
});
`;

const ODD = "$(touch hacked) ; 'a' & b.lets";
const project = new Project({
  "a.lets": SPEC,
  "checks.shared.lets": "export shared positive {\n  to be_some\n  to be_greater_than(0)\n}",
  "broken.lets": "expect(1) {\n  too equal(1)\n}",
  "skipped.lets": "skip expect(1) to equal(0)",
  [ODD]: 'expect("`touch hacked`") to be_some',
  "inner/package.json": '{ "jest": { "preset": "lets-expect", "globals": { "WHERE": "inner" } } }',
  "inner/src/b.lets": 'expect([globalThis.WHERE, process.env.SET]) to equal(["inner", "yes"])',
  "old/package.json": '{ "jest": {} }',
  "old/node_modules/lets-expect/package.json": '{ "name": "lets-expect", "version": "0.1.0" }',
  "old/c.lets": "expect(1) to be_some",
});

const all = (items: Items): Item[] => [...items.values()].flatMap((item) => [item, ...all(item.children)]);
const states = ({ results }: FakeVsCode) =>
  Object.fromEntries(Object.entries(results).map(([path, { state }]) => [path, state]));

async function open() {
  const editor = await activate(project.root);
  Object.assign(editor.settings, { jestArguments: [cacheFlag(project), "-i"], env: { SET: "yes", FORCE_COLOR: "1" } });
  for (const file of editor.items.values()) editor.resolve(file);
  const item = (path: string) => all(editor.items).find((each) => each.path === path)!;
  const cancellations: (() => void)[] = [];
  const token = { onCancellationRequested: (cancel: () => void) => (cancellations.push(cancel), { dispose() {} }) };
  const run = (include?: string[], exclude: string[] = [], profile = "Run") =>
    editor.profiles[profile]({ include: include?.map(item), exclude: exclude.map(item) }, token);
  return Object.assign(editor, { item, run, cancellations });
}

describe("running all tests", () => {
  let editor: Awaited<ReturnType<typeof open>>;
  const messagesOf = (path: string) =>
    editor.results[path].messages.map(({ location, ...rest }) => ({
      at: `${basename(location!.uri.fsPath)}:${location!.position.line + 1}`,
      ...rest,
    }));
  beforeAll(async () => {
    editor = await open();
    await editor.run();
  });

  test("gives each test its result, and each row and shared test an item", () => {
    expect(states(editor)).toMatchObject({
      "a.lets > expect n > when n = 1 > to equal(1)": "passed",
      "a.lets > expect n > when n = 1 > to equal(0)": "skipped",
      "a.lets > expect n > when n = 1 > todo later": "skipped",
      "a.lets > expect n > when n of [1, 2] > to equal(1) > when n = 1 (2)": "passed",
      "a.lets > expect n > when n of [1, 2] > to equal(1) > when n = 2": "failed",
      "a.lets > expect n > when n = -1 > include positive > to be_some": "passed",
      "a.lets > expect n > when n = -1 > include positive > to be_greater_than(0)": "failed",
      "a.lets > is plain": "failed",
    });
    expect(editor.output).toContain("Test Suites:");
  });

  test.each([
    ["a.lets > expect n > when n of [1, 2] > to equal(1) > when n = 2", "a.lets:10", "1", "2"],
    ["a.lets > is plain", "a.lets:15", "Array [\n  2,\n]", "Array [\n  1,\n]"],
    [
      "a.lets > expect n > when n = 1 > to make({ a: n, b: 2 }) equal({ a: 2, b: 2 })",
      "a.lets:6",
      'Object {\n  "a": 2,\n  "b": 2,\n}',
      'Object {\n  "a": 1,\n  "b": 2,\n}',
    ],
  ])("shows the failure of %s at its line, with its diff and its report", (path, at, expected, actual) => {
    expect(messagesOf(path)).toMatchObject([
      { at, expected, actual },
      { at, message: expect.stringContaining(at) },
    ]);
  });

  test.each([
    [
      "a.lets > expect n > when n = -1 > include positive > to be_greater_than(0)",
      "a.lets:11",
      /^Expected -1 [^]*checks\.shared\.lets:3/,
    ],
    ['a.lets > expect JSON.parse("{") > to be_some', "a.lets:13", /^The subject threw: SyntaxError/],
    ["broken.lets", "broken.lets:2", /^broken\.lets:2:3 - error LE/],
  ])("starts the message of %s with what went wrong", (path, at, message) => {
    expect(messagesOf(path)).toMatchObject([{ at, message: expect.stringMatching(message) }]);
  });

  test("starts Jest in the folder of the nearest configuration, with the settings", () => {
    expect(
      editor.results['b.lets > expect [globalThis.WHERE, process.env.SET] > to equal(["inner", "yes"])'].state,
    ).toBe("passed");
  });

  test("gives no name to a shell", () => {
    expect(editor.results[`${ODD} > expect "\`touch hacked\`" > to be_some`].state).toBe("passed");
    expect(existsSync(join(project.root, "hacked"))).toBe(false);
  });

  test("names the version to install where lets-expect is too old", () => {
    expect(editor.results["c.lets"].state).toBe("errored");
    expect(editor.messages).toEqual([
      expect.stringMatching(/^Install lets-expect 0\.2\.0 or later\. The project has 0\.1\.0/),
    ]);
  });

  test("and then some: a row runs its table, and an excluded test is left out", async () => {
    const table = "a.lets > expect n > when n of [1, 2] > to equal(1)";
    const block = "a.lets > expect n > when n = 1";
    const excluded = [`${block} > to make({ a: n, b: 2 }) equal({ a: 2, b: 2 })`, `${block} > to equal(0)`];
    await editor.run([`${table} > when n = 2`, block, "skipped.lets > expect 1"], excluded);
    expect(states(editor)).toEqual({
      [`${table} > when n = 1 (2)`]: "passed",
      [`${table} > when n = 2`]: "failed",
      [`${block} > to equal(1)`]: "passed",
      [`${block} > todo later`]: "skipped",
      "skipped.lets > expect 1 > to equal(0)": "skipped",
    });
  });
});

test("the items follow the text of an open editor, and files that come and go", async () => {
  const editor = await open();
  expect(editor.item("checks.shared.lets")).toBeUndefined();
  const before = editor.item("a.lets > is plain");
  const document = documentOf(join(project.root, "a.lets"), `\n\n${SPEC}story added {}`);
  editor.api.workspace.textDocuments.push(document);
  await editor.emit("onDidOpenTextDocument", document);
  expect(editor.item("a.lets > is plain")).toBe(before);
  expect(before.range?.start.line).toBe(15);
  expect(editor.item("a.lets > story added")).toBeDefined();

  await editor.emit("onDidDelete", Uri.file(join(project.root, "inner")));
  expect(editor.item("b.lets")).toBeUndefined();
  await editor.emit("onDidCreate", Uri.file(join(project.root, "inner", "src", "b.lets")));
  expect(editor.item("b.lets").children.size).toBe(1);
});

test("nothing starts in an untrusted workspace", async () => {
  const editor = await open();
  editor.api.workspace.isTrusted = false;
  await editor.run(["a.lets"]);
  expect([editor.output, editor.messages]).toEqual(["", [expect.stringContaining("trusted workspace")]]);
});

test("a missing Node.js gets a message with the setting to change", async () => {
  const editor = await open();
  editor.settings.nodePath = join(project.root, "no-node");
  await editor.run(["a.lets"]);
  expect(editor.messages).toEqual([expect.stringMatching(/Install Node\.js 20 or later.*lets-expect\.nodePath/)]);
});

test("a run that Jest refuses shows Jest's words", async () => {
  const editor = await open();
  editor.settings.jestArguments = ["--config=nowhere.json"];
  await editor.run(["a.lets > is plain"]);
  expect(editor.results["a.lets > is plain"]).toMatchObject({
    state: "errored",
    messages: [{ message: expect.stringContaining("nowhere.json") }],
  });
});

test.each(["cancelling the run", "stopping the debugger"])(
  "Jest waits for the debugger, and %s ends it",
  async (how) => {
    const editor = await open();
    editor.api.debug.startDebugging.mockImplementation(async (_, configuration) => {
      if (how === "cancelling the run") editor.cancellations.forEach((cancel) => cancel());
      else setImmediate(() => editor.emit("onDidTerminateDebugSession", { configuration }));
      return true;
    });
    await editor.run(["a.lets > is plain"], [], "Debug");
    expect(editor.api.debug.startDebugging.mock.calls[0][1]).toMatchObject({
      request: "attach",
      websocketAddress: expect.stringMatching(/^ws:\/\/127\.0\.0\.1:\d+\/[\w-]+$/),
    });
    expect(states(editor)).toEqual({ "a.lets > is plain": "started" });
  },
);
