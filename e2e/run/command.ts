import { join } from "node:path";
import { CHECKOUT, type Project } from "../support/project";

export const CLI = join(CHECKOUT, "dist", "cli.js");

export const cacheFlag = (project: Project) => `--cacheDirectory=${join(project.root, "..", "cache")}`;

/** FILE:LINE for each line of the text that ends with `// run`. */
export function markedLines(name: string, text: string): string[] {
  return text.split("\n").flatMap((line, index) => (line.endsWith("// run") ? `${name}:${index + 1}` : []));
}

interface Report {
  testResults: { name: string; message: string; assertionResults: { fullName: string; status: string }[] }[];
}

/** Gives each file's tests, and its message. A test that did not pass has its status before its name. */
export async function letsRun(project: Project, args: string[]) {
  const result = await project.node([CLI, "run", ...args, "--json", cacheFlag(project)]);
  const { testResults }: Report = JSON.parse(result.stdout);
  const files = testResults.map(({ name, message, assertionResults }) => {
    const tests = assertionResults.map(({ fullName, status }) =>
      status === "passed" ? fullName : `${status}: ${fullName}`,
    );
    return [name.slice(project.root.length + 1), { tests, message }] as const;
  });
  return { ...result, files: Object.fromEntries(files) };
}
