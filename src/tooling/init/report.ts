// What `init` prints.
import { structuredPatch } from "diff";
import type { FileChange } from "./draft";
import type { Plan } from "./plan";
import type { Project } from "./project";
import { decode } from "./saved-text";

const textOf = (bytes: Buffer | undefined): string => (bytes ? decode(bytes).text.replace(/\r\n?/g, "\n") : "");

export function showChange({ path, before, after }: FileChange, project: Project): string {
  if (!after) return `Remove ${project.shown(path)}`;
  const { hunks } = structuredPatch("", "", textOf(before), textOf(after), "", "", { context: 1 });
  const shown = hunks.map(({ lines }) =>
    lines
      .filter((line) => !line.startsWith("\\"))
      .map((line) => `  ${line.charAt(0)} ${line.slice(1)}`.trimEnd())
      .join("\n"),
  );
  return `${before ? "Change" : "Create"} ${project.shown(path)}\n${shown.join("\n    ...\n")}`;
}

const COMMANDS: Record<string, { add: string; jest: string; test: string }> = {
  pnpm: { add: "pnpm add --save-dev", jest: "pnpm exec jest", test: "pnpm test" },
  yarn: { add: "yarn add --dev", jest: "yarn jest", test: "yarn test" },
  bun: { add: "bun add --dev", jest: "bunx jest", test: "bun run test" },
};
const NPM = { add: "npm install --save-dev", jest: "npx jest", test: "npm test" };

export function showNextStep({ project, missing, jestIsReady }: Plan): string {
  const { packageManager, manifest, root, workspace } = project;
  const { add, jest, test } = COMMANDS[packageManager] ?? NPM;
  const atTop = packageManager === "pnpm" && workspace === root ? " --workspace-root" : "";
  const commands = [
    ...(project.shown(root) === "." ? [] : [`cd ${project.shown(root)}`]),
    ...(missing.length > 0 ? [`${add}${atTop} ${missing.join(" ")}`] : []),
    /\bjest\b/.test(manifest.scripts?.test ?? "") ? test : jest,
  ];
  return `${jestIsReady ? "Next" : "Once Jest is set up as shown above"}, run:\n\n${commands.map((each) => `    ${each}`).join("\n")}`;
}
