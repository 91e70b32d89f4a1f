import { Project } from "../support/project";
import { file, lint, type Linted } from "./lint";

const CONFIG = `module.exports = [
  {
    rules: {
      eqeqeq: 2, quotes: 2, "no-var": 2, "no-debugger": 2, "no-shadow": [2, { hoist: "all" }], "no-extra-parens": 2, "prefer-template": 2,
      "no-warning-comments": 2, "sort-imports": [2, { allowSeparatedGroups: true }], indent: [2, 2], semi: 2, "max-len": 2,
    },
  },
  require("lets-expect/eslint").configs.recommended,
  { files: ["no-comments.lets"], linterOptions: { noInlineConfig: true } },
  { files: ["names.lets"], rules: { "id-length": [2, { min: 4, exceptions: ["n", "all"] }] } },
  { files: ["quiet.lets"], linterOptions: { reportUnusedDisableDirectives: "off" } },
];`;

const SPECS = {
  "comments.lets": file(
    "// eslint-disable-next-line lets-expect/no-only -- while debugging",
    "only expect(a == 1) { // eslint-disable-line eqeqeq",
    "  /* eslint-disable eqeqeq */",
    "  when(a = 1) to equal(a == 1)",
    "  /* eslint-enable eqeqeq */",
    "  when(a = 2) to {",
    "    // eslint-disable-next-line",
    "    equal(a == 3),",
    "    equal(a == 4),",
    "  }",
    "  // eslint-disable-next-line no-debugger",
    "  before {",
    "    debugger;",
    "    // eslint-disable-next-line no-debugger, eqeqeq",
    "    debugger;",
    "  }",
    "}",
    "// eslint-disable-next-line no-such-rule",
    "/* eslint no-octal-escape: 2, no-eval: 2 */",
    "// TODO: more tests",
    'expect(eval("1")) to equal(1)',
  ),
  "no-comments.lets": "expect(1 == 1) to be_true // eslint-disable-line eqeqeq",
  "quiet.lets": "expect(1) to equal(1) // eslint-disable-line eqeqeq",
  "unread.lets": file(
    "let { a, b } = { a: 1, b: 2 }, { skipped, ...rest } = { skipped: 1 };",
    "let overridden = 1, eager_only = 2;",
    "let! eager = eager_only;",
    "once never = 1;",
    "expect([a, rest, overridden]) when(overridden = 2) { let inner = 1; to be_truthy }",
  ),
  "names.lets": file("let n = 1;", "let all = [1].map((n) => n);", "expect([all, n]) when(n = n + 1) to be_truthy"),
  "imports.lets": file(
    'import type { z } from "z";',
    'jest.mock("b");',
    'import { y } from "y";',
    "",
    'import { b } from "b";',
    'import { a } from "a";',
    "expect([a, b, z]) to be_ok",
  ),
  "broken.lets": "let a = 1;\nexpect(a) to equal(",
  "fixed/saved.lets":
    "\ufeff// é😀\r\nlet a = 'x';\r\n// eslint-disable-next-line eqeqeq\r\nexpect(a + 'y') { // eslint-disable-line eqeqeq, no-var -- why\r\n  to equal('xy')\r\n  when(a = a + 'z') to be_truthy\r\n}\r\n",
  "fixed/meaning.lets": file(
    "var count = 0;",
    "let made = [(({ if(count) {} }))][0];",
    "let block = { count; };",
    "before { var local = 1; count += local }",
    "expect([made, block]) to be_truthy",
  ),
  "fixed/braces.lets": file(
    "/* eslint no-useless-return: 2 */",
    "expect({ count(); return; }) to be_none",
    "expect({ return; }) to be_none",
  ),
  "fixed/snapshot.lets": file("let a = 'x';", "expect([a, 'y']) to match_snapshot"),
};

describe.each(["eslint", "eslint-9"] as const)("%s", (eslint) => {
  let results: Record<string, Linted>;
  beforeAll(async () => (results = await lint(eslint, { "eslint.config.js": CONFIG, ...SPECS })));

  test("comments work between items, inside groups and in TypeScript, and speak of the spec's lines", () => {
    const { reports, suppressed, messages } = results["comments.lets"];
    expect(suppressed).toEqual(["2:1 no-only", "2:15 eqeqeq", "4:26 eqeqeq", "8:13 eqeqeq", "15:5 no-debugger"]);
    expect(reports).toEqual([
      "9:13 eqeqeq",
      "11:3 eslint",
      "13:5 no-debugger",
      "14:5 eslint",
      "18:1 no-such-rule",
      "20:1 no-warning-comments",
      "21:8 no-eval",
    ]);
    expect(messages[3]).toBe("Unused eslint-disable directive (no problems were reported from 'eqeqeq').");
  });

  test("the settings for comments hold", () => {
    expect(results["no-comments.lets"].reports).toEqual(["1:10 eqeqeq", "1:27 eslint"]);
    expect(results["quiet.lets"].reports).toEqual([]);
  });

  test("a variable that nothing reads is reported", () => {
    expect(results["unread.lets"].messages.map((message) => /`(\w+)`/.exec(message)?.[1])).toEqual([
      "b",
      "never",
      "inner",
    ]);
  });

  test("a message speaks of the spec's names and lines", () => {
    expect(results["names.lets"].messages).toEqual([
      "Identifier name 'n' is too short (< 4).",
      "'n' is already declared in the upper scope on line 3 column 23.",
    ]);
  });

  test("rules see the imports with their blank lines", () => {
    expect(results["imports.lets"].reports).toEqual(["6:1 sort-imports"]);
  });

  test("a syntax error is a parsing error at its place", () => {
    expect(results["broken.lets"]).toMatchObject({
      reports: [expect.stringMatching(/^2:/)],
      messages: [expect.stringMatching(/^Parsing error: LE1/)],
    });
  });

  test("fixes land in the spec as it was saved", () => {
    expect(results["fixed/saved.lets"].output).toBe(
      '\ufeff// é😀\r\nlet a = "x";\r\nexpect(`${a  }y`) {\r\n  to equal("xy")\r\n  when(a = a + "z") to be_truthy\r\n}\r\n',
    );
  });

  test("no fix changes what an item is, or the title of a snapshot", () => {
    expect(results["fixed/meaning.lets"].output).toBe(
      SPECS["fixed/meaning.lets"].replace("var local", "let local").replace("(({ if(count) {} }))", "{ if(count) {} }"),
    );
    // Without its `return`, the second block would be an empty object.
    expect(results["fixed/braces.lets"]).toMatchObject({
      output: SPECS["fixed/braces.lets"].replace("return;", ""),
      reports: ["3:10 no-useless-return"],
    });
    expect(results["fixed/snapshot.lets"]).toMatchObject({
      output: SPECS["fixed/snapshot.lets"].replace("'x'", '"x"'),
      reports: ["2:12 quotes"],
    });
  });
});

test("an old ESLint or parser gets a message with the version to install", async () => {
  const project = new Project({
    "lint.js": `
      const { Linter } = require("eslint");
      const { configs } = require("lets-expect/eslint");
      for (const name of ["a/a.lets", "b/b.lets"]) console.log(new Linter().verify("", [configs.recommended], name)[0].message);`,
    "a/node_modules/eslint/package.json": '{ "version": "8.57.1" }',
    "b/node_modules/@typescript-eslint/parser/package.json": '{ "version": "7.18.0" }',
    "b/node_modules/@typescript-eslint/parser/index.js": "",
  });
  const { output } = await project.node(["lint.js"]);
  expect(output).toContain(
    "needs eslint 9 or later, and this project has 8.57.1. Install it with `npm install --save-dev eslint@9`.",
  );
  expect(output).toContain("needs typescript-eslint 8 or later, and this project has 7.18.0");
});
