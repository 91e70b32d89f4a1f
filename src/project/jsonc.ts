import { createRequire } from "node:module";
import type * as Jsonc from "jsonc-parser";
import type { Source } from "../compiler/source";
import { FileError } from "./file-error";
import { readSource } from "./read-source";

const STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g;
const STRING_OR_LAST_COMMA = /("(?:[^"\\\n]|\\.)*")|,(?=\s*[\]}])/g;

/** Reads JSON with comments and trailing commas. An empty file is an empty object. */
export function readJsonc(path: string): object {
  const source = readSource(path);
  const value = parseQuickly(source.text) ?? parseFully(source) ?? {};
  if (typeof value !== "object") throw new FileError(path, "The file must hold a JSON object.");
  return value;
}

/** Spares nearly every run the time that the full parser takes to load. */
function parseQuickly(text: string): unknown {
  try {
    return JSON.parse(text.replace(STRING_OR_COMMENT, "$1 ").replace(STRING_OR_LAST_COMMA, "$1"));
  } catch {
    return undefined;
  }
}

function parseFully(source: Source): unknown {
  const { parse, printParseErrorCode }: typeof Jsonc = createRequire(__filename)("jsonc-parser");
  const errors: Jsonc.ParseError[] = [];
  const value: unknown = parse(source.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (!errors[0]) return value;
  const { line, column } = source.position(errors[0].offset);
  const problem = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&");
  throw new FileError(`${source.path}:${line}:${column}`, `This is not valid JSON: ${problem.toLowerCase()}.`);
}
