import { Project, type Files, type JestRun } from "../support/project";

const config = (settings: object) => ({ "jest.config.json": JSON.stringify({ preset: "lets-expect", ...settings }) });
const failures = (run: JestRun) => [...Object.values(run.refusals), ...run.tests.flatMap((it) => it.failureMessages)];

async function expectToPass(count: number, files: Files, args: string[] = [], env = {}) {
  const run = await new Project(files).jest(args, env);
  expect(failures(run)).toEqual([]);
  expect(run.tests).toHaveLength(count);
  expect(run.output).not.toMatch(/warning|did not exit/i);
  expect(run.exitCode).toBe(0);
}

const SLEEPS_AN_HOUR = `
import { sleep } from "lets-expect/tokio";
#fake_timers
expect(await sleep(3_600_000)) to change(Date.now()) by(3_600_000)
`;

const PLAIN_TESTS = `
const { advance, hold, interval, now, pause, resume, sleep, spawn, timeout } = require("lets-expect/tokio");
afterEach(() => jest.useRealTimers());

test("on real timers", async () => {
  const start = now();
  const task = spawn(() => sleep(60_000));
  expect((await timeout(10, task)).ok).toBe(false);
  task.abort();
  expect((await task).error.isCancelled()).toBe(true);
  expect((await spawn(() => JSON.parse("{"))).error.isPanic()).toBe(true);
  expect(now() - start).toBeGreaterThanOrEqual(10);
  expect(Math.abs(now() - Date.now())).toBeLessThan(60_000);
  expect(await hold(Promise.resolve(1))).toBe(1);
  expect(resume).toThrow("resume() was called, but the clock is not paused.");
  expect(() => advance(1)).toThrow("advance() was called, but the clock is not paused. Add #fake_timers");
});

test("on Jest's fake timers", async () => {
  jest.useFakeTimers();
  const start = now();
  const [tied, late, ticker] = [timeout(100, () => sleep(100)), timeout(100, sleep(150)), interval(100)];
  await jest.advanceTimersByTimeAsync(200);
  expect([(await tied).ok, (await late).ok]).toEqual([true, false]);
  const woken = sleep(10).then(now);
  await advance(35);
  expect([(await woken) - start, (await ticker.tick()) - start]).toEqual([235, 0]);
  jest.setSystemTime(0);
  expect(now() - start).toBe(235);
  expect(pause).toThrow("pause() clashes with jest.useFakeTimers(), which has stopped the clock already. Remove one.");
  expect(resume).toThrow("resume() can't start the clock of jest.useFakeTimers(). Call jest.useRealTimers().");
});
`;

test("lets-expect/tokio works in plain tests under any environment, and the mixin under any base", async () => {
  await expectToPass(17, {
    "ours.test.js": PLAIN_TESTS,
    "node.test.js": `/** @jest-environment node */${PLAIN_TESTS}`,
    "jsdom.test.js": `/** @jest-environment jsdom */${PLAIN_TESTS}`,
    "pause.test.js": `
      const { pause, sleep } = require("lets-expect/tokio");
      const realDate = Date;
      test("pauses", async () => {
        pause();
        const start = Date.now();
        await sleep(3_600_000);
        expect(Date.now() - start).toBe(3_600_000);
      });
      const { setTimeout: keptByALibrary } = require("node:timers");
      test("pauses what a library has kept of node:timers", async () => {
        pause();
        await new Promise((resolve) => keptByALibrary(resolve, 3_600_000));
      });
      test("lets a task be joined late", async () => {
        const task = require("lets-expect/tokio").spawn(() => JSON.parse("{"));
        await sleep(5);
        expect((await task).ok).toBe(false);
      });
      test("is real again", () => expect(Date).toBe(realDate));
      test.concurrent("is refused", async () => expect(pause).toThrow("\`.concurrent\`"));`,
    "foreign-pause.test.js": `/** @jest-environment node */
      test("is refused", () => expect(require("lets-expect/tokio").pause).toThrow("@jest-environment lets-expect/environment "));`,
    "jsdom-pause.test.js": `/** @jest-environment jsdom */
      test("is refused", () => expect(require("lets-expect/tokio").pause).toThrow("lets-expect/environment/jsdom "));`,
    "custom.js": `
      const { withClockModes } = require("lets-expect/environment");
      class Theirs extends require("jest-environment-node").TestEnvironment {
        handleTestEvent(event) { this.global.lastEvent = event.name }
      }
      module.exports = withClockModes(Theirs);`,
    "subclass.js": `
      module.exports = class extends require("lets-expect/environment").default {
        handleTestEvent = (event) => void (this.global.lastEvent = event.name);
      };`,
    "subclass.lets": `/** @jest-environment ./subclass.js */${SLEEPS_AN_HOUR}expect(globalThis.lastEvent) to equal("test_fn_start")`,
    "custom.lets": `/** @jest-environment ./custom.js */${SLEEPS_AN_HOUR}expect(globalThis.lastEvent) to equal("test_fn_start")`,
  });
});

test("a file with no mode enables no hook and loads no clock code", async () => {
  await expectToPass(2, {
    "watching.js": `
      const hooks = require("node:async_hooks");
      const { TestEnvironment } = require("lets-expect/environment");
      const hookPrototype = Object.getPrototypeOf(hooks.createHook({}));
      const { enable } = hookPrototype;
      let enabled = 0;
      hookPrototype.enable = function () {
        if (/dist.(environment|tokio)/.test(new Error().stack.split("\\n")[2])) enabled++;
        return enable.call(this);
      };
      module.exports = class extends TestEnvironment {
        async setup() {
          this.global.cost = () => ({ enabled, loaded: Object.keys(require.cache).some((it) => it.includes("environment-scope")) });
        }
      };`,
    // The second test shows that the first is able to fail.
    "spec.lets": `/** @jest-environment ./watching.js */
      expect(cost()) to equal({ enabled: 0, loaded: false })
      when paused {
        #fake_timers
        expect(cost()) to equal({ enabled: 1, loaded: true })
      }`,
  });
});

test("a mode sets aside the project's fake timers, and puts them back, in workers too", async () => {
  const spec = `
    import { sleep } from "lets-expect/tokio";
    const fired = jest.fn();
    setTimeout(fired, 10);

    when paused {
      #fake_timers
      expect(await sleep(50)) to change(Date.now()) { from(1000), to(1050) }
      failing expect(await new Promise(() => {})) to be_none
    }
    when running {
      #real_timers
      expect(await sleep(20)) to make(Date.now()) be_greater_than(1e12)
    }
    expect(jest.advanceTimersByTime(10)) to { change(fired.mock.calls.length) from(0), make(Date.now()) equal(1010) }
    story "they can still be removed" {
      jest.useRealTimers();
      await new Promise(process.nextTick);
      expect(Date.now()) to be_greater_than(1e12)
    }`;
  const files = { ...config({ fakeTimers: { enableGlobally: true, now: 1000 }, testTimeout: 30_000 }), "a.lets": spec };
  const run = new Project({ ...files, "b.lets": `/** @jest-environment lets-expect/environment/jsdom */${spec}` });
  const { tests, ...rest } = await run.jest(["--maxWorkers=2"]);
  expect(failures({ tests, ...rest })).toEqual([]);
  expect(tests).toHaveLength(10);
  // `failing` would accept Jest's timeout too, but it is the deadlock that must have been found.
  expect(Math.max(...tests.map((test) => test.duration ?? 0))).toBeLessThan(30_000);
});

test("node:timers/promises is driven in a native ES module", async () => {
  const files = {
    "package.json": '{ "type": "module" }',
    "wait.js": 'import { setTimeout } from "node:timers/promises"; export const wait = setTimeout;',
    "spec.lets": `import { wait } from "./wait.js";${SLEEPS_AN_HOUR}expect(await wait(3_600_000)) to change(Date.now()) by(3_600_000)`,
  };
  await expectToPass(2, files, [], { NODE_OPTIONS: "--experimental-vm-modules --no-warnings" });
});

test("a peer outside the file holds the clock, but only for ioHoldLimit, and only once", async () => {
  await expectToPass(2, {
    ...config({ globalSetup: "./serve.js" }),
    "serve.js": `
      module.exports = () => new Promise((resolve) => {
        const server = require("node:http").createServer((_, response) => setTimeout(() => response.end(), 50));
        server.listen(0, "127.0.0.1", () => resolve((process.env.PORT = server.address().port)));
        const close = () => server.close().closeAllConnections();
        server.on("request", (_, response) => response.on("finish", close));
      });`,
    "server.lets": `
      import { timeout } from "lets-expect/tokio";
      #fake_timers
      expect(await timeout(5000, fetch("http://127.0.0.1:" + process.env.PORT))) to be_ok`,
    "child.lets": `/** @jest-environment-options {"ioHoldLimit": 100} */
      import { spawn } from "node:child_process";
      import { once } from "node:events";
      import { sleep, timeout } from "lets-expect/tokio";
      #fake_timers
      story "a child that outlasts the limit" {
        const child = spawn(process.execPath, ["-e", "setTimeout(() => {}, 20_000)"]);
        expect(await timeout(5000, once(child, "exit"))) to be_err
        // Held each time, these would outlast Jest's five seconds.
        for (let round = 0; round < 100; round++) await sleep(1);
        child.kill();
      }`,
  });
});

test("a set-up that can't serve a mode is named, with the fix", async () => {
  const run = await new Project({
    "jsdom.lets": `/** @jest-environment jsdom */${SLEEPS_AN_HOUR}`,
    "legacy.lets": `${SLEEPS_AN_HOUR}beforeEach(() => jest.useFakeTimers({ legacyFakeTimers: true }));`,
    "paused.lets": `${SLEEPS_AN_HOUR}beforeEach(() => require("lets-expect/tokio").pause());`,
    "limit.lets": `/** @jest-environment-options {"ioHoldLimit": "1s"} */${SLEEPS_AN_HOUR}`,
  }).jest();
  expect(failures(run)).toHaveLength(4);
  expect(run.output).toContain("clashes with pause() in `beforeEach`");
  expect(run.output).toContain("@jest-environment lets-expect/environment/jsdom");
  expect(run.output).toContain("clashes with Jest's legacy fake timers");
  expect(run.output).toContain('ioHoldLimit must be a number of milliseconds above 0, not "1s"');
});
