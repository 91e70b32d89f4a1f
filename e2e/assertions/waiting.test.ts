// What a user is told when `eventually` gives up, and when something else tries a story's step again.
import { failures, misjudged } from "../language/results";
import { type JestRun, Project } from "../support/project";

const FILES = {
  "eventually.lets": `when "eventually must fail" {
    #fake_timers
    let job = { state: "queued" };
    const never = new Promise(() => {});
    let asked = 0;
    expect(job) {
      to have(state) eventually equal("done")
      to have(state) { equal("queued"), eventually(120) equal("done") }
      to have(result.id) eventually be_none
      to make(panic("no")) eventually be_some
      to make(await never) eventually be_some
      to make(++asked < 3 ? asked : await never) eventually equal(0)
      to make(job) eventually("1s") be_some
      to make(job) eventually(-1) be_some
      failing to have(state) eventually be_greater_than(1)
      to eventually(equal(1))
    }
    expect(panic("no")) to eventually make(1) equal(1)
    story "a step" { expect(++asked) to eventually equal(0) }
    story "a plain callback" { [1].forEach((n) => expect(n) to eventually equal(0)) }
  }
  when "fake timers must fail" {
    before { jest.useFakeTimers() }
    after { jest.useRealTimers() }
    expect(1) to eventually equal(2)
    expect(await new Promise(() => {})) to eventually(100) equal(2)
  }`,

  "timeout.lets": `
    let tries = 0;
    var allTries = 0;
    (globalThis as any).IS_REACT_ACT_ENVIRONMENT = true;
    when "a timeout must fail" { #timeout(200)  expect(++allTries) to eventually(60_000) equal(0) }
    story "its tries have ended" {
      expect((globalThis as any).IS_REACT_ACT_ENVIRONMENT) to be_true
      expect(await new Promise((end) => setTimeout(end, 200))) to not_change(allTries)
    }`,

  "retries.lets": `/** @jest-environment jsdom */
    import { waitFor } from "@testing-library/dom";
    import fc from "fast-check";
    story "waitFor must fail" {
      let tries = 0;
      await waitFor(() => expect({ tries: ++tries }) to { have(tries) equal(2), be_some }, { timeout: 60_000 });
      expect(1) to equal(1)
    }
    story "fast-check must fail" {
      const property = fc.property(fc.nat(), (n) => {
        expect(n) to be_greater_or_equal_to(0)
        expect(n) to be_less_than(100)
      });
      fc.assert(property, { seed: 1 });
    }`,

  // Its step runs when the next file calls it from a real timer.
  "late-1.lets": `story "a step is left behind" {
    expect(1) to be_some
    const { existsSync, writeFileSync } = require("node:fs");
    const [go, done] = [__dirname + "/go", __dirname + "/done"];
    const timer = setInterval(() => {
      if (!existsSync(go)) return;
      clearInterval(timer);
      writeFileSync(done, "");
      expect(2) to equal(2)
    }, 10);
  }`,
  "late-2.lets": `import { existsSync, writeFileSync } from "node:fs";
    expect(writeFileSync(__dirname + "/go", "")) to make(existsSync(__dirname + "/done")) eventually(60_000) be_true`,
  "by-name.js": `module.exports = class {
    sort(tests) { return tests.sort((a, b) => a.path.localeCompare(b.path)) }
    cacheResults() {}
  }`,
  "jest.config.json": '{ "preset": "lets-expect", "testSequencer": "./by-name.js", "testTimeout": 100000 }',
};

let run: JestRun;
beforeAll(async () => (run = await new Project(FILES).jest()));

const reportOn = (title: string) =>
  failures({ ...run, tests: run.tests.filter(({ fullName }) => fullName.includes(`${title} must fail`)) });

test("each test has its verdict", () => {
  expect(misjudged(run)).toEqual([]);
  expect(run.output).toContain("5 total");
});

test.each(["eventually", "fake timers", "waitFor"])("the report on %s", (title) => {
  expect(reportOn(title)).toMatchSnapshot();
});

test("Jest's time limit ends the tries, and the report names #timeout", () => {
  expect(reportOn("a timeout")).toMatch(/came first, after \d+ tr(y|ies)\. .*`#timeout\(65000\)`[^]*Expected: 0/);
});

test("fast-check shrinks to the true counterexample, which the report shows", () => {
  const report = reportOn("fast-check");
  expect(report).toMatch(/Expected 100 to be less than 100[^]*Counterexample: \[100\]/);
  expect(report).not.toContain("eventually");
});

test("a step that runs after its file has ended is reported, and Jest goes on", () => {
  expect(run.output).toMatch(/`expect\(2\) to \.\.\.` ran after its story had ended.*\n.*late-1\.lets:9:/);
});
