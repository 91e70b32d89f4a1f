// Decides what `lets-expect init` does to a project. It reads files, and writes none.
import { readFileSync } from "node:fs";
import { setUpEslint } from "./eslint";
import { specFolder, writeFirstSpec } from "./first-spec";
import { setUpJest } from "./jest";
import { Plan } from "./plan";
import { formatNewFiles, setUpPrettier } from "./prettier";
import { Project } from "./project";
import { setUpTypeScript } from "./tsconfig";

const KNIP_FILES = ["knip.ts", "knip.js", "knip.config.ts", "knip.config.js"];
const NAMES_TYPESCRIPT_FILES = /\b(?:eslint|prettier)\s[^&|;]*\*\.(?:\{[\w,]*)?\bts/;

export async function planInit(cwd: string): Promise<Plan> {
  const project = new Project(cwd);
  const plan = new Plan(project);
  if (!project.versionOf("lets-expect")) plan.missing.push("lets-expect");
  const folder = specFolder(plan);
  setUpJest(plan);
  setUpTypeScript(plan, folder);
  setUpPrettier(plan);
  setUpEslint(plan);
  writeFirstSpec(plan, folder);
  await formatNewFiles(plan);
  addAdvice(plan);
  return plan;
}

/** What is the user's to decide. */
function addAdvice(plan: Plan): void {
  const { project } = plan;
  for (const [name, script] of Object.entries(project.manifest.scripts ?? {})) {
    if (NAMES_TYPESCRIPT_FILES.test(script) && !script.includes("lets"))
      plan.notes.push(
        `The script "${name}" names its files by extension, so it passes over specs. Add .lets and .letsx there.`,
      );
  }
  const knipConfig = project.find(KNIP_FILES);
  if (project.versionOf("knip") && !(knipConfig && readFileSync(knipConfig, "utf8").includes("lets-expect/knip"))) {
    plan.notes.push(
      "knip can't see what specs import, so `knip --fix` would delete it. Add this to knip.config.js:\n\n" +
        '    import { compilers, entry } from "lets-expect/knip";\n\n    export default { compilers, entry };',
    );
  }
  if (project.workspace === project.root)
    plan.notes.push("This is the top of a workspace. Run init also in each package that runs Jest by itself.");
}
