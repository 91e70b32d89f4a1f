import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "../../src/compiler/compile";
import { Source } from "../../src/compiler/source";

const FOLDER = join(__dirname, "..", "..", "editors", "vscode");
const readJson = (path: string) => JSON.parse(readFileSync(join(FOLDER, path), "utf8"));
const { contributes } = readJson("package.json");

const snippets = Object.entries<{ body: string | string[] }>(readJson(contributes.snippets[0].path));

test.each(snippets)("the snippet %j compiles", (_, { body }) => {
  const text = [body]
    .flat()
    .join("\n")
    .replace(/\$\{\d+:([^}]*)\}|\$\d+/g, "$1")
    .replace(/\\([$}])/g, "$1");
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
