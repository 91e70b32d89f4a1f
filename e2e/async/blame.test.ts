import { Project, type JestRun } from "../support/project";

const SPEC = `
import { setTimeout as delay } from "node:timers/promises";
import { hold, sleep, spawn, yieldNow } from "lets-expect/tokio";

const never = () => new Promise(() => {});
const log = [];

when paused {
  #fake_timers

  when deadlocked {
    after { await sleep(5); log.push("after the deadlock") }

    story deadlock {
      await spawn(async function consumer() { await never() }); // <- deadlock
    }
  }

  story endless_interval {
    setTimeout(() => {}, 1e9);
    setInterval(() => {}, 10); // <- endless_interval
    await never();
  }

  story endless_task {
    spawn(async () => {
      for (;;) await sleep(10); // <- endless_task
    });
    await never();
  }

  story unjoined {
    spawn(() => JSON.parse("task broke")); // <- unjoined
    await sleep(1);
  }

  story thrown_at_the_end {
    spawn(async () => { for (let step = 0; step < 100; step++) await 0; JSON.parse("task broke") }); // <- thrown_at_the_end
  }

  story only_looked_at {
    const task = spawn(() => Promise.reject("a string")); // <- only_looked_at
    expect(task) to be_ready
  }

  story thrown_in_finally {
    spawn(() => sleep(100).finally(() => JSON.parse("cleanup broke"))); // <- thrown_in_finally
    await yieldNow();
  }

  story timer_throws {
    setTimeout(() => JSON.parse("timer broke"), 5); // <- timer_throws
    await sleep(10);
  }

  story floating { void Promise.reject(new Error("floating")) } // <- floating

  failing story expected_floating { void Promise.reject(new Error("floating")) }

  story handled_late {
    const rejected = Promise.reject(new Error("late"));
    await sleep(10);
    expect(await rejected) to panic("late")
  }

  story aborted_side_work {
    const task = spawn(() => (sleep(50).then(() => {}), sleep(100)));
    await sleep(1);
    task.abort();
    expect(await task) to be_err
  }

  when held {
    #timeout(500)
    after { await sleep(0); log.push("after the timeout") }

    story held_for_ever { await Promise.race([hold(never()), sleep(1)]) }
  }

  when "slow timers outlast the time limit" {
    #timeout(1000)

    story slow_endless {
      const pauseForReal = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
      let ticks = 0;
      setInterval(() => ++ticks === 300 && pauseForReal(), 10); // <- slow_endless
      await never();
    }
  }

  when "an after block needs the clock after a timeout" {
    #timeout(500)
    after { await delay(60_000); log.push("after sleeping") }

    story slow { await new Promise((resolve) => realSetTimeout(resolve, 10_000).unref()) }
  }
}

const realSetTimeout = setTimeout;

when running {
  #tokio_test

  story real_deadlock { await never() } // <- real_deadlock

  story frozen { jest.useFakeTimers(); await sleep(1) } // <- frozen

  story not_a_deadlock { await new Promise((resolve) => AbortSignal.timeout(1100).addEventListener("abort", resolve)) }
}

when misdated {
  #fake_timers(now = String("tomorrow"))
  story bad_date { await sleep(1) }
}

story cleaned_up { expect(log) to equal(["after the deadlock", "after the timeout", "after sleeping"]) }

story unjoined_without_mode {
  spawn(() => JSON.parse("task broke")); // <- unjoined_without_mode
}

story floating_without_mode { void Promise.reject(new Error("floating")) } // <- floating_without_mode
`;

const EARLY_TIMER = `
#fake_timers
const ready = new Promise((resolve) => setTimeout(resolve, 1300));
story woken_by_a_timer_from_before { await ready }
`;

let run: JestRun;

beforeAll(async () => {
  const config = { preset: "lets-expect", testTimeout: 30_000, fakeTimers: { timerLimit: 5000 } };
  const files = { "spec.lets": SPEC, "early.lets": EARLY_TIMER, "jest.config.json": JSON.stringify(config) };
  run = await new Project(files).jest();
});

const result = (name: string) => run.tests.find((test) => test.title === `story ${name}`);
const report = (name: string) => result(name)?.failureMessages.join("\n") ?? "";
const lineOf = (name: string) => SPEC.split("\n").findIndex((line) => line.endsWith(`// <- ${name}`)) + 1;

test.each([
  ["deadlock", /Deadlock: [^]*- consumer, started at .*spec\.lets:15:/],
  ["real_deadlock", /Deadlock: /],
  ["frozen", /Deadlock: [^]*Timers stand still after jest.useFakeTimers/],
  ["endless_interval", /Endless timer: 5,000 timers[^]*timerLimit/],
  ["endless_task", /Endless timer: 5,000 timers/],
  ["unjoined", /never awaited: .*task broke/],
  ["thrown_at_the_end", /never awaited: .*task broke/],
  ["only_looked_at", /never awaited: 'a string'/],
  ["thrown_in_finally", /never awaited: .*cleanup broke/],
  ["timer_throws", /timer broke/],
  ["floating", /floating/],
  ["unjoined_without_mode", /never awaited: .*task broke/],
  ["floating_without_mode", /floating/],
])("%s fails its own test, at its line", (name, message) => {
  expect(report(name)).toMatch(message);
  expect(/^\s+at .*spec\.lets:(\d+):/m.exec(report(name))?.[1]).toBe(String(lineOf(name)));
});

test.each([
  "expected_floating",
  "handled_late",
  "aborted_side_work",
  "not_a_deadlock",
  "woken_by_a_timer_from_before",
  "cleaned_up",
])("%s passes", (name) => {
  expect([result(name)?.status, report(name)]).toEqual(["passed", ""]);
});

test("a timeout says what held the clock", () => {
  expect(report("held_for_ever")).toMatch(/Exceeded timeout of 500 ms[^]*was held by hold\(\)/);
});

test("a timeout names a timer that kept firing", () => {
  expect(report("slow_endless")).toMatch(new RegExp(`keeps firing was set at .*spec.lets:${lineOf("slow_endless")}:`));
});

test("a date that is none is refused", () => {
  expect(report("bad_date")).toContain("`now` must be a date such as");
});
