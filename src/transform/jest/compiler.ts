// The entry of the bundle that holds SWC and the spec compiler. The transformer loads it at its first cache miss.
import type { JavaScript, ModuleOptions } from "../contract";
import { codeFrame } from "../diagnostics/render";
import { FileError } from "../project/file-error";
import { isLetsFile } from "../project/file-kinds";
import { Source } from "../source";
import { specModule } from "../spec-module";
import { compileModule, isInCode } from "../swc/compile-module";
import type { Target } from "../swc/options";
import { withFirstLine } from "../swc/output";
import { readSwcError } from "../swc/syntax-error";
import type { SavedFile } from "./saved-file";

/** All that a file's output depends on, besides text. */
export interface Job extends Target, Pick<ModuleOptions, "names" | "runtimePath"> {
  isDebugged: boolean;
}

export type Host = Required<Pick<ModuleOptions, "readShared" | "showPath">>;

export function compile(file: SavedFile, job: Job, host: Host): JavaScript {
  // Jest drops a shebang itself, unless a byte-order mark hides it.
  const source = new Source(job.path, file.source.text.replace(/^#!.*/, ""));
  let output: JavaScript;
  try {
    output = isLetsFile(job.path) ? compileSpec(source, job, host) : compileModule(source.text, job);
  } catch (error) {
    throw file.badBytes ?? explained(error, source, job, host);
  }
  if (file.badBytes && isInCode("\uFFFD", source.text, job)) throw file.badBytes;
  return job.isDebugged || job.isCovered ? withInlineMap(output) : output;
}

function compileSpec(source: Source, job: Job, host: Host): JavaScript {
  const stripTypes = (text: string, isTsx: boolean): JavaScript =>
    compileModule(text, isTsx ? { ...job, path: job.path.replace(/x?$/, "x") } : job);
  const output = specModule(source, { ...job, ...host, stripTypes });
  // The project's own `coveragePathIgnorePatterns` may have replaced ours.
  return job.isCovered ? withFirstLine("/* istanbul ignore file */", output) : output;
}

/** SWC's errors end in a native backtrace. Any other error passes. */
function explained(error: unknown, source: Source, job: Job, { showPath }: Host): unknown {
  if (!isSwcError(error)) return error;
  const found = isLetsFile(job.path) ? undefined : readSwcError(error, source.text);
  if (found) {
    const { line, column } = source.position(found.offset);
    const frame = codeFrame(source, { start: found.offset, end: found.offset });
    return new FileError(`${showPath(job.path)}:${line}:${column}`, `${found.message}\n\n${frame}`);
  }
  const [said = ""] = error.message.split(/\s*Stack backtrace:/);
  const badOption = /^Failed to deserialize[^]*Caused by:\s*(.*?)(?: at line \d+ column \d+)?$/.exec(said)?.[1];
  if (badOption && job.swcrcPath) return new FileError(job.swcrcPath, `SWC refuses these settings: ${badOption}`);
  const settings = job.swcrcPath ? `, with the settings of ${showPath(job.swcrcPath)}` : "";
  return new FileError(showPath(job.path), `SWC can't compile this file${settings}.\n\n${badOption ?? said.trim()}`);
}

function isSwcError(error: unknown): error is Error {
  return error instanceof Error && "code" in error && ["GenericFailure", "InvalidArg"].includes(String(error.code));
}

/** A debugger reads the map from the code, and so does Babel when it instruments. Every other run is faster without it. */
function withInlineMap({ code, map }: JavaScript): JavaScript {
  const url = `data:application/json;charset=utf-8;base64,${Buffer.from(map).toString("base64")}`;
  return { code: `${code}\n//# sourceMappingURL=${url}`, map };
}
