import { Project } from "../support/project";
import { CLI } from "./command";

test("expand --strict refuses what the strict option refuses", async () => {
  const project = new Project({ "spec.lets": "expect([1]) to be_defined { have(length) equal(1) }" });
  expect(await project.node([CLI, "expand", "spec.lets"])).toMatchObject({ exitCode: 0 });
  expect(await project.node([CLI, "expand", "--strict", "spec.lets"])).toMatchObject({
    stdout: "",
    output: expect.stringMatching(/^spec\.lets:1:16 - error LE/),
    exitCode: 1,
  });
});

test("an option may stand before its command", async () => {
  const project = new Project({ "spec.lets": "expect(1) to be_some" });
  expect((await project.node([CLI, "--names", "identifiers", "expand", "spec.lets"])).stdout).toContain('"to_be_some"');
});
