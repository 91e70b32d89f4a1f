import { misjudged } from "../language/results";
import type { JestRun } from "../support/project";
import { runSpecs, said } from "./support";

const VALUES = `
when "values" {
  around(run) { note("around " + port); await run() }
  once using server = open("server " + port);
  once { port, host } = await Promise.resolve(note("port", { port: 80, host: "home" }));
  once await using client = { server, [Symbol.asyncDispose]: async () => { await wait(5); note("close client") } };
  once _unneeded = note("never");
  afterAll(() => note("afterAll"));

  expect(client.server.name) { to equal("server 80") to have_length(9) }
  when(server = { name: "fake" }) expect([server.name, client.server.name, host]) to equal(["fake", "server 80", "home"])
}
logged("port", "open server 80", "around 80", "around 80", "around 80", "close client", "close server 80", "afterAll");

shared connected { once using db = open("db"); }
when(n of [1, 2]) { once using file = open("file"); expect([n, file]) { to be_some to have_length(2) } }
when first { include connected  expect(db) to be_some }
when second { include connected  story uses { expect(db) to be_some } }
logged("open file", "close file", "open file", "close file", "open db", "close db", "open db", "close db");

when "it is a function" {
  once factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
  expect(factorial(3)) to equal(6)
}

when "a promise is its value" { once pending = never(); expect(pending) to be_pending }

when "the clock is paused" {
  #fake_timers(now = 0)
  once using ticker = (() => {
    const ticker = { startedAt: Date.now(), ticks: 0, [Symbol.dispose]: () => clearInterval(timer) };
    const timer = setInterval(() => ticker.ticks++, 1);
    return ticker;
  })();
  expect([Date.now(), ticker.startedAt > 0]) to equal([0, true])
  when "it runs again" {
    #real_timers
    expect(await wait(30)) to change(ticker.ticks)
  }
}
`;

const FAILURES = `
when "it must fail by a throw" {
  once db = panic(note("connect", "refused"));
  before { note("before") }
  expect(db) { to be_some to be_none }
}
logged("connect");

when "it is slow" {
  var arrive: (value: unknown) => void;
  once using db = await new Promise<any>((resolve) => (arrive = resolve, note("connect")));
  when "it must fail by a timeout" { #timeout(30)  expect(db) to be_some }
  when "a later test waits on" { beforeAll(() => arrive(open("db")));  expect(db.name) to equal("db") }
}
logged("connect", "open db", "close db");

when "it must fail and arrive after its last test" {
  once using db = (await wait(200), open("late"));
  when "in time" { #timeout(30)  expect(db) to be_some }
}
logged("open late", "close late");

when "it must fail as no resource" { once using n = { size: 1 }; expect(n) to be_some }
`;

const DISPOSAL = `
when "a disposal throws" {
  once using first = open("first");
  once using second = { first, [Symbol.dispose]: () => panic("stuck") };
  expect(second) to be_some
}
logged("open first", "close first");
`;

const FILTERED = `
once using a = open("a");
once using b = open("b");
skip expect(a) to be_some
expect(b) to be_some
logged("open b");
`;

let run: JestRun;
beforeAll(async () => {
  run = await runSpecs({
    "values.lets": VALUES,
    "failures.lets": FAILURES,
    "disposal.lets": DISPOSAL,
    "filtered.lets": FILTERED,
  });
}, 60_000);

test("a value is made for the first test that needs it, and disposed of after its block", () => {
  expect(misjudged(run)).toEqual([]);
  expect(run.tests).toHaveLength(29);
});

test("each test that needs a value reports what it threw", () => {
  expect(said(run, "by a throw").match(/The `once` value `db` threw:\s+Error: refused/g)).toHaveLength(2);
  expect(said(run, "by a timeout")).toContain("Time ran out while waiting for the `once` value `db`.");
  expect(said(run, "no resource")).toContain("has no `[Symbol.dispose]` method");
});

test("a disposal that throws fails its file, at its line", () => {
  expect(run.output).toMatch(
    /FAIL.*disposal\.lets[^]*The disposal of `second` threw:\s+Error: stuck[^]*disposal\.lets:4:/,
  );
});
