import { dirname } from "node:path";
import type { TsConfigJson } from "get-tsconfig";
import type { Loaded } from "./config-files";
import { type SwcConfig, swcrcFor } from "./swcrc";
import { tsconfigFor } from "./tsconfig";

export interface FileSettings {
  tsconfig?: TsConfigJson.CompilerOptions;
  swcrc?: SwcConfig;
  swcrcPath?: string;
}

/** What the project's tsconfig and `.swcrc` say about compiling one file. */
export function settingsFor(path: string): Loaded<FileSettings> {
  const tsconfig = tsconfigFor(dirname(path));
  const swcrc = swcrcFor(path);
  return {
    value: { tsconfig: tsconfig?.value.compilerOptions, swcrc: swcrc?.value, swcrcPath: swcrc?.files[0] },
    files: [...(tsconfig?.files ?? []), ...(swcrc?.files ?? [])],
  };
}
