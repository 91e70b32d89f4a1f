// lets-expect/prettier.
import type { Parser, Printer, SupportLanguage } from "prettier";
import { installedVersion, peerProblem } from "../peers";
import type * as Plugin from "./plugin";

/** Loads under any Prettier, so that the project's other files are still formatted, and refuses only specs. */
function refusing(problem: string): typeof Plugin {
  const refuse = (): never => {
    // Prettier prints an error that has a place without its stack.
    throw Object.assign(new Error(problem), { loc: { start: { line: 1, column: 1 } } });
  };
  return {
    parser: () => ({ astFormat: "lets", parse: refuse, locStart: refuse, locEnd: refuse }),
    printer: { print: refuse },
  };
}

const problem = peerProblem("Formatting a spec", "prettier", installedVersion("prettier", __filename));
// eslint-disable-next-line @typescript-eslint/no-require-imports -- it imports files that only Prettier 3 has
const { parser, printer }: typeof Plugin = problem ? refusing(problem) : require("./plugin");

export const languages: SupportLanguage[] = [
  { name: "lets-expect", parsers: ["lets"], extensions: [".lets"], vscodeLanguageIds: ["lets"] },
  { name: "lets-expect with JSX", parsers: ["letsx"], extensions: [".letsx"], vscodeLanguageIds: ["letsx"] },
];

export const parsers: Record<"lets" | "letsx", Parser> = { lets: parser(false), letsx: parser(true) };

export const printers: Record<"lets", Printer> = { lets: printer };
