// SWC lets through some text that JavaScript forbids, such as a `const` declared twice in a hook. Left to Jest, that
// would be reported at a line of the generated code.
import { Script } from "node:vm";
import { decode } from "@jridgewell/sourcemap-codec";
import type { JavaScript } from "./module-options";
import { type Diagnostic, diagnostic } from "../compiler/diagnostics/diagnostic";
import { typescriptSyntax } from "../compiler/diagnostics/syntax-problems";
import type { Source } from "../compiler/source";

/** Has V8 read a CommonJS module, whose map leads to `sources`. */
export function earlyError({ code, map }: JavaScript, sources: Source[]): Diagnostic | undefined {
  try {
    new Script(code, { filename: "generated" });
    return undefined;
  } catch (error) {
    const { message, stack = "" } = error as Error;
    // The stack opens with the line's number, its text, and a caret under the place.
    const [, line = 0, indent = ""] = /^generated:(\d+)\n.*\n([ \t]*)/.exec(stack) ?? [];
    const segments = decode(JSON.parse(map).mappings)[Number(line) - 1] ?? [];
    const [, index = 0, sourceLine = 0, column = 0] =
      segments.findLast(([at]) => at <= indent.length) ?? segments[0] ?? [];
    const source = sources[index];
    const start = (source?.lineStarts[sourceLine] ?? 0) + column;
    return source && diagnostic(source, { start, end: start }, typescriptSyntax(message));
  }
}
