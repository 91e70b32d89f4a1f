import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT, Project } from "../support/project";

const PRETTIER = join(CHECKOUT, "node_modules", "prettier", "bin", "prettier.cjs");

test("--plugin formats both kinds of spec, and leaves one with a syntax error alone", async () => {
  const broken = "let  a = 1\nexpect(a) to equal(09)\n";
  const project = new Project({
    "a.lets": "\ufeffexpect( 1+1 ){to equal( 2 )}\r\n",
    "b.letsx": "expect( <b/> ) to be_some",
    "broken.lets": broken,
  });
  const { exitCode, output } = await project.node([PRETTIER, "--plugin", "lets-expect/prettier", "--write", "."]);
  expect(project.read("a.lets")).toBe("\ufeffexpect(1 + 1) { to equal(2) }\n");
  expect(project.read("b.letsx")).toBe("expect(<b />) to be_some\n");
  expect(project.read("broken.lets")).toBe(broken);
  expect(output).toMatch(/broken\.lets: SyntaxError: .* \(2:20\)/);
  expect(output).toContain("> 2 | expect(a) to equal(09)");
  expect(exitCode).toBe(2);
});

test("a configuration file loads the plugin, also for the fences of Markdown", async () => {
  const project = new Project({
    ".prettierrc": '{ "plugins": ["lets-expect/prettier"], "semi": false }',
    "a.lets": "let style=css`a{b:c}`;",
    "a.md": "```lets\nlet a=1;\n```\n",
  });
  expect(await project.node([PRETTIER, "--write", "."])).toMatchObject({ exitCode: 0 });
  expect(project.read("a.lets")).toBe("let style = css`\n  a {\n    b: c;\n  }\n`\n");
  expect(project.read("a.md")).toBe("```lets\nlet a = 1\n```\n");
});

test("the API takes the plugin as a module or by name", async () => {
  const project = new Project({
    "format.mjs": `
      import * as plugin from "lets-expect/prettier";
      import { format } from "prettier";
      for (const each of [plugin, "lets-expect/prettier"]) {
        process.stdout.write(await format("let a=1", { filepath: "a.lets", plugins: [each] }));
      }`,
  });
  expect((await project.node(["format.mjs"])).output).toBe("let a = 1;\nlet a = 1;\n");
});

test("Prettier 2 still formats other files, and says which version a spec needs", async () => {
  const project = new Project({
    ".prettierrc": '{ "plugins": ["lets-expect/prettier"] }',
    "node_modules/lets-expect/package.json": readFileSync(join(CHECKOUT, "package.json")),
    "node_modules/lets-expect/dist/prettier.js": readFileSync(join(CHECKOUT, "dist", "prettier.js")),
    "a.lets": "let a=1",
    "b.ts": "let b=1",
  });
  const prettier = join(project.root, "node_modules", "prettier");
  symlinkSync(join(CHECKOUT, "node_modules", "prettier-2"), prettier, "junction");
  const { output, exitCode } = await project.node([join(prettier, "bin-prettier.js"), "--write", "a.lets", "b.ts"]);
  expect(project.read("b.ts")).toBe("let b = 1;\n");
  expect(project.read("a.lets")).toBe("let a=1");
  expect(output).toMatch(/needs prettier 3 or later, and this project has 2\.8\.\d+\. .*prettier@3/);
  expect(output).not.toContain("    at ");
  expect(exitCode).toBe(2);
});
