import { Terminal } from "../projects/terminal";
import { Project } from "../support/project";
import { cacheFlag, CLI } from "./command";

const spec = (...tests: string[]) => `expect(1) {\n${tests.map((each) => `  to ${each}\n`).join("")}}\n`;

(process.platform === "win32" ? test.skip : test)("--watch follows the test through edits", async () => {
  const project = new Project({ "spec.lets": spec("be_none", "equal(1)"), "other.lets": spec("be_none") });
  const flags = ["--watch", "--watchman=false", "--runInBand", "--verbose", cacheFlag(project)];
  const terminal = new Terminal([process.execPath, CLI, "run", "spec.lets:3", ...flags], project.root);
  const after = (text: string, shows: RegExp) => {
    project.write({ "spec.lets": text });
    return terminal.read(new RegExp(`${shows.source}[^]*Watch Usage`));
  };
  try {
    expect(await terminal.read(/Watch Usage/)).toMatch(/✓ to equal\(1\)[^]*1 passed, 1 total/);
    const moved = await after(`\n\n${spec("be_none", "equal(2)")}`, /✕ to equal\(2\)/);
    expect(moved).toMatch(/Tests: +1 failed, 1 total/);
    const behindAnother = await after(spec("be_none", "be_false", "equal(1)"), /✓ to equal\(1\)/);
    expect(behindAnother).toMatch(/Tests: +1 passed, 1 total/);
    expect(await after(spec("be_none"), /is gone/)).toContain("The test that stood at spec.lets:3 is gone.");
  } finally {
    await terminal.close();
  }
});
