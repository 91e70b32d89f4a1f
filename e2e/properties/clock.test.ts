import fc from "fast-check";
import { interval, type JoinHandle, now, sleep, spawn, timeout } from "lets-expect/tokio";
import { setStrict } from "../../src/language/strict";
import { scopeHost } from "../../src/language/test-scope";
import { type Body, expectedTrace, ROOT, type Step, type Trace } from "./clock-model";

// Few and small, so that many deadlines tie.
const ms = fc.integer({ min: 1, max: 4 });
const period = fc.integer({ min: 2, max: 9 });
const child = fc.nat(2);
const kind = <Kind extends string>(...kinds: Kind[]) => fc.constantFrom(...kinds);

function bodies(depth: number): fc.Arbitrary<Body> {
  const plain = [
    fc.record({ kind: kind("tick within"), ms }),
    fc.record({ kind: kind("sleep", "tick within"), ms }),
    fc.record({ kind: kind("tick") }),
  ];
  const body = depth > 0 && bodies(depth - 1);
  const withTasks = !body
    ? []
    : [
        fc.record({ kind: kind("spawn"), body }),
        fc.record({ kind: kind("spawn"), body }),
        fc.record({ kind: kind("run within"), ms, body }),
        fc.record({ kind: kind("join", "abort", "abort at its last word"), child }),
        fc.record({ kind: kind("join within"), ms, child }),
      ];
  const steps = fc.array(fc.oneof(...plain, ...withTasks) as fc.Arbitrary<Step>, {
    maxLength: 2 + 4 * depth,
    size: "max",
  });
  return fc.record({ first: ms, steps, throws: fc.boolean(), period }).map(({ first, steps, ...rest }) => ({
    ...rest,
    steps: steps.length > 0 ? [{ kind: "sleep", ms: first }, ...steps] : [],
  }));
}

const outcomeOf = (result) => (result.ok ? "value" : result.error.isPanic() ? "panic" : "cancelled");
const within = (ms, work, show) => timeout(ms, work).then((result) => (result.ok ? show(result.value) : "elapsed"));

async function actualTrace(program: Body): Promise<Trace> {
  const trace: Trace = { wakes: [], endings: {}, unseen: [] };
  const scope = scopeHost()!.open({ paused: true });
  const start = now();
  const showTick = (instant) => `tick ${instant - start}`;

  async function run(name: string, body: Body, lastWord = () => {}) {
    const children: { said: Promise<unknown>; handle: JoinHandle<void>; isAborted?: boolean }[] = [];
    const ticks = interval(body.period);
    let ending = "cancelled";
    try {
      for (const [index, step] of body.steps.entries()) {
        const path = `${name}.${index}`;
        const child = "child" in step ? children[step.child % children.length] : undefined;
        if ("child" in step && !child) continue;
        let result = "";
        switch (step.kind) {
          case "sleep":
            await sleep(step.ms);
            break;
          case "spawn": {
            let say;
            const said = new Promise((resolve) => (say = resolve));
            children.push({ said, handle: spawn(() => run(path, step.body, say)) });
            break;
          }
          case "join":
            result = outcomeOf(await child.handle);
            break;
          case "abort at its last word":
            if (name !== ROOT || child.isAborted) continue;
            await child.said;
          // falls through
          case "abort":
            child.isAborted ||= !child.handle.isFinished();
            result = child.isAborted ? "" : "finished";
            child.handle.abort();
            break;
          case "join within":
            result = await within(step.ms, child.handle, outcomeOf);
            break;
          case "run within":
            result = await within(
              step.ms,
              () => run(path, step.body),
              () => "value",
            ).catch((error) => (error.message === `${path} threw` ? "panic" : Promise.reject(error)));
            break;
          case "tick":
            result = showTick(await ticks.tick());
            break;
          case "tick within":
            result = await within(step.ms, ticks.tick(), showTick);
        }
        trace.wakes.push(`${path} at ${now() - start} ${result}`);
      }
      ending = body.throws ? "panic" : "value";
      if (body.throws) throw new Error(`${name} threw`);
    } finally {
      trace.endings[name] = `${ending} at ${now() - start}`;
      lastWord();
    }
  }

  try {
    await scope.run(async () => {
      await run(ROOT, { ...program, throws: false });
      await sleep(3_600_000);
    });
  } finally {
    trace.unseen = (await scope.close()).map(({ message }) => /: (\S+) threw/.exec(message)?.[1] ?? message);
  }
  return trace;
}

test("a program of tasks wakes, ends and reports its throws as the model says", async () => {
  const property = fc.asyncProperty(bodies(2), fc.boolean(), async (program, isStrict) => {
    setStrict(isStrict);
    expect(await actualTrace(program)).toEqual(expectedTrace({ ...program, throws: false }));
  });
  // `npm run test:long` tries fifty times as many cases, from a new seed that a failure prints.
  await fc.assert(property, process.env.LETS_EXPECT_LONG ? { numRuns: 25_000 } : { numRuns: 500, seed: 20261 });
});
