import { Project } from "../support/project";
import { failures, misjudged } from "./results";

const SPEC = `
const log: string[] = [];
const note = <T>(text: string, value?: T) => (log.push(text), value);
const open = (name: string) => note("open " + name, { [Symbol.dispose]: () => note("close " + name) });
const wait = (ms: number) => new Promise((end) => setTimeout(end, ms));
const logged = (...wanted: string[]) => test("logged", () => expect(log.splice(0)).toEqual(wanted));

when "all goes well" {
  after { note("after 1") }
  let n = note("variable", 1);
  expect(note("subject", n++)) {
    after { note("after 3") }
    to { make(note("first assertion")) be_none, change(note("reading", n)) to(note("argument", 2)), equal(note("last assertion", 1)) }
    before { await null; note("before 2") }
  }
  before { note("before 1") }
  after { note("after 2") }
}
logged("variable", "before 1", "before 2", "reading", "argument", "subject", "reading", "first assertion", "last assertion", "after 3", "after 2", "after 1");

when "it must fail everywhere" {
  using! first = open("first");
  await using! second = { [Symbol.asyncDispose]: async () => { await null; panic("disposal broke") } };
  after { note("outer after") }
  after { await null; panic("after broke") }
  expect(1) to { equal(2), make(note("went on")) be_none }
}
logged("open first", "went on", "outer after", "close first");

when "a variable must fail" {
  using file = open("file");
  let broken = panic(typeof file);
  after { note("after") }
  expect(broken) to be_some
}
logged("open file", "close file");

when "it must fail by a timeout" {
  #timeout(30)
  using! file = open("file");
  before { await wait(150) }
  after { await null; note("after") }
  expect(note("subject")) to be_none
}
test("time passes", () => wait(300));
logged("open file", "after", "close file");

when "it must fail by an after that hangs" {
  #timeout(30)
  after { note("still ran") }
  after { await new Promise(() => {}) }
  expect(1) to equal(2)
}
logged("still ran");
`;

test.each(["lets-expect/environment", "node", "jsdom"])(
  "the order of a test, and its clean-up, under %s",
  async (environment) => {
    const run = await new Project({ "spec.lets": `/** @jest-environment ${environment} */${SPEC}` }).jest();
    expect(misjudged(run)).toEqual([]);
    expect(run.tests).toHaveLength(11);
    const said = failures(run);
    expect(said).toMatch(
      /✗ equal\(2\)[^●]*An `after` block threw:\s+Error: after broke[^●]*The disposal of `second` threw:\s+Error: disposal broke/,
    );
    expect(said).toContain("Time ran out while waiting for a `before` block.");
    expect(said).toMatch(/✗ equal\(2\)[^●]*Time ran out while waiting for an `after` block\./);
  },
);

test("markers have Jest's meaning", async () => {
  const run = await new Project({
    "a.lets": `expect(1) {
      skip to equal(2)
      skip(1 < 2) when(_n of [1]) to equal(2)
      skip(1 > 2) to equal(1)
      failing when broken { to equal(2)  story s { panic("no") } }
      skip failing to equal(3)
      todo "round up"
      when nothing {}
      when "only set-up" { const unused = 1 }
      when "a plain test" { test("runs", () => {}) }
    }`,
    "b.lets": "expect(2) { to equal(1)  only when chosen { to be_some }  only to equal(2) }",
  }).jest();
  expect(run.tests.map(({ status, fullName }) => `${status}: ${fullName}`).sort()).toMatchSnapshot();
});

test("a table that turns out to be unusable fails its file, at its line", async () => {
  const table = (rows: string) => `const rows = ${rows};\n\nwhen(n of rows) expect(n) to be_some`;
  const { refusals } = await new Project({
    "empty.lets": table("[]"),
    "object.lets": table("{ a: 1 }"),
    "endless.lets": table("(function* () { for (;;) yield 1 })()"),
    "squared.lets": "const rows = Array(1000).fill(0);\n\nwhen(a of rows, b of rows) expect(a + b) to be_some",
  }).jest();
  expect(refusals).toEqual({
    "empty.lets": expect.stringMatching(/This table has no rows[^]*empty\.lets:3:1/),
    "object.lets": expect.stringMatching(/use `Object.entries`[^]*object\.lets:3:1/),
    "endless.lets": expect.stringMatching(/more than 100,000 tests[^]*endless\.lets:3:1/),
    "squared.lets": expect.stringMatching(/more than 100,000 tests[^]*squared\.lets:3:1/),
  });
});

test("snapshots are written under our titles, and a stale one fails in the tree", async () => {
  const spec = (n: number) => `expect({ n: ${n} }) as it to { have(n) be_some, match_snapshot }`;
  const project = new Project({ "a.lets": spec(1) });
  expect(misjudged(await project.jest(["--ci=false"]))).toEqual([]);
  expect(project.read("__snapshots__/a.lets.snap")).toContain(
    "exports[`expect it to { have(n) be_some, match_snapshot } 1`]",
  );
  project.write({ "a.lets": spec(2) });
  const { tests } = await project.jest(["--ci=false"]);
  expect(tests[0].failureMessages).toEqual([
    expect.stringMatching(/✓ have\(n\) be_some\n +✗ match_snapshot[^]*- +"n": 1,\n +\+ +"n": 2,/),
  ]);
});

test("a condition of `skip` that would always hold fails its file, at its line", async () => {
  const { refusals } = await new Project({
    "function.lets": "const isCi = () => false;\nskip(isCi) expect(1) to be_some",
    "promise.lets": "\nskip(Promise.resolve(false)) expect(1) to be_some",
  }).jest();
  expect(refusals).toEqual({
    "function.lets": expect.stringMatching(/is a function\. Call it[^]*function\.lets:2:/),
    "promise.lets": expect.stringMatching(/is a Promise[^]*promise\.lets:2:/),
  });
});

test("a step that runs after its story fails the test that runs then, at the step's line", async () => {
  const { tests } = await new Project({
    "a.lets": `const late = []; story first { expect(1) to be_some; late.push(() => expect(2) to equal(2)) }
      test("second", () => late[0]());`,
  }).jest();
  expect(tests[1].failureMessages).toEqual([expect.stringMatching(/after its story had ended.*\n.*a\.lets:1:\d+\)$/)]);
});

test("form controls, whose state is not in their markup, can't pass for unchanged", async () => {
  const { tests } = await new Project({
    "a.lets": `/** @jest-environment lets-expect/environment/jsdom */
      let input = document.createElement("input");
      expect(input.value = "tea") { to not_change(input)  to change(input.value) }`,
  }).jest();
  expect(tests.map(({ failureMessages }) => failureMessages)).toEqual([[expect.stringMatching(/form control/)], []]);
});
