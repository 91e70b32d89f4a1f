// The parser and the printer. Prettier's own, for TypeScript, do all that is not our language.
import type { Parser } from "prettier";
import { readSpec } from "./read-spec";
import { typescriptParser } from "./typescript-tree";

export { printer } from "./printer";

export function parser(isTsx: boolean): Parser {
  return {
    astFormat: "lets",
    parse: (text, options) => readSpec(text, isTsx, options),
    locStart: (node) => typescriptParser().locStart(node),
    locEnd: (node) => typescriptParser().locEnd(node),
    hasPragma: (text) => typescriptParser().hasPragma?.(text) ?? false,
    hasIgnorePragma: (text) => typescriptParser().hasIgnorePragma?.(text) ?? false,
  };
}
