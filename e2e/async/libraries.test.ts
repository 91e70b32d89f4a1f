// Libraries that keep a timer, or a timer function, for longer than a test.
import { Project } from "../support/project";

// It keeps what it finds as it loads, as React's scheduler and fast-glob do.
const KEEPER = `
const { setTimeout, clearTimeout, setInterval, clearInterval, queueMicrotask, Date, performance } = globalThis;
const { nextTick } = process;
const soon = globalThis.setImmediate ?? setTimeout;
const wait = require("node:util").promisify(setTimeout);
let isScheduled = false;
const queue = [];
module.exports = {
  setTimeout, clearTimeout, setInterval, clearInterval,
  queues: () => Promise.all([queueMicrotask, nextTick, soon].map((queue) => new Promise((resolve) => queue(resolve)))),
  wait: globalThis.document ? (ms) => new Promise((resolve) => setTimeout(resolve, ms)) : wait,
  times: () => [Date.now(), performance.now()],
  schedule(work) {
    queue.push(work);
    if (!isScheduled) setTimeout(() => ((isScheduled = false), queue.splice(0).forEach((work) => work())), 0);
    isScheduled = true;
  },
};`;

const KEPT_FUNCTIONS = `
import { sleep } from "lets-expect/tokio";
import keeper from "keeper";

const [setAside, cleared, dropped] = [jest.fn(), jest.fn(), jest.fn()];
keeper.setTimeout(setAside, 0);
const fromBefore = keeper.setTimeout(cleared, 5);

when paused {
  #fake_timers

  story "its queues run" { await keeper.queues() }

  story "its timers and clocks follow the test's" {
    const start = keeper.times();
    const tick = jest.fn();
    const ticking = keeper.setInterval(tick, 1_000_000);
    keeper.clearTimeout(keeper.setTimeout(cleared, 5));
    keeper.clearTimeout(fromBefore);
    await new Promise((resolve) => keeper.setTimeout(resolve, 3_600_000));
    keeper.clearInterval(ticking);
    await keeper.wait(3_600_000);
    expect(keeper.times().map((time, index) => time - start[index])) to equal([7_200_000, 7_200_000]);
    expect([tick, cleared, setAside].map(({ mock }) => mock.calls.length)) to equal([3, 0, 0]);
  }

  story "a test ends with work scheduled" { keeper.schedule(() => {}); keeper.setTimeout(dropped, 5) }
  story "the next test's work still runs" { await new Promise(keeper.schedule); await sleep(10) }
}

when running {
  #real_timers
  story "they follow real time too" { await keeper.queues(); await keeper.wait(5) }
}

story "they are the project's again after the test" {
  const fired = jest.fn();
  keeper.setTimeout(fired, 10);
  jest.advanceTimersByTime(10);
  expect([fired, setAside, cleared, dropped].map(({ mock }) => mock.calls.length)) to equal([1, 1, 0, 0]);
}`;

const REPLACED_CLOCK = `
import keeper from "keeper";
beforeEach(() => jest.useFakeTimers({ advanceTimers: true }));
when paused {
  #fake_timers
  story "functions of a clock that has been replaced" { await keeper.queues(); await keeper.wait(3_600_000) }
}
afterEach(() => new Promise((resolve) => setTimeout(resolve, 1)));`;

const REACT = `/** @jest-environment lets-expect/environment/jsdom */
import { renderHook, waitFor } from "@testing-library/react";
import { useEffect, useState } from "react";
#fake_timers
when(ms of [0, 300]) story "React renders again" {
  const { result } = renderHook(() => {
    const [isDone, setDone] = useState(false);
    useEffect(() => void Promise.resolve().then(() => setTimeout(setDone, ms, true)), []);
    return isDone;
  });
  await waitFor(() => expect(result.current).toBe(true));
}`;

// As undici's: one unreferenced timer for all deadlines, which is refreshed only when the list was empty.
const DEADLINES = `
let shared, deadlines = [];
function tick() {
  deadlines = deadlines.filter((deadline) => !deadline.isCleared && (--deadline.ticks > 0 || void deadline.fire()));
  if (deadlines.length > 0) shared.refresh();
}
exports.after = (ticks, fire) => {
  const deadline = { ticks, fire };
  if (deadlines.push(deadline) === 1) shared ? shared.refresh() : (shared = setTimeout(tick, 20).unref());
  return () => (deadline.isCleared = true);
};
exports.housekeeping = (fire) => [setTimeout(fire, 1001).unref(), setInterval(fire, 1).unref(), setTimeout(fire, 1).unref().ref()];`;

const sharedTimer = (mode: string) => `
import { sleep } from "lets-expect/tokio";
import { after as deadline, housekeeping } from "deadlines";

const expiry = (ticks) => new Promise((resolve) => deadline(ticks, resolve));
const leftOver = jest.fn();
const log = [];
var kept;

when first {
  ${mode}
  story "a deadline is cleared" { deadline(100, () => {})(); housekeeping(leftOver); kept = setTimeout(() => log.shift()?.(), 5) }
}
when paused {
  #fake_timers
  story "the next one comes in virtual time" {
    const start = Date.now();
    await expiry(1000);
    expect(Date.now() - start) to be_between(19_980, 20_000);
    expect(leftOver) to have_been_called_times(0);
  }
  story "a timer that was dropped can be refreshed" { await new Promise((resolve) => (log.push(resolve), kept.refresh())) }
  story "one is left waiting" { deadline(100, () => {})() }
}
when running {
  #real_timers
  story "in real time" { await expiry(2); deadline(100, () => {})() }
}
story "with no mode" { await expiry(2); await new Promise((resolve) => (log.push(resolve), kept.refresh())) }`;

test("what libraries keep of the timers works in every test", async () => {
  const config = (settings: object) => ({ preset: "lets-expect", ...settings });
  const projects = [
    config({ testMatch: ["**/kept/*.lets"], fakeTimers: { enableGlobally: true } }),
    config({ testMatch: ["**/kept/node.lets"], setupFilesAfterEnv: ["./fake.js"] }),
    config({ testMatch: ["**/shared/*.lets"] }),
  ];
  const run = await new Project({
    "jest.config.json": JSON.stringify({ testTimeout: 30_000, projects }),
    "fake.js": "jest.useFakeTimers();",
    "node_modules/keeper/index.js": KEEPER,
    "node_modules/deadlines/index.js": DEADLINES,
    "kept/node.lets": KEPT_FUNCTIONS,
    "kept/jsdom.lets": `/** @jest-environment lets-expect/environment/jsdom */${KEPT_FUNCTIONS}`,
    "kept/replaced.lets": REPLACED_CLOCK,
    "kept/react.lets": REACT,
    "shared/paused.lets": sharedTimer("#fake_timers"),
    "shared/real.lets": sharedTimer("#real_timers"),
  }).jest();
  expect([...Object.values(run.refusals), ...run.tests.flatMap((test) => test.failureMessages)]).toEqual([]);
  expect(run.tests).toHaveLength(33);
  expect(run.exitCode).toBe(0);
});

test("--detectOpenHandles reports what was left open, and no timer of a scope", async () => {
  const run = await new Project({
    "spec.lets": `
      import { createServer } from "node:http";
      import { sleep } from "lets-expect/tokio";
      story "a server is left open" { createServer().listen(0, "127.0.0.1") }
      when paused {
        #fake_timers
        story "timers" { globalThis.kept = [setTimeout(() => {}, 1), setInterval(() => {}, 1)]; await sleep(10) }
      }
      when running {
        #real_timers
        story "timers" { globalThis.keptToo = [setTimeout(() => {}, 1), setInterval(() => {}, 1)]; await sleep(10) }
      }`,
  }).jest(["--detectOpenHandles", "--forceExit"]);
  expect(run.output).toMatch(/following 1 open handle[^]*TCPSERVERWRAP/);
  expect(run.exitCode).toBe(0);
});
