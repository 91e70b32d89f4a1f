import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";
import { Project, scratchFolder } from "../support/project";
import { activate, EXTENSION } from "./built";
import { documentOf, type DocumentSymbol } from "./fake-vscode";

const EMPTY = scratchFolder();

test("the manifest has the package's version, and every file that it names is built", () => {
  const text = readFileSync(join(EXTENSION, "package.json"), "utf8");
  const manifest = JSON.parse(text);
  expect(manifest.version).toBe(version);
  const paths = text.match(/(?<=")\.\/[^"]+/g)!;
  expect(paths.length).toBeGreaterThan(8);
  expect(paths.filter((path) => !existsSync(join(EXTENSION, path)))).toEqual([]);
  expect(manifest.contributes.configurationDefaults["[lets][letsx]"]["editor.defaultFormatter"]).toBe(
    `${manifest.publisher}.${manifest.name}`,
  );
});

describe("the outline", () => {
  async function outline(text: string, name = "a.lets") {
    const lines = ({ name, range, selectionRange, children }: DocumentSymbol): string[] => {
      // VS Code drops the whole outline if one of these does not hold.
      expect([
        name.trim() !== "",
        range.contains(selectionRange.start),
        range.contains(selectionRange.end),
      ]).not.toContain(false);
      return [`${range.start.line + 1} ${name}`, ...children.flatMap(lines).map((line) => `  ${line}`)];
    };
    return (await activate(EMPTY)).symbolsOf(documentOf(name, text)).flatMap(lines);
  }

  const SPEC = `#strict
    once await using db = await open(), { port } = server;
    around(run) { await run() }
    shared positive { to be_greater_than(0) }
    lets_expect! {
      skip expect(a /* why */ + b) {
        let mut a = 1;
        before {}
        when(b = 2, env.MODE = "x") to eventually equal(3)
        when(b of [1]) as \`given \${b}\` to "work" panic_with be_some
        include positive
        to behave_like positive
        to match_inline_snapshot(\`3\`)
      }
    }
    story buys { test("in a story", () => {}) }
    todo "later"
    describe.each([1])("plain %s", () => {
      it.only(\`a \${b}\`, () => { it("nested", () => {}) });
      test.todo("some day");
      const text = 'it("a string", f)', found = /it(a, b)/.test(a, b);
    });`;

  test("has the blocks, tests, variables and hooks, and Jest's own tests", async () => {
    expect(await outline(SPEC)).toEqual([
      "2 db",
      "2 { port }",
      "3 around",
      "4 shared positive",
      "  4 to be_greater_than(0)",
      "6 expect a + b",
      "  7 a",
      "  8 before",
      '  9 when b = 2, env.MODE = "x"',
      "    9 to eventually equal(3)",
      "  10 when given ${b}",
      "    10 to work",
      "  11 include positive",
      "  12 to behave_like positive",
      "  13 to match_inline_snapshot",
      "16 story buys",
      "17 todo later",
      "18 plain %s",
      "  19 `a ${b}`",
      "  20 some day",
    ]);
  });

  test("reads JSX in a .letsx file", async () => {
    expect(await outline("expect(<p>it's</p>) to be_some", "a.letsx")).toEqual([
      "1 expect <p>it's</p>",
      "  1 to be_some",
    ]);
  });

  test("is valid at every keystroke", async () => {
    const text = `${SPEC}\ntest("", () => {}); let = 1`;
    const { symbolsOf } = await activate(EMPTY);
    const invalid = ({ name, range, selectionRange: { start, end }, children }: DocumentSymbol): boolean =>
      name.trim() === "" || !range.contains(start) || !range.contains(end) || children.some(invalid);
    const typed = [...text].map((_, index) => text.slice(0, index + 1));
    expect(typed.find((each) => symbolsOf(documentOf("a.lets", each)).some(invalid))).toBeUndefined();
  });
});

describe("formatting", () => {
  const MESSY = "expect( 'a' ){to equal( 'a' )\nto   be_truthy}";
  const project = new Project({ ".prettierrc": '{ "tabWidth": 4 }', ".prettierignore": "ignored.lets" });
  const at = (name: string, text = MESSY) => documentOf(join(project.root, name), text);

  test("uses the project's Prettier and its settings, though they do not name the plugin", async () => {
    const editor = await activate(project.root);
    expect(await editor.format(at("a.lets"))).toEqual(['expect("a") {\n    to equal("a")\n    to be_truthy\n}\n']);
    expect(await editor.format(at("ignored.lets"))).toEqual([]);
    expect(await editor.format(at("a.lets", "expect(1) { too }}"))).toEqual([]);
    expect(editor.log.at(-1)).toMatch(/^Not formatted: SyntaxError/);
    expect(editor.messages).toEqual([]);
  });

  test("does nothing in an untrusted workspace", async () => {
    const editor = await activate(project.root, ({ api }) => (api.workspace.isTrusted = false));
    expect(await editor.format(at("a.lets"))).toEqual([]);
  });

  test("says once which Prettier to install", async () => {
    mkdirSync(join(project.root, "old", "node_modules", "prettier"), { recursive: true });
    writeFileSync(
      join(project.root, "old", "node_modules", "prettier", "package.json"),
      '{ "name": "prettier", "version": "2.8.8" }',
    );
    const editor = await activate(project.root);
    expect([await editor.format(at("old/a.lets")), await editor.format(at("old/a.lets"))]).toEqual([[], []]);
    expect(editor.messages).toEqual([expect.stringMatching(/Install Prettier 3.* The project has 2\.8\.8/)]);
  });
});

describe("TypeScript", () => {
  const BUILT_IN = "vscode.typescript-language-features";
  const NEW_ID = "TypeScriptTeam.vscode-typescript";
  const OLD_ID = "TypeScriptTeam.native-preview";
  const registration = { dispose() {} };
  const registerContentMappers = jest.fn(() => registration);
  const current = async () => ({ registerContentMappers });
  const having = (installed: object) => activate(EMPTY, (editor) => Object.assign(editor.installed, installed));
  beforeEach(() => registerContentMappers.mockClear());

  test("VS Code's own support is started when the first spec is opened", async () => {
    const start = jest.fn();
    const editor = await having({ [BUILT_IN]: start });
    expect(start).not.toHaveBeenCalled();
    const document = documentOf(join(EMPTY, "a.lets"), "");
    editor.api.workspace.textDocuments.push(document);
    await editor.emit("onDidOpenTextDocument", document);
    expect(start).toHaveBeenCalled();
  });

  test.each([NEW_ID, OLD_ID])("both kinds of spec are registered with %s, until deactivation", async (id) => {
    const { subscriptions } = await having({ [id]: current });
    expect(registerContentMappers.mock.calls).toEqual([["our.id", [{ extensions: [".lets", ".letsx"] }]]]);
    expect(subscriptions).toContain(registration);
  });

  test("they are registered once, when the TypeScript 7 extension arrives later", async () => {
    const editor = await having({});
    Object.assign(editor.installed, { [NEW_ID]: current, [OLD_ID]: current });
    await Promise.all([editor.emit("onDidChangeExtensions"), editor.emit("onDidChangeExtensions")]);
    expect(registerContentMappers).toHaveBeenCalledTimes(1);
  });

  test("they are registered only once the workspace is trusted", async () => {
    const editor = await activate(EMPTY, ({ api, installed }) => {
      api.workspace.isTrusted = false;
      installed[NEW_ID] = current;
    });
    expect(registerContentMappers).not.toHaveBeenCalled();
    editor.api.workspace.isTrusted = true;
    await editor.emit("onDidGrantWorkspaceTrust");
    expect(registerContentMappers).toHaveBeenCalledTimes(1);
  });

  test.each([
    ["is missing", {}, "install or update the TypeScript 7 extension"],
    ["has no content mappers", { [OLD_ID]: async () => ({}) }, "install or update the TypeScript 7 extension"],
    ["fails to start", { [NEW_ID]: () => Promise.reject(new Error("no server")) }, "no server"],
  ])("the log says so if the TypeScript 7 extension %s", async (_, installed, message) => {
    expect((await having(installed)).log.join("\n")).toContain(message);
  });
});
