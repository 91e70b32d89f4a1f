import { peerProblem } from "../peers";
import { ConfigText } from "./config-text";
import type { Plan } from "./plan";
import { wrapExport } from "./wrap-export";

const CONFIG_FILES = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `eslint.config.${extension}`);

const BY_HAND = [
  'import { withLetsExpect } from "lets-expect/eslint";',
  "",
  "export default withLetsExpect(yourConfiguration);",
];

export function setUpEslint(plan: Plan): void {
  const { project, draft, notes } = plan;
  const version = project.versionOf("eslint");
  const problem = version && peerProblem("Linting a spec", "eslint", version);
  if (problem) return void notes.push(problem);
  const path = project.find(CONFIG_FILES);
  if (!path) {
    if (version) notes.push("ESLint lints specs only with an eslint.config.js. Once you have one, run init again.");
    return;
  }
  plan.editOrTell(path, BY_HAND, () => {
    const text = draft.read(path);
    if (text.includes("lets-expect/eslint")) return;
    plan.checkCanLoadUs(path);
    draft.write(path, wrapExport(new ConfigText(text, false), { from: "lets-expect/eslint" }));
    // Under pnpm, a parser that comes with a shared configuration can't be seen from here.
    const hasParser = project.versionOf("@typescript-eslint/parser") ?? project.versionOf("typescript-eslint");
    if (!hasParser && !/eslint-config|next\//.test(text)) plan.missing.push("typescript-eslint");
    if (!project.versionOf("typescript")) plan.missing.push("typescript@6");
  });
}
