// lets-expect/prettier. Prettier's own TypeScript parser and printer do all that is not our language.
import type { Parser, Printer, SupportLanguage } from "prettier";
import { printer } from "./printer";
import { readSpec } from "./read-spec";
import { typescriptParser } from "./typescript-tree";

function parser(isTsx: boolean): Parser {
  return {
    astFormat: "lets",
    parse: (text, options) => readSpec(text, isTsx, options),
    locStart: (node) => typescriptParser().locStart(node),
    locEnd: (node) => typescriptParser().locEnd(node),
    hasPragma: (text) => typescriptParser().hasPragma?.(text) ?? false,
    hasIgnorePragma: (text) => typescriptParser().hasIgnorePragma?.(text) ?? false,
  };
}

export const languages: SupportLanguage[] = [
  { name: "lets-expect", parsers: ["lets"], extensions: [".lets"], vscodeLanguageIds: ["lets"] },
  { name: "lets-expect with JSX", parsers: ["letsx"], extensions: [".letsx"], vscodeLanguageIds: ["letsx"] },
];

export const parsers: Record<"lets" | "letsx", Parser> = { lets: parser(false), letsx: parser(true) };

export const printers: Record<"lets", Printer> = { lets: printer };
