// The entry of the bundle that holds SWC and the spec compiler. The transformer loads it at its first cache miss.
import type { JavaScript, ModuleOptions, ReadShared } from "../contract";
import { isLetsFile } from "../project/file-kinds";
import { Source } from "../source";
import { specModule } from "../spec-module";
import { compileModule, isInCode } from "../swc/compile-module";
import type { Target } from "../swc/options";
import type { SavedFile } from "./saved-file";

/** All that a file's output depends on, besides text. */
export interface Job extends Target, Pick<ModuleOptions, "names" | "runtimePath"> {
  isDebugged: boolean;
}

export function compile(file: SavedFile, job: Job, readShared: ReadShared): JavaScript {
  // Jest drops a shebang itself, unless a byte-order mark hides it.
  const source = new Source(job.path, file.source.text.replace(/^#!.*/, ""));
  const stripTypes = (text: string, isTsx: boolean): JavaScript =>
    compileModule(text, isTsx ? { ...job, path: job.path.replace(/x?$/, "x") } : job);
  const output = isLetsFile(job.path)
    ? specModule(source, { ...job, readShared, stripTypes })
    : compileModule(source.text, job);
  if (file.badBytes && isInCode("\uFFFD", source.text, job)) throw file.badBytes;
  return job.isDebugged ? withInlineMap(output) : output;
}

/** A debugger reads the map from the code. It would triple the size of the code for every other run. */
function withInlineMap({ code, map }: JavaScript): JavaScript {
  const url = `data:application/json;charset=utf-8;base64,${Buffer.from(map).toString("base64")}`;
  return { code: `${code}\n//# sourceMappingURL=${url}`, map };
}
