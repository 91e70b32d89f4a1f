import { Project, type JestRun } from "../support/project";

const SPEC = `
import { setTimeout as delay } from "node:timers/promises";
import assert from "node:assert";
import { hold, sleep, spawn, timeout, yieldNow } from "lets-expect/tokio";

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

  story thrown_before_the_abort {
    let speak;
    const task = spawn(async () => { await sleep(1); speak(); JSON.parse("task broke") }); // <- thrown_before_the_abort
    await new Promise((resolve) => (speak = resolve));
    task.abort();
  }

  story asserted_before_the_abort {
    let speak;
    const check = async () => { await sleep(1); speak(); expect(1).toBe(2) }; // <- asserted_before_the_abort
    const task = spawn(async () => { await check() });
    await new Promise((resolve) => (speak = resolve));
    task.abort();
  }

  story asserted_long_after_the_abort {
    const task = spawn(() => delay(10).then(() => expect(1).toBe(2)));
    await sleep(1);
    task.abort();
    await sleep(20);
  }

  story thrown_after_a_timeout {
    const task = spawn(() => sleep(100).then(() => JSON.parse("task broke"))); // <- thrown_after_a_timeout
    await timeout(10, task);
    await sleep(500);
  }

  story thrown_within_a_timeout { await timeout(500, spawn(() => sleep(100).then(() => JSON.parse("task broke")))) }

  story assertion_unread { await spawn(() => expect(1).toBe(2)) } // <- assertion_unread
  story node_assertion_unread { await Promise.all([spawn(() => assert.equal(1, 2))]) } // <- node_assertion_unread
  story rejects_unread { await spawn(() => expect(Promise.resolve()).rejects.toThrow()) } // <- rejects_unread
  story assertion_unjoined { spawn(() => expect(1).toBe(2)) } // <- assertion_unjoined
  story assertion_under_a_timeout { expect(await timeout(5, spawn(() => expect(1).toBe(2)))) to be_ok } // <- assertion_under_a_timeout
  story assertion_under_not_panic { expect(await spawn(() => expect(1).toBe(2))) to not_panic } // <- assertion_under_not_panic
  story step_in_a_task { await spawn(() => { expect(1) to equal(2) }) }
  story assertion_read { expect(await spawn(() => expect(1).toBe(2))) to be_err }
  story assertion_read_late { const result = await spawn(() => expect(1).toBe(2)); await sleep(5); void result.error }
  story assertion_passed_through { expect(await timeout(5, () => expect(1).toBe(2))) to panic("Expected") }
  story throw_unread { await spawn(() => JSON.parse("task broke")) }

  when strict {
    #strict

    story strict_unread { await spawn(() => JSON.parse("task broke")) } // <- strict_unread
    story strict_unjoined { spawn(() => JSON.parse("task broke")) } // <- strict_unjoined
    story strict_lost_race { await Promise.race([spawn(() => sleep(5).then(() => JSON.parse("task broke"))), 0]); await sleep(9) } // <- strict_lost_race
    story strict_read { if ((await spawn(() => JSON.parse("task broke"))).ok) throw new Error("no") }
    story strict_compared { expect(await spawn(() => JSON.parse("task broke"))) to equal(Err(expect.any(Error))) }
    story strict_step { await spawn(() => { expect(1) to equal(2) }) }
    story strict_cancelled { const task = spawn(never); task.abort(); await task }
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

story assertion_without_mode { await spawn(() => expect(1).toBe(2)) } // <- assertion_without_mode

story read_late_without_mode {
  const task = spawn(() => expect(1).toBe(2));
  await sleep(5);
  const result = await task;
  await sleep(5);
  expect(result) to be_err
}

story handled_late_without_mode {
  const rejected = Promise.reject(new Error("late"));
  await sleep(5);
  expect(await rejected) to panic("late")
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
  ["deadlock", /Deadlock: [^]*- consumer, started at .*spec\.lets:16:/],
  ["real_deadlock", /Deadlock: /],
  ["frozen", /Deadlock: [^]*Timers stand still after jest.useFakeTimers/],
  ["endless_interval", /Endless timer: 5,000 timers[^]*timerLimit/],
  ["endless_task", /Endless timer: 5,000 timers/],
  ["unjoined", /never awaited: .*task broke/],
  ["thrown_at_the_end", /never awaited: .*task broke/],
  ["only_looked_at", /never awaited: 'a string'/],
  ["thrown_in_finally", /never awaited: .*cleanup broke/],
  [
    "thrown_before_the_abort",
    /never awaited: .*task broke[^]*started at .*spec\.lets:\d+:\d+\s+If it is meant to throw, await its handle\./,
  ],
  ["asserted_before_the_abort", /never awaited: expect\(received\)/],
  ["thrown_after_a_timeout", /never awaited: .*task broke/],
  [
    "assertion_unread",
    /An assertion failed inside a task, and nothing read the `Err` that awaiting it gave: [^]*Expected: 2[^]*to be_err/,
  ],
  ["node_assertion_unread", /An assertion failed inside a task[^]*1 == 2/],
  ["rejects_unread", /An assertion failed inside a task[^]*resolved instead of rejected/],
  ["assertion_unjoined", /never awaited: [^]*check its result/],
  ["assertion_under_a_timeout", /An assertion failed inside a task/],
  ["assertion_under_not_panic", /An assertion failed inside a task/],
  ["assertion_without_mode", /An assertion failed inside a task/],
  ["strict_unread", /A task threw, and nothing read the `Err` that awaiting it gave: .*task broke[^]*to be_err/],
  ["strict_unjoined", /never awaited: [^]*check its result/],
  ["strict_lost_race", /nothing read the `Err`/],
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
  "handled_late_without_mode",
  "read_late_without_mode",
  "asserted_long_after_the_abort",
  "thrown_within_a_timeout",
  "assertion_read",
  "assertion_read_late",
  "assertion_passed_through",
  "throw_unread",
  "strict_read",
  "strict_compared",
  "strict_cancelled",
  "aborted_side_work",
  "not_a_deadlock",
  "woken_by_a_timer_from_before",
  "cleaned_up",
])("%s passes", (name) => {
  expect([result(name)?.status, report(name)]).toEqual(["passed", ""]);
});

test.each(["step_in_a_task", "strict_step"])("%s fails its story, and is reported once", (name) => {
  expect(result(name)?.failureMessages).toEqual([expect.stringContaining("Received: 1")]);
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
