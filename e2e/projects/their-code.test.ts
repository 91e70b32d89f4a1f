import { Project } from "../support/project";

test("runs an ordinary test", async () => {
  const run = await new Project({ "a.test.ts": `test("a", () => expect(1 as number).toBe(1));` }).jest();
  expect(run.tests.map((test) => test.status)).toEqual(["passed"]);
});
