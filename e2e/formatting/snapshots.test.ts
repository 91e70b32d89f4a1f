import { join } from "node:path";
import fc from "fast-check";
import { Source } from "../../src/compiler/source";
import { changedReading } from "../../src/tooling/prettier/changed-reading";
import { parse } from "../../src/compiler/parse/parse";
import { CHECKOUT, Project } from "../support/project";
import { format } from "./format";
import { specs, styles } from "./generated-specs";
import { meaningOf } from "./meaning";

const PRETTIER = join(CHECKOUT, "node_modules", "prettier", "bin", "prettier.cjs");

test("stored snapshots are all found again after formatting", async () => {
  const project = new Project({
    "own.lets": `
      let  unit='kg'
      expect(1+1) to equal(2)
      expect(1 + 1) to match_snapshot
      expect( [n,unit] ) when(n=1,unit='g') to {match_snapshot(),be_truthy}
      expect( n ) when(n of [1,2]) to match_snapshot
      expect(process.env.A) when(process.env['A'] of ['a']) to match_snapshot
      expect(2*2) as four to 'be four' equal( 4 )
    `,
    "stored.shared.lets": "export shared stored(_hint) { to match_snapshot }",
    // Only its .snap file shows that this one has any.
    "silent.lets": "import {stored} from './stored.shared'\nexpect({a:1}) to behave_like stored('x')",
    "free.lets": "expect(1+1) to equal( 2 )",
  });
  expect((await project.jest(["--ci=false"])).output).toContain("6 written");
  await project.node([PRETTIER, "--plugin", "lets-expect/prettier", "--write", "."]);

  expect(project.read("own.lets").split("\n")).toEqual([
    'let unit = "kg";',
    "expect(1+1) to equal(2)",
    "expect(1 + 1) to match_snapshot",
    "expect([n,unit]) when(n=1, unit='g') to {match_snapshot(),be_truthy}",
    "expect(n) when(n of [1, 2]) to match_snapshot",
    "expect(process.env.A) when(process.env['A'] of ['a']) to match_snapshot",
    'expect(2 * 2) as four to "be four" equal(4)',
    "",
  ]);
  expect(project.read("free.lets")).toBe("expect(1 + 1) to equal(2)\n");
  const { output, exitCode } = await project.jest(["--ci"]);
  expect(output).toMatch(/Snapshots: +6 passed, 6 total/);
  expect(output).not.toContain("obsolete");
  expect(exitCode).toBe(0);
});

test("the text of an inline snapshot stays, character for character", async () => {
  const text = "`\n      {\n\t'a':  \\`\\${b}\\`,   \n\n      }\n`";
  for (const title of ["", '"named" ']) {
    const formatted = await format(`expect( a ) {\nwhen(a=1) {\nto ${title}match_inline_snapshot(${text})}}`);
    expect(formatted).toContain(`    to ${title}match_inline_snapshot(${text})`);
  }
});

test("a generated spec that mentions a snapshot keeps its titles and its meaning", async () => {
  const property = fc.asyncProperty(specs, styles, async (generated, style) => {
    const text = `// snapshot\n${generated}`;
    fc.pre(meaningOf(text, false) !== undefined);
    // The plugin compares the titles itself, and throws if one differs.
    const formatted = await format(text, style);
    expect(meaningOf(formatted, false)).toEqual(meaningOf(text, false));
    expect(await format(formatted, style)).toBe(formatted);
  });
  await fc.assert(property, { seed: 2, numRuns: 100, maxSkipsPerRun: 1 });
});

test("the plugin's check of its own output notices a changed title", () => {
  const file = parse(new Source("a.lets", "expect(1) to equal(1)\nexpect(1+1) to equal(2)"));
  const formatted = "expect(1) to equal(1)\nexpect(1 + 1) to equal(2)";
  expect(changedReading(file, formatted, true)).toEqual({ what: "title", offset: 29 });
  expect(changedReading(file, formatted, false)).toBeUndefined();
});
