import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { type JestRun, Project } from "../support/project";

const FORMS = `// é stays
const fail = () => panic("no tea");

expect({ id: 7 }) {
  to match_inline_snapshot
  to { have(id) match_inline_snapshot(), make("a \`b\` \${c}") match_inline_snapshot }
  to match_inline_snapshot({ id: expect.any(Number) })
}
expect(fail) to throw_error_matching_inline_snapshot // stays too
when(n of [1, 2]) expect(n > 0) to match_inline_snapshot

story "steps" {
  let list = [1];
  expect(list.pop()) to change(list.length) to(match_inline_snapshot);
}

test("plain", async () => {
  expect(1).toMatchInlineSnapshot();
  await expect(Promise.reject(new Error("late"))).rejects.toThrowErrorMatchingInlineSnapshot();
});
`;
const TWO_LINES = "expect([1])\n\tto match_inline_snapshot\n";
const TWO_LINES_WRITTEN = "expect([1])\n\tto match_inline_snapshot(`\n\t\t[\n\t\t  1,\n\t\t]\n\t`)\n";
const ENCODINGS = {
  "crlf.lets": (text: string) => Buffer.from(`\uFEFF// 😀\n${text}`.replaceAll("\n", "\r\n")),
  "utf16le.lets": (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "utf16be.lets": (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
};
const UNWRITABLE = {
  "table.lets": "when(n of [1, 2]) expect(n) to match_inline_snapshot\n",
  "saved.lets": `import { appendFileSync } from "node:fs";
afterAll(() => appendFileSync(__filename, "// typed meanwhile\\n"));
expect(1) to match_inline_snapshot\n`,
};

const bytesOf = (project: Project, name: string) => readFileSync(join(project.root, name));
const failed = ({ tests }: JestRun) => tests.filter(({ status }) => status === "failed");

describe("a first run", () => {
  let project: Project;
  let inCi: JestRun;
  let afterCi: string;
  let first: JestRun;
  beforeAll(async () => {
    project = new Project({
      "forms.lets": FORMS,
      ...Object.fromEntries(Object.entries(ENCODINGS).map(([name, save]) => [name, save(TWO_LINES)])),
      ...UNWRITABLE,
      "one.shared.lets": "export shared one { to match_inline_snapshot }\n",
      "user.lets":
        'import { one } from "./one.shared";\njest.mock("node:fs");\njest.mock("node:child_process");\nexpect(1) include one\n',
      "retried.lets": "jest.retryTimes(1);\nvar tries = 0;\nexpect(++tries) to { match_inline_snapshot, equal(2) }\n",
    });
    chmodSync(join(project.root, "crlf.lets"), 0o664);
    inCi = await project.jest(["--ci", "forms"]);
    afterCi = project.read("forms.lets");
    first = await project.jest(["--ci=false"]);
  });

  test("writes nothing under --ci, and fails", () => {
    expect(afterCi).toBe(FORMS);
    expect(failed(inCi)).toHaveLength(inCi.tests.length);
  });

  test("writes each form, and only its argument", () => {
    expect(project.read("forms.lets")).toMatchSnapshot();
  });

  test.each(Object.entries(ENCODINGS))("keeps the encoding, line ends and indentation of %s", (name, save) => {
    expect(bytesOf(project, name)).toEqual(save(TWO_LINES_WRITTEN));
  });

  test("keeps the file's mode, and leaves no draft behind", () => {
    expect(statSync(join(project.root, "crlf.lets")).mode & 0o660).toBe(0o660);
    expect(readdirSync(project.root).filter((name) => name.endsWith(".tmp"))).toEqual([]);
  });

  test("writes into a shared file, whatever the spec mocks", () => {
    expect(project.read("one.shared.lets")).toBe("export shared one { to match_inline_snapshot(`1`) }\n");
  });

  test("writes the value of the attempt that passed", () => {
    expect(project.read("retried.lets")).toContain("match_inline_snapshot(`2`)");
  });

  test("refuses two values at one place", () => {
    expect(failed(first).map(({ fullName }) => fullName)).toEqual(["when n = 2 expect n to match_inline_snapshot"]);
    expect(failed(first)[0].failureMessages[0]).toMatch(/two different values[^]*match_snapshot[^]*table\.lets:1:32/);
    expect(project.read("table.lets")).toBe(UNWRITABLE["table.lets"]);
  });

  test("leaves a file alone that was saved during the run", () => {
    expect(project.read("saved.lets")).toBe(`${UNWRITABLE["saved.lets"]}// typed meanwhile\n`);
    expect(first.output).toContain("saved.lets was saved during the run");
  });

  test("counts what it wrote", () => {
    expect(first.output).toContain("14 snapshots written from 6 test suites");
  });

  test("renames no test, and the next run passes", async () => {
    const second = await project.jest(["--ci", "forms", "crlf", "utf16", "user"]);
    expect(second.exitCode).toBe(0);
    const titles = second.tests.map(({ fullName }) => fullName);
    expect(titles).toEqual(expect.arrayContaining(inCi.tests.map(({ fullName }) => fullName)));
  });
});

test("a snapshot that differs fails, and -u updates it", async () => {
  const stale = {
    "stale.lets": 'expect(2) to match_inline_snapshot(/* why */ "1")\n',
    "rows.lets": "when(n of [1, 2]) expect(n) to match_inline_snapshot(`1`)\n",
    "named.lets": 'const text = "1";\nexpect(2) to match_inline_snapshot(text)\n',
  };
  const project = new Project(stale);
  expect(failed(await project.jest(["--ci=false"]))).toHaveLength(3);
  expect(project.read("stale.lets")).toBe(stale["stale.lets"]);

  const update = await project.jest(["-u"]);
  expect(update.output).toContain("1 snapshot updated from 1 test suite");
  expect(project.read("stale.lets")).toBe("expect(2) to match_inline_snapshot(/* why */ `2`)\n");
  expect(project.read("rows.lets")).toBe(stale["rows.lets"]);
  expect(project.read("named.lets")).toBe(stale["named.lets"]);
  expect(update.refusals["named.lets"]).toContain("The snapshot on line 2 is not written in place");
});

test("in a file that `expand` wrote, Jest writes the snapshot itself", async () => {
  const project = new Project({ "spec.lets": "expect(1) to match_inline_snapshot\n" });
  const { stdout } = await project.node(["../node_modules/lets-expect/dist/cli.js", "expand", "spec.lets"]);
  project.write({ "expanded.test.ts": stdout });
  expect((await project.jest(["--ci=false", "expanded"])).exitCode).toBe(0);
  expect(project.read("expanded.test.ts")).toContain("toMatchInlineSnapshot(`1`)");
});

test("an assertion of one's own with that name keeps its argument in the title", async () => {
  const own = "const match_inline_snapshot = (a: number) => (b: number) => a === b;\n";
  const { tests } = await new Project({ "own.lets": `${own}expect(1) to match_inline_snapshot(1)` }).jest();
  expect(tests.map(({ title, status }) => [title, status])).toEqual([["to match_inline_snapshot(1)", "passed"]]);
});
