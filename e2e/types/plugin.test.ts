// What only the tsserver plugin has to see to. editor.test.ts has what it shares with the content mapper.
import { rmSync } from "node:fs";
import { LIGHT, typedProject } from "./fixtures";
import { byPlace, CORRECT, expectedErrors, WRONG } from "./specs";
import { TsServer } from "./tsserver";

const PLUGIN = "lets-expect/typescript-plugin";
const servers: TsServer[] = [];
afterAll(() => Promise.all(servers.map((server) => server.stop())));

async function started(...values: ConstructorParameters<typeof TsServer>) {
  const server = new TsServer(...values);
  servers.push(server);
  await server.start();
  return server;
}

async function messages(editor: TsServer, text: string, name?: string) {
  return (await (await editor.type(text, name)).errors()).map(({ message }) => message);
}

/** For what tsserver learns from its file watchers. */
async function soon<T>(read: () => Promise<T>, isThere: (value: T) => boolean): Promise<T> {
  for (const deadline = Date.now() + 30_000; ; await new Promise((resolve) => setTimeout(resolve, 100))) {
    const value = await read();
    if (isThere(value) || Date.now() > deadline) return value;
  }
}

describe("on TypeScript 5.9", () => {
  const files = { ...CORRECT, ...WRONG, "spec.lets": "" };
  let editor: TsServer;
  beforeAll(async () => (editor = await started(typedProject(files, "typescript-5"))));

  test("it reports each mistake once, at its line, and nothing in correct specs", async () => {
    const found = [];
    for (const [name, text] of Object.entries(files)) await editor.type(text, name);
    for (const name of Object.keys(files)) {
      for (const { range, message } of await editor.show(name).errors())
        found.push({ place: `${name}(${range.start.line + 1}`, message });
    }
    expect(byPlace(found)).toEqual(byPlace(expectedErrors(WRONG)));
  });

  test("a spec in a package of ES modules is one", async () => {
    expect(await messages(editor, "expect(import.meta.url) to be_some")).toEqual([]);
  });
});

describe("on TypeScript 6", () => {
  const SIZED = "export shared sized(n) { let made = [n]; to have(size) equal(n) }";
  const BAG = "export class Bag { size = 0 }";
  const USER = 'import { Bag } from "./bag.js";\nimport { sized } from "./sized.shared";\n';
  const files = { "spec.lets": "", "sized.shared.lets": SIZED, "bag.ts": BAG };
  let editor: TsServer;
  beforeAll(async () => (editor = await started(typedProject(files, "typescript", LIGHT))));

  test("an error covers the text that is wrong, also after non-ASCII text and CRLF", async () => {
    await editor.type('// größe\r\nlet é = "😀";\r\nexpect(é.repeat(é + é)) to have(lenght) be_some\r\n');
    expect((await editor.errors()).map(({ range }) => editor.slice(range))).toEqual(["é + é", "lenght"]);
  });

  test("a mistake in text that tests of different types share is reported once", async () => {
    const text = "expect(n) { to { make(n.toFixed(1, 2)) be_some } }\nlet n = 1;";
    const spec = `${text}\nexpect([n, [n].at("0")]) { when(n = 1) to be_some  when(n = "x") to be_some }`;
    expect(await messages(editor, spec)).toHaveLength(2);
  });

  test("a spec follows the unsaved text of a shared file", async () => {
    const spec = `${USER}expect(new Bag()) to behave_like sized(0)`;
    expect(await messages(editor, spec)).toEqual([]);
    await editor.type(SIZED.replace("(size)", "(sise)"), "sized.shared.lets");
    const [error, ...others] = await editor.show("spec.lets").errors();
    expect([editor.slice(error.range), others]).toEqual(["sized", []]);
    expect(error.message).toMatch(/'sise' does not exist[^]*In the shared block, at .*sized\.shared\.lets\(1,50\)/);
    await editor.type(SIZED, "sized.shared.lets");
    expect(await editor.show("spec.lets").errors()).toEqual([]);
  });

  test("definition and rename reach into a shared block", async () => {
    await editor.type(`${USER}expect(new Bag()) { include sized(0)  to make(ma‸de) be_some }`);
    expect(editor.places(await editor.definitions())).toEqual(["sized.shared.lets:1:30"]);
    await editor.type(BAG.replace("size", "‸size"), "bag.ts");
    expect(editor.allEdited(await editor.rename("count"))).toEqual({
      "bag.ts": BAG.replace("size", "count"),
      "sized.shared.lets": SIZED.replace("(size)", "(count)"),
    });
  });

  test("a spec's import follows a moved shared file", async () => {
    await editor.type(`${USER}expect(new Bag()) to behave_like sized(0)`);
    const edited = editor.allEdited(await editor.moveFile("sized.shared.lets", "support/sized.shared.lets"));
    expect(edited["spec.lets"]).toMatch(/^import \{ sized \} from "\.\/support\/sized\.shared(\.lets)?";$/m);
  });

  test("a shared file that is written later is found, and so is a new spec", async () => {
    const spec = 'import { later } from "./later.shared";\nexpect(1) include later';
    expect(await messages(editor, spec)).toEqual([expect.stringContaining("later")]);
    editor.project.write({
      "later.shared.lets": "export shared later { to equal(1) }",
      "new.lets": 'import { Bag } from "./bag.js";\nexpect(new Bag().size) to equal(0)',
    });
    const errors = () => editor.errors();
    expect(await soon(errors, (found) => found.length === 0)).toEqual([]);
    await editor.type(BAG.replace("size", "‸size"), "bag.ts");
    const references = async () => editor.places(await editor.references());
    expect(await soon(references, (found) => found.includes("new.lets:2:18"))).toContain("new.lets:2:18");
  });

  test("a quick fix lands in the spec, and a first import below the docblock", async () => {
    const fixed = async (text: string) =>
      (await (await editor.type(text)).fixes()).map((edits) => editor.edited(edits));
    expect(await fixed("expect(true) to be_ture")).toContain("expect(true) to be_true");
    const [docblock, rest] = ["/** @jest-environment jsdom */\n", "const bag = new Bag();\nexpect(bag) to be_some"];
    expect(await fixed(docblock + rest)).toContain(`${docblock}\nimport { Bag } from "./bag.js";\n${rest}`);
  });

  test("nothing of the typed module is offered or shown", async () => {
    const story = "story s { let m = 1; let m = [m].at(0); expect(m + 1) to equal(2) }";
    expect(await messages(editor, story)).toEqual(["'m' is possibly 'undefined'."]);
    expect(await (await editor.type(story.replace("m + 1", "‸m + 1"))).hover()).toContain("let m: number | undefined");
    const offered = await (await editor.type(story.replace("(2)", "(‸)"))).completions();
    expect(offered.filter((name) => /\$|^(m|unchecked|having)$/.test(name))).toEqual(["m"]);
    expect(await (await editor.type("expect(n) when(n of [‸1]) to be_some")).signature()).toBeUndefined();
  });

  test.each([
    ["eq‸ual(1)", "equal(expected: number)"],
    ["not_have_been_‸called_times(1)", "not_have_been_called_times(expected: number)"],
    ["ch‸ange(1)", "change"],
    ["be_‸some", "be_some"],
  ])("hover on %s shows none of our types", async (assertion, shown) => {
    expect((await (await editor.type(`expect(1) to ${assertion}`)).hover())?.split("\n")[0]).toBe(shown);
  });

  test("inlay hints explain only the user's calls", async () => {
    await editor.ask("configure", { file: undefined, preferences: { includeInlayParameterNameHints: "all" } });
    const text = 'when(n of [1]) expect("a".repeat(n)) { to equal("a")  to not_equal("b") }';
    const hints = await (
      await editor.type(text)
    ).ask<{ text: string; position: { offset: number } }[]>("provideInlayHints", { start: 0, length: text.length });
    expect(hints.map((hint) => `${hint.text}${text.substr(hint.position.offset - 1, 2)}`).sort()).toEqual([
      "count:n)",
      'expected:"a',
      'unwanted:"b',
    ]);
  });

  test("every request is answered while a spec is being typed", async () => {
    const spec =
      'import { Bag } from "./bag.js";\n#strict\nwhen(b = new Bag(), b.size of [1]) as `${b.size}` {\n  around(r) { await r() }\n  expect({ b }) to eventually have(b.size) equal(1)\n}';
    for (let length = 0; length <= spec.length; length += 7) {
      await editor.type(`${spec.slice(0, length)}‸`);
      const errors = await editor.errors();
      expect(errors.filter(({ message }) => /could not read|\$lets|\$value/.test(message))).toEqual([]);
      await Promise.all([editor.hover(), editor.signature(), editor.coloured(), editor.organizeImports()]);
    }
  });
});

// TypeScript 5.0 takes only a package's bare name, so there the plugin is loaded as the VS Code extension loads it.
describe.each([
  ["typescript-5.0", "shim"],
  ["typescript", PLUGIN],
])("with project references, on %s", (typescript, name) => {
  const compilerOptions = { strict: true, lib: ["es2020"], types: [], skipLibCheck: true, plugins: [{ name }] };
  const LIB = "export const half = (n: number) => n / 2;";
  const SPEC = 'import { half } from "../lib/half";\nexpect(half("4")) to equal(2)';
  const files = {
    "package.json": "{}",
    "../node_modules/shim/index.js": `module.exports = require("${PLUGIN}");`,
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "./lib" }, { path: "./tsconfig.test.json" }] }),
    "tsconfig.test.json": JSON.stringify({
      compilerOptions: { ...compilerOptions, composite: true, outDir: "out" },
      include: ["test"],
      references: [{ path: "./lib" }],
    }),
    "lib/tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, composite: true, outDir: "../out" } }),
    "lib/half.ts": LIB,
    "test/half.lets": SPEC,
  };

  test("a spec is checked in its own project, and a rename in the one that it refers to reaches it", async () => {
    const editor = await started(typedProject(files, typescript));
    await editor.type(LIB.replace("half", "‸half"), "lib/half.ts");
    expect(editor.allEdited(await editor.rename("halve"))["test/half.lets"]).toBe(
      SPEC.replace(/half\b(?!")/g, "halve"),
    );
    expect(await messages(editor, SPEC, "test/half.lets")).toEqual([expect.stringContaining("'string' is not")]);
  });
});

test("as a global plugin it serves a spec without a tsconfig, and the syntax-only server keeps quiet", async () => {
  const project = typedProject({}, "typescript");
  rmSync(`${project.root}/tsconfig.json`);
  const flags = ["--globalPlugins", PLUGIN];
  const spec = 'import { ship } from "./shop";\nexpect(‸ship("fast")) to equal(1)';
  const [full, syntaxOnly] = [
    await started(project, flags),
    await started(project, [...flags, "--serverMode", "partialSemantic"]),
  ];
  await full.ask("compilerOptionsForInferredProjects", {
    options: { lib: ["es2020"], types: [], allowNonTsExtensions: true },
  });
  expect(await messages(full, spec)).toEqual([expect.stringContaining("'number' is not")]);
  expect(await (await syntaxOnly.type(spec)).hover()).toBeUndefined();
  expect(await syntaxOnly.ask("syntacticDiagnosticsSync")).toEqual([]);
});
