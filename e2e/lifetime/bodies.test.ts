// Tests that are alike share one generated body, and `expand` gives each its own. Neither may show.
import { join } from "node:path";
import { misjudged } from "../language/results";
import { CHECKOUT, type JestRun, Project } from "../support/project";
import { said } from "./support";

const SPEC = `const settings = { mode: "real" };
const many = Array.from({ length: 3 }, (_, n) => n);
when "they differ in a value" {
  let early = () => late;
  expect(late) {
    when(late = 1) { to equal(1)  to be_some }
    when(late = await Promise.resolve(2)) to equal(2)
    when(late = { const three = 3; three }) to equal(3)
    when(late = JSON.parse("{")) to "must fail at line 9" be_some
    when(late = early()) to "must fail as it reads itself" be_none
    when(late = [4].at(0)) to "must fail at line 11" equal(5)
  }
  expect(late.name) { when(late = () => 1) to equal("late")  when(late = class {}) to equal("late") }
}
expect(1) to equal(1)
expect(settings.absent.deeper) to "must fail at line 16" be_some
story one { expect(1) to equal(1) }
story "must fail at line 18" { expect(1) to equal(2) }
when(n of many) as \`row \${n}\` { when(step = 1) expect(n + step) to equal(many[n] + 1)  when(step = 2) expect(n + step) to equal(n + 2) }
when(settings.mode = "test") {
  once using file = { name: "notes", [Symbol.dispose]() {} };
  let name: string;
  around(run) { name = file.name; await run() }
  expect([name, settings.mode]) to equal(["notes", "test"])
}
when "a variable is made ahead of a hook" {
  before { settings.mode = "ready" }
  let mode = panic("not " + settings.mode);
  expect(mode) to "must fail and explain the order" be_some
}
${Array.from({ length: 300 }, (_, n) => `when(big = ${n}) expect(big) to equal(${n})`).join("\n")}
`;

let spec: JestRun;
let expanded: JestRun;
beforeAll(async () => {
  const project = new Project({ "spec.lets": SPEC });
  const { stdout } = await project.node([join(CHECKOUT, "dist", "cli.js"), "expand", "spec.lets"]);
  project.write({ "expanded.test.ts": stdout });
  spec = await project.jest(["spec.lets"]);
  expanded = await project.jest(["expanded.test.ts"]);
}, 60_000);

test("each test has its own values, subject and assertions", () => {
  expect(misjudged(spec)).toEqual([]);
  expect(spec.tests).toHaveLength(321);
  expect(said(spec, "reads itself")).toContain("Cannot access 'late' before initialization");
});

test.each([9, 11, 16, 18])("a failure at line %i points there, and names it in its command", (line) => {
  expect(said(spec, `at line ${line}`)).toMatch(
    new RegExp(`Run it again: npx lets-expect run spec.lets:${line}\\n[^]*spec\\.lets:${line}:`),
  );
});

test("no frame has a generated name", () => {
  expect(spec.output).not.toMatch(/^\s+at .*(\$|Lifetime|Once)/m);
});

test("a variable that throws ahead of a `before` has the order explained", () => {
  expect(said(spec, "explain the order")).toMatch(
    /Error: not real\s+Variables are made ahead of `before`[^]*`around\(run\)/,
  );
  expect(said(spec, "at line 9")).not.toContain("around");
});

test("the expanded file has the same titles and results, and names no command", () => {
  const results = ({ tests }: JestRun) => tests.map(({ fullName, status }) => `${status}: ${fullName}`);
  expect(results(expanded)).toEqual(results(spec));
  expect(expanded.output).not.toContain("Run it again");
});
