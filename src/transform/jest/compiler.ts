// The entry of the bundle that holds SWC and the spec compiler. The transformer loads it at its first cache miss.
import type { JavaScript } from "../contract";
import type { Source } from "../source";
import { compileModule } from "../swc/compile-module";
import type { Target } from "../swc/options";

export function compile(source: Source, target: Target): JavaScript {
  return compileModule(source.text, target);
}
