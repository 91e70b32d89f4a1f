import { misjudged } from "../language/results";
import type { JestRun } from "../support/project";
import { runSpecs, said } from "./support";

const ORDER = `
import { AsyncLocalStorage } from "node:async_hooks";
import { wrapped } from "./wrapped.shared";
const context = new AsyncLocalStorage<string>();
const settings = { mode: "real" };

when "nested" {
  let name: string;
  around(run) { note("outer in"); name = "ada"; await context.run("request", run); note("outer out " + settings.mode) }
  using! file = { [Symbol.dispose]: () => note("close " + context.getStore() + " " + settings.mode) };
  let user = note("variable", name.toUpperCase());
  before { note("before") }
  after { await null; note("after " + context.getStore()) }
  when(settings.mode = "test") {
    expect([user, context.getStore()]) to equal(["ADA", "request"])
    around(go) { note("inner in " + name); await go(); note("inner out " + settings.mode + " " + context.getStore()) }
  }
}
logged("outer in", "inner in ada", "variable", "before", "after request", "close request test", "inner out real request", "outer out real");

when "it covers stories, rows and shared blocks, but no plain test" {
  once write = note;
  include wrapped
  story steps { expect(note("step", 1)) to equal(1) }
  when(n of [1, 2]) expect(note("row " + n, n)) to be_some
  test("plain", () => void note("plain"));
}
logged("in", "step", "out", "in", "row 1", "out", "in", "row 2", "out", "plain");

when "the clock is paused" {
  #fake_timers(now = 0)
  around(run) { await wait(60_000); await context.run("paused", run); await wait(60_000); note("at " + Date.now()) }
  after { await wait(1000); note("after " + context.getStore()) }
  expect(Date.now()) to equal(60_000)
  expect(await never()) to "must fail by a deadlock" be_some
}
logged("after paused", "at 121000", "after paused", "at 121000");
`;

const FAILURES = `
when "it must fail though the hook catches" {
  around(run) { try { await run() } catch { note("caught") } note("went on") }
  expect(1) to equal(2)
  expect(panic("no")) to be_some
}
logged("went on", "went on");
when "a failure is still excused" { around(run) { await run() } failing expect(1) to equal(2) }

failing when "it must fail" {
  #strict(false)
  when "without a call" { around(run) { if (log.length < 0) await run() } expect(1) to equal(2) }
  when "with two calls" { around(run) { await run(); await run() } expect(note("once", 1)) to equal(2) }
  when "by ending early" { around(run) { void run() } after { note("after") } expect(await wait(5)) to be_some }
  when "by a throw on the way in" {
    around(run) { await run(); note("outer out") }
    around(run) { panic("no database"); await run() }
    expect(note("subject")) to be_some
  }
}
logged("once", "after", "outer out");

when "it must fail on the way out" { around(run) { await run(); panic("no rollback") } expect(1) to equal(1) }

when "it must fail by a timeout" {
  #timeout(50)
  around(run) { await run(); note("outer out") }
  when "in the test" { after { note("after") } expect(await never()) to be_some }
  when "on the way in" { around(run) { await never(); await run() } expect(1) to be_some }
  when "on the way out" { around(run) { await run(); await never() } expect(1) to be_some }
}
logged("after", "outer out", "outer out", "outer out");
`;

const RETRIES = `
jest.retryTimes(1);
var tries = 0;
when "retried" {
  once port = note("port", 1);
  around(run) { note("in"); await run(); note("out") }
  expect(port + tries++) to equal(2)
}
logged("port", "in", "out", "in", "out");
`;

const HANGING = `
jest.setTimeout(100);
const settings = { mode: "real" };
when(settings.mode = "test") as "it must fail and hang all the way" {
  around(run) { await run(); note("out " + settings.mode) }
  using! file = open("file");
  await using! stuck = { [Symbol.asyncDispose]: never };
  after { note("last after") }
  after { await never() }
  after { await never() }
  expect(await never()) to be_some
}
logged("open file", "last after", "close file", "out real");
`;

let run: JestRun;
beforeAll(async () => {
  run = await runSpecs(
    { "order.lets": ORDER, "failures.lets": FAILURES, "retries.lets": RETRIES, "hanging.lets": HANGING },
    { "wrapped.shared.lets": 'export shared wrapped { around(run) { write("in"); await run(); write("out") } }' },
  );
}, 60_000);

test("hooks nest, and go on whatever ends the test", () => {
  expect(misjudged(run)).toEqual([]);
  expect(run.tests).toHaveLength(28);
});

test.each([
  ["without a call", /ended without calling `run`/],
  ["with two calls", /called `run` twice/],
  ["by ending early", /ended before its test did/],
  ["by a throw on the way in", /An `around` block threw:\s+Error: no database/],
  ["must fail on the way out", /✓ equal\(1\)\s+An `around` block threw:\s+Error: no rollback/],
  ["timeout when on the way in", /Time ran out while waiting for an `around` block/],
  ["timeout when on the way out", /Time ran out while waiting for the end of an `around` block/],
  ["by a deadlock", /While waiting for the subject:\s+Error: Deadlock/],
  ["hang all the way", /for the subject[^]*an `after` block[^]*an `after` block[^]*the disposal of `stuck`/],
])("the report of the test that fails %s says why", (words, report) => {
  expect(said(run, words)).toMatch(report);
});
