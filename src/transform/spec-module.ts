// A spec as the JavaScript module that Jest loads.
import { compile, type Compiled } from "../compiler/compile";
import type { JavaScript, ModuleOptions } from "./module-options";
import { diagnostic } from "../compiler/diagnostics/diagnostic";
import { CompileError } from "../compiler/diagnostics/render";
import { typescriptSyntax } from "../compiler/diagnostics/syntax-problems";
import { earlyError } from "./early-errors";
import { literal } from "../compiler/emit/code-writer";
import { composeSourceMap } from "../compiler/emit/jest/source-map";
import type { Source } from "../compiler/source";
import { withFirstLine } from "./swc/output";
import { readSwcError } from "../compiler/inspect/swc/syntax-error";

/** Throws a CompileError. */
export function specModule(source: Source, options: ModuleOptions): JavaScript {
  const compiled = compile(source, { ...options, standsAlone: false, topLevelMayAwait: options.format === "esm" });
  if (Array.isArray(compiled)) throw new CompileError(compiled, options.showPath);
  const { code, map } = stripTypes(compiled, options);
  const module = { code, map: composeSourceMap(map, compiled.text, compiled.sources) };
  const error = options.format === "commonjs" && earlyError(module, compiled.sources);
  if (error) throw new CompileError([error], options.showPath);
  return bindRuntime(module, compiled, options);
}

/** SWC finds a few errors only when it transforms, such as a JSX pragma that it can't follow. */
function stripTypes({ text, hasJsx }: Compiled, options: ModuleOptions): JavaScript {
  try {
    return options.stripTypes(text.text, hasJsx);
  } catch (error) {
    const found = readSwcError(error, text.text);
    const origin = found && text.originOf(found.offset);
    if (!origin) throw error;
    const span = { start: origin.offset, end: origin.offset };
    throw new CompileError([diagnostic(origin.source, span, typescriptSyntax(found.message))], options.showPath);
  }
}

/** Added after SWC has run, so that it comes before even a hoisted `jest.mock`, and no mock can reach the runtime. */
function bindRuntime(module: JavaScript, { free }: Compiled, { format, runtimePath }: ModuleOptions): JavaScript {
  const { jest, lets, describe, test, afterEach } = free;
  const bindings =
    `const ${lets} = ${jest}.jest.requireActual(${literal(runtimePath)}), ` +
    `{ describe: ${describe}, test: ${test}, afterEach: ${afterEach} } = ${jest};`;
  if (format === "esm") return withFirstLine(`import * as ${jest} from "@jest/globals"; ${bindings}`, module);
  return withFirstLine(`"use strict"; const ${jest} = require("@jest/globals"); ${bindings}`, module);
}
