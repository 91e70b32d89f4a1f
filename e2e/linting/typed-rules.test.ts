import { Project } from "../support/project";
import { file, lint, type Linted } from "./lint";

/** As most projects have it: the rules are for TypeScript files, and so is the tsconfig's `include`. */
const SET_UP = {
  "eslint.config.js": `
    const { defineConfig } = require("eslint/config");
    const { configs } = require("typescript-eslint");
    module.exports = require("lets-expect/eslint").withLetsExpect(defineConfig(
      {
        files: ["**/*.{ts,tsx}"],
        extends: [require("@eslint/js").configs.recommended, configs.strictTypeChecked, configs.stylisticTypeChecked],
        languageOptions: { parserOptions: { projectService: true } },
      },
      { files: ["**/*.ts"], ignores: ["**/*.test.ts"], rules: { "no-console": "error" } },
      { files: ["**/*.test.ts"], rules: { "no-alert": "error" } },
      { files: ["relaxed.lets"], rules: { "lets-expect/no-only": "off" } },
    ));`,
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      module: "preserve",
      jsx: "preserve",
      lib: ["esnext"],
      types: [],
      skipLibCheck: true,
    },
    include: ["**/*.ts"],
  }),
  "globals.d.ts": "declare const console: { log(text: string): void };\ndeclare function alert(text: string): void;",
  "store.ts": file(
    "export const save = (): Promise<void> => Promise.resolve();",
    "export const find = (mode: 'fast' | 'slow'): { name: string } | null => (mode === 'fast' ? { name: mode } : null);",
    "export const open = () => Promise.resolve({ rows: [1], [Symbol.asyncDispose]: save });",
  ),
};

const SPECS = {
  "blocks.shared.lets": file(
    'import { save } from "./store";',
    "export const double = (n: number) => n * 2;",
    "export shared a_list(size) {",
    "  let label = String(size);",
    "  before { void list.at(0) }",
    "  expect(list.length) to equal(size)",
    "}",
    "export shared careless { before { save() } }",
    "export shared ignoring(_anything) { let ignored = 1; }",
    "export var uses = 0;",
  ),
  "correct.lets": file(
    'import { a_list, careless, double, ignoring } from "./blocks.shared";',
    'import { find, open, save } from "./store";',
    "",
    "#timeout(500)",
    "var shared_count = 0;",
    "const options = { retries: 1 };",
    "once await using db = await open();",
    "let started: number;",
    "around(run) { started = 1; await run() }",
    "let net = 100;",
    "let gross = net + 10;",
    'let mode = "fast";',
    "let user: { name: string } | null = null;",
    "let name: string | undefined;",
    "before { shared_count += 1; name = String(shared_count) }",
    "after {}",
    "include careless",
    "const only_an_argument = 1;",
    "expect(Ok(1)) { include ignoring(0); to be_ok }",
    "expect(Ok(2)) { include ignoring(only_an_argument); to be_ok }",
    "",
    "expect(double(gross) + started) {",
    "  when(net = net * 3) to { be_greater_than(0), not_equal(0), be_close_to(621) }",
    "  when(options.retries = 0) to make(options.retries) eventually equal(0)",
    "  when([net, total] of [[1, 23], [2, 25]]) as `net ${String(net)}` to equal(total)",
    "}",
    "expect({ net += 1; net }) to change(net) { from(100), by(1) }",
    "expect(find(mode)) to have(name) equal(name)",
    "expect(user?.name ?? name) {",
    "  to be_some",
    '  when(user = { name: "Ada" }) to equal("Ada")',
    "}",
    "const service = { stop(): void { shared_count = 0 } };",
    "expect(service.stop()) when(service.stop = () => undefined) to change(shared_count) by(0)",
    "expect({ net += 1; service.stop() }) to make(service.stop) not_equal(JSON.parse('1'))",
    "expect(db.rows) to { match_pattern!([1 | 2, ..._]), all(be_truthy) }",
    "expect(JSON.parse('{') as unknown) to panic_with have(name) equal('SyntaxError')",
    "when(list = [1]) to behave_like a_list(1)",
    'story "declares a name twice" {',
    "  let top = await Promise.resolve(1);",
    "  expect(top) to equal(1);",
    "  let top = await save().then(() => 2);",
    "  for (const n of [top]) expect(n) to equal(2);",
    "}",
  ),
  "faults.lets": file(
    'import { find, save } from "./store";',
    "let unused = 1, _allowed = 2;",
    "let n = 1;",
    "before { save(); console.log('a'); alert('b') }",
    "expect(n) {",
    "  to equal(1)",
    '  only when(n = "two") to equal(Number("2000") as any)',
    '  when(n = { let fixed = "a"; fixed ?? "b" }) to be_truthy',
    "}",
  ),
  "by-test.lets": file(
    'import { find, save } from "./store";',
    "expect(found?.name) {",
    '  when(found = { name: "a" }) to be_some',
    '  when(found = find("slow")) to be_none',
    "}",
    "expect({ act(); 1 }) {",
    "  when(act = () => 1) to equal(1)",
    "  when(act = save) to equal(1)",
    "}",
  ),
  "relaxed.lets": "only expect(1) to equal(1)",
  "view.letsx": file('import { save } from "./store";', "before { save() }", "expect(<b>{1}</b>) to be_truthy"),
  "fixed/types.lets": file(
    "let rows: Array<number> = [1];",
    'let name = "a";',
    "expect(rows.length + name!.length) {",
    "  to equal(2)",
    '  when(name = name + "b") to equal(3)',
    "}",
  ),
};

let results: Record<string, Linted>;
beforeAll(async () => (results = await lint("eslint", { ...SET_UP, ...SPECS })));

test("a correct spec draws no report under the strictest presets", () => {
  expect(results["correct.lets"].reports).toEqual([]);
});

test("each fault is reported once at its place, by the rules for TypeScript files and for their tests", () => {
  expect(results["faults.lets"].reports).toEqual([
    "1:10 no-unused-vars",
    "2:5 no-unused-let",
    "4:10 no-floating-promises",
    "4:36 no-alert",
    "7:3 no-only",
    "7:51 no-explicit-any",
    "8:18 prefer-const",
    "8:31 no-unnecessary-condition",
  ]);
});

test("a shared block's faults are reported in its own file", () => {
  expect(results["blocks.shared.lets"].reports).toEqual(["8:35 no-floating-promises"]);
});

test("code is needless only if it is so in every test, and a fault in one test is a fault", () => {
  expect(results["by-test.lets"].reports).toEqual(["6:10 no-floating-promises"]);
});

test("the project can turn our rules off", () => {
  expect(results["relaxed.lets"].reports).toEqual([]);
});

test("typed rules run on JSX", () => {
  expect(results["view.letsx"].reports).toEqual(["2:10 no-floating-promises"]);
});

test("typed fixes and suggestions land in the spec", () => {
  expect(results["fixed/types.lets"].output).toBe(
    SPECS["fixed/types.lets"].replace("Array<number>", "number[]").replace("!", ""),
  );
  expect(results["faults.lets"].suggestions).toEqual(
    expect.arrayContaining([
      SPECS["faults.lets"].replace("only ", ""),
      SPECS["faults.lets"].replace("{ save", "{ await save"),
    ]),
  );
});

test("an editor's long-lived ESLint sees files change and appear", async () => {
  const project = new Project({
    ...SET_UP,
    "editor.js": `
      const { writeFileSync } = require("node:fs");
      const eslint = new (require("eslint").ESLint)();
      (async () => {
        for (const late of [undefined, "export const go = () => 1;", "export const go = () => Promise.resolve();"]) {
          if (late) writeFileSync("late.ts", late);
          const text = 'import { go } from "./late";\\nbefore { go() }\\nexpect(1) to equal(1)';
          const [{ messages }] = await eslint.lintText(text, { filePath: "unsaved.lets" });
          console.log(messages.map(({ ruleId }) => ruleId).join());
        }
      })();`,
  });
  const { output } = await project.node(["editor.js"]);
  expect(output).toBe(file("@typescript-eslint/no-unsafe-call", "", "@typescript-eslint/no-floating-promises"));
});
