// Follows the tutorial from top to bottom. Only npm's own commands are left out, as the project has its packages already.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT, JEST, Project, type Run } from "../support/project";
import { fencesOf } from "./pages";

const PROGRAMS: Record<string, string> = { jest: JEST, "lets-expect": join(CHECKOUT, "dist", "cli.js") };

test("each step gives the output that the tutorial shows", async () => {
  const project = new Project({});
  rmSync(join(project.root, "jest.config.json"));
  let last: Run | undefined;
  for (const { language, name, code } of fencesOf("docs/tutorial.md")) {
    if (name) project.write({ [name]: `// ${name}\n${code}` });
    else if (language === "diff") {
      const [before, after] = code.split("\n").map((line) => line.slice(1));
      project.write({ "cart.ts": project.read("cart.ts").replace(before, after) });
    } else if (language === "sh") {
      for (const [, program, words] of code.matchAll(/^npx (\S+) (.*)/gm)) {
        last = await project.node([PROGRAMS[program], ...words.split(" ")]);
      }
    } else {
      expect(last?.output.replace(/ \(\d+ ms\)$/gm, "")).toContain(code);
      expect(last?.exitCode).toBe(code.includes("✗") ? 1 : 0);
    }
  }
  expect((await project.jest()).exitCode).toBe(0);
});
