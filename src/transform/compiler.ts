// The entry of the bundle that holds SWC and the spec compiler. The transformer loads it at its first cache miss.
import type { JavaScript, ModuleOptions } from "./module-options";
import { codeFrame } from "../compiler/diagnostics/render";
import { FileError } from "../project/file-error";
import { isLetsFile } from "../language/file-kinds";
import { Source } from "../compiler/source";
import { specModule } from "./spec-module";
import { compileModule, isInCode } from "./swc/compile-module";
import type { ModuleSettings } from "./swc/options";
import { withFirstLine, withPrelude } from "./swc/output";
import { readSwcError } from "../compiler/inspect/swc/syntax-error";
import type { SavedFile } from "./saved-file";

/** All that a file's output depends on, besides text. */
export interface CompileRequest extends ModuleSettings, Pick<ModuleOptions, "names" | "strict" | "runtimePath"> {
  isDebugged: boolean;
  /** The absolute path of the built resolver, for a file that Jest loads outside the sandbox, where it asks no resolver. */
  resolverPath?: string;
}

export type CompileHost = Required<Pick<ModuleOptions, "readShared" | "showPath">>;

export function compile(file: SavedFile, request: CompileRequest, host: CompileHost): JavaScript {
  // Jest drops a shebang itself, unless a byte-order mark hides it.
  const source = new Source(request.path, file.source.text.replace(/^#!.*/, ""));
  let output: JavaScript;
  try {
    output = isLetsFile(request.path) ? compileSpec(source, request, host) : compileModule(source.text, request);
  } catch (error) {
    throw file.badBytes ?? asFileError(error, source, request, host);
  }
  if (file.badBytes && isInCode("\uFFFD", source.text, request)) throw file.badBytes;
  if (request.resolverPath !== undefined) {
    output = withPrelude(
      `require = require(${JSON.stringify(request.resolverPath)}).requireFor(__filename, require);`,
      output,
    );
  }
  return request.isDebugged || request.isCovered ? withInlineMap(output) : output;
}

function compileSpec(source: Source, request: CompileRequest, host: CompileHost): JavaScript {
  const stripTypes = (text: string, isTsx: boolean): JavaScript =>
    compileModule(text, isTsx ? { ...request, path: request.path.replace(/x?$/, "x") } : request);
  const output = specModule(source, { ...request, ...host, stripTypes });
  // The project's own `coveragePathIgnorePatterns` may have replaced ours.
  return request.isCovered ? withFirstLine("/* istanbul ignore file */", output) : output;
}

/** SWC's errors end in a native backtrace. Any other error passes. */
function asFileError(error: unknown, source: Source, request: CompileRequest, { showPath }: CompileHost): unknown {
  if (!isSwcError(error)) return error;
  const found = isLetsFile(request.path) ? undefined : readSwcError(error, source.text);
  if (found) {
    const { line, column } = source.position(found.offset);
    const frame = codeFrame(source, { start: found.offset, end: found.offset });
    return new FileError(`${showPath(request.path)}:${line}:${column}`, `${found.message}\n\n${frame}`);
  }
  const [said = ""] = error.message.split(/\s*Stack backtrace:/);
  const badOption = /^Failed to deserialize[^]*Caused by:\s*(.*?)(?: at line \d+ column \d+)?$/.exec(said)?.[1];
  if (badOption && request.swcrcPath)
    return new FileError(request.swcrcPath, `SWC refuses these settings: ${badOption}`);
  const settings = request.swcrcPath ? `, with the settings of ${showPath(request.swcrcPath)}` : "";
  return new FileError(
    showPath(request.path),
    `SWC can't compile this file${settings}.\n\n${badOption ?? said.trim()}`,
  );
}

function isSwcError(error: unknown): error is Error {
  return error instanceof Error && "code" in error && ["GenericFailure", "InvalidArg"].includes(String(error.code));
}

/** A debugger reads the map from the code, and so does Babel when it instruments. Every other run is faster without it. */
function withInlineMap({ code, map }: JavaScript): JavaScript {
  const url = `data:application/json;charset=utf-8;base64,${Buffer.from(map).toString("base64")}`;
  return { code: `${code}\n//# sourceMappingURL=${url}`, map };
}
