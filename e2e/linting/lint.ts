import { type Files, Project } from "../support/project";

export interface Linted {
  /** Each as `line:column rule`, with the rule's name alone. */
  reports: string[];
  messages: string[];
  suppressed: string[];
  /** The text after `--fix`, for the files under fixed/. */
  output?: string;
  suggestions: string[];
}

const DRIVER = `
  const { readFileSync } = require("node:fs");
  const { relative } = require("node:path");
  const { ESLint } = require(process.argv[2]);
  const brief = ({ line, column, ruleId }) => line + ":" + column + " " + (ruleId?.split("/").pop() ?? "eslint");
  (async () => {
    const results = [
      ...(await new ESLint({ ignorePatterns: ["fixed/", "*.js"] }).lintFiles(".")),
      ...(await new ESLint({ fix: true, errorOnUnmatchedPattern: false }).lintFiles("fixed")),
    ];
    const entries = results.map(({ filePath, messages, suppressedMessages, output }) => {
      const text = readFileSync(filePath, "utf8");
      const fixes = messages.flatMap(({ suggestions = [] }) => suggestions.map(({ fix }) => fix));
      return [relative(".", filePath).replaceAll("\\\\", "/"), {
        reports: messages.map(brief),
        messages: messages.map(({ message }) => message),
        suppressed: suppressedMessages.map(brief),
        output,
        suggestions: fixes.map(({ range, text: inserted }) => text.slice(0, range[0]) + inserted + text.slice(range[1])),
      }];
    });
    console.log(JSON.stringify(Object.fromEntries(entries)));
  })();`;

/** Lints a project with the real ESLint, and gives the results by file. */
export async function lint(eslint: "eslint" | "eslint-9", files: Files): Promise<Record<string, Linted>> {
  const { stdout, output, exitCode } = await new Project({ "lint.js": DRIVER, ...files }).node(["lint.js", eslint]);
  if (exitCode !== 0) throw new Error(output);
  return JSON.parse(stdout);
}

/** Lines, as a file. */
export const file = (...lines: string[]) => `${lines.join("\n")}\n`;
