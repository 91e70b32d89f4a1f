import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "../../src/compiler/compile";
import { Source } from "../../src/compiler/source";

const FOLDER = join(__dirname, "..", "..", "editors", "vscode");
const readJson = (path: string) => JSON.parse(readFileSync(join(FOLDER, path), "utf8"));
const { contributes } = readJson("package.json");

describe("activation", () => {
  const NEW_ID = "TypeScriptTeam.vscode-typescript";
  const OLD_ID = "TypeScriptTeam.native-preview";
  const registration = { dispose() {} };
  const registerContentMappers = jest.fn(() => registration);
  const current = async () => ({ registerContentMappers });
  beforeEach(() => registerContentMappers.mockClear());

  /** `installed` has the `activate` of each other extension. */
  async function activate(installed: Record<string, () => Promise<unknown>>) {
    const log: string[] = [];
    const listeners: (() => unknown)[] = [];
    const context = { extension: { id: "our.id" }, subscriptions: [] };
    const vscode = {
      window: { createOutputChannel: () => ({ appendLine: (line: string) => log.push(line) }) },
      extensions: {
        getExtension: (id: string) => installed[id] && { activate: installed[id] },
        onDidChange: (listener: () => unknown) => listeners.push(listener),
      },
    };
    jest.resetModules().doMock("vscode", () => vscode, { virtual: true });
    await jest.requireActual<{ activate(context: unknown): Promise<void> }>(FOLDER).activate(context);
    return { log, context, announceChange: () => Promise.all(listeners.map((listener) => listener())) };
  }

  test.each([NEW_ID, OLD_ID])("registers both kinds of spec with %s, until it is deactivated", async (id) => {
    const { context } = await activate({ [id]: current });
    expect(registerContentMappers.mock.calls).toEqual([["our.id", [{ extensions: [".lets", ".letsx"] }]]]);
    expect(context.subscriptions).toContain(registration);
  });

  test("registers once, when the TypeScript extension arrives later", async () => {
    const installed = {};
    const { announceChange } = await activate(installed);
    Object.assign(installed, { [NEW_ID]: current, [OLD_ID]: current });
    await Promise.all([announceChange(), announceChange()]);
    expect(registerContentMappers).toHaveBeenCalledTimes(1);
  });

  test.each([
    ["is missing", {}, "install or update the TypeScript 7 extension"],
    ["has no content mappers", { [OLD_ID]: async () => ({}) }, "install or update the TypeScript 7 extension"],
    ["fails to start", { [NEW_ID]: () => Promise.reject(new Error("no server")) }, "no server"],
  ])("says so, and does not fail, if the TypeScript extension %s", async (_, installed, message) => {
    expect((await activate(installed)).log.join("\n")).toContain(message);
  });
});

const snippets = Object.entries<{ body: string | string[] }>(readJson(contributes.snippets[0].path));

test.each(snippets)("the snippet %j compiles", (_, { body }) => {
  const text = [body]
    .flat()
    .join("\n")
    .replace(/\$\{\d+:([^}]*)\}|\$\d+/g, "$1");
  const spec = `expect(name) {\n${text}\nto be_some\n}`;
  const options = {
    names: "source",
    readShared: () => undefined,
    standsAlone: false,
    topLevelMayAwait: false,
  } as const;
  const compiled = compile(new Source("a.lets", spec), options);
  expect(Array.isArray(compiled) ? compiled.map(({ message }) => message) : []).toEqual([]);
});

test.each([
  ["expect(a) {", true, false],
  ["  when( // why", true, false],
  ["}) to {", true, true],
  ["  before { f() }", false, false],
  ["// to {", false, false],
])("the line %j indents the next: %s, and is itself outdented: %s", (line, indents, outdents) => {
  const rules = readJson(contributes.languages[0].configuration).indentationRules;
  expect(new RegExp(rules.increaseIndentPattern).test(line)).toBe(indents);
  expect(new RegExp(rules.decreaseIndentPattern).test(line)).toBe(outdents);
});
