import { join } from "node:path";
import { JEST, Project, run } from "../support/project";
import { json, titles } from "./outcome";
import { Terminal } from "./terminal";

const block = (title: string) => `export shared block { expect(1) as ${title} to equal(1) }`;
const files = {
  "tsconfig.json": json({ compilerOptions: { paths: { "@/*": ["./*"] } } }),
  "rate.ts": "export const rate = 1;",
  "price.ts": `import { rate } from "./rate.js"; export const price = rate * 10;`,
  "price.lets": `import { price } from "@/price"; expect(price) to equal(10)`,
  "wide.lets": Buffer.from(`\uFEFFimport { rate } from "./rate"; expect(rate) to be_some`, "utf16le"),
  "block.shared.lets": block("first"),
  "user.lets": `import { block } from "./block.shared"; include block`,
  "other.lets": "expect(true) to be_true",
};

async function committed(): Promise<Project> {
  const project = new Project(files);
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  for (const command of [["init"], ["add", "."], ["commit", "-m", "Start"]]) {
    expect((await run("git", [...identity, ...command], project.root)).exitCode).toBe(0);
  }
  return project;
}

test("--findRelatedTests and --onlyChanged follow imports into specs", async () => {
  const project = await committed();
  const related = await project.jest(["--findRelatedTests", "rate.ts"]);
  expect(titles(related)).toEqual(["expect price to equal(10)", "expect rate to be_some"]);
  project.write({ "block.shared.lets": block("second") });
  expect(titles(await project.jest(["--onlyChanged"]))).toEqual(["expect second to equal(1)"]);
});

(process.platform === "win32" ? describe.skip : describe)("jest --watch in a terminal", () => {
  let terminal: Terminal;
  let project: Project;
  afterEach(() => terminal.close());

  async function watch(...args: string[]): Promise<void> {
    project = await committed();
    const cache = `--cacheDirectory=${join(project.root, "..", "cache")}`;
    terminal = new Terminal(
      [process.execPath, JEST, "--watch", "--watchman=false", "--verbose", cache, ...args],
      project.root,
    );
    await terminal.read(/No tests found related[^]*Watch Usage/);
  }

  /** Saves files, and gives the output of the first whole run that shows the pattern. */
  async function save(edits: Record<string, string>, shows: RegExp): Promise<string> {
    project.write(edits);
    return terminal.read(new RegExp(`${shows.source}[^]*Watch Usage`));
  }

  const specsIn = (output: string) => [...new Set(output.match(/(?<=(PASS|FAIL) +(\.\/)?)\w+\.lets/g))].sort();

  test("reruns what an edit touches, finds new specs, survives a syntax error and filters by name", async () => {
    await watch("--maxWorkers=1");
    const edited = await save({ "rate.ts": "export const rate = 2;" }, /1 failed, 1 passed, 2 total/);
    expect(specsIn(edited)).toEqual(["price.lets", "wide.lets"]);

    await save({ "new.lets": "expect(1) to {" }, /new\.lets:1:\d+/);
    const repaired = await save({ "new.lets": "expect(1) as repaired to equal(1)" }, /expect repaired/);
    expect(specsIn(repaired)).toEqual(["new.lets", "price.lets", "wide.lets"]);

    terminal.type("t");
    await terminal.read(/pattern ›/);
    terminal.type("repaired");
    await terminal.read(/pattern › repaired/);
    terminal.type("\r");
    await terminal.read(/Tests: +\d skipped, 1 passed[^]*matching "repaired"/);
  });

  test.each([["--maxWorkers=1"], ["--runInBand"]])(
    "reruns the users of an edited shared file, with %s",
    async (mode) => {
      await watch(mode);
      for (const title of ["second", "third"]) {
        const output = await save({ "block.shared.lets": block(title) }, new RegExp(`expect ${title}`));
        expect(specsIn(output)).toEqual(["user.lets"]);
      }
    },
  );
});
