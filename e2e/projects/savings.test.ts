// The environment shares compiled code between test files, and disables Jest's leftover async storage.
import { Project } from "../support/project";

const COUNTER = `let count = 0;
export const next = () => ++count;
export const ofThisSandbox = () => [] instanceof Array;
export function fail(): never {
  throw new Error("on line 5");
}
`;

const SPEC = `import { fail, next, ofThisSandbox } from "./counter";
import { load } from "./lazy";

expect([next(), next(), ofThisSandbox(), await load()]) to equal([1, 2, true, 3])
expect({ jest.resetModules(); require("./counter").next() }) to equal(1)
expect({ try { fail() } catch (error) { error.stack } }) to contain("counter.ts:5:9")

// Node 20 and 22 put one symbol on each resource for each storage that is enabled.
const storages = (resource) => Object.getOwnPropertySymbols(resource).filter((key) => key.description === "kResourceStore");
expect(storages(Promise.resolve()).length) to be_less_or_equal_to(1)
`;

test("each of many files in one process has fresh modules, true line numbers, and no storage of an earlier file", async () => {
  const project = new Project({
    "counter.ts": COUNTER,
    "lazy.ts": 'export const load = async () => (await import("./counter")).next();',
    ...Object.fromEntries([1, 2, 3, 4].map((n) => [`${n}.lets`, SPEC])),
  });
  const { tests } = await project.jest();
  expect(tests.flatMap(({ failureMessages }) => failureMessages)).toEqual([]);
  expect(tests).toHaveLength(16);
});
