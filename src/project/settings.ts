import { createRequire } from "node:module";
import type { TsConfigJson } from "get-tsconfig";
import { cachedWhileLoading, type Loaded } from "./config-files";
import { type SwcConfig, swcrcFor } from "./swcrc";
import { type Tsconfig, tsconfigOfFile } from "./tsconfig";

export interface FileSettings {
  tsconfig?: TsConfigJson.CompilerOptions;
  swcrc?: SwcConfig;
  swcrcPath?: string;
  /** Known only where it changes the output, which is with `emitDecoratorMetadata`. */
  strictNullChecks?: boolean;
}

/** What the project's tsconfig and `.swcrc` say about compiling one file. */
export function settingsFor(path: string): Loaded<FileSettings> {
  const tsconfig = tsconfigOfFile(path);
  const swcrc = swcrcFor(path);
  return {
    value: {
      tsconfig: tsconfig?.value.compilerOptions,
      swcrc: swcrc?.value,
      swcrcPath: swcrc?.files[0],
      strictNullChecks: tsconfig && checksNull(tsconfig.value),
    },
    files: [...(tsconfig?.files ?? []), ...(swcrc?.files ?? [])],
  };
}

function checksNull({ path, compilerOptions: options }: Tsconfig): boolean | undefined {
  return options.strictNullChecks ?? options.strict ?? (options.emitDecoratorMetadata && isStrictByDefault(path));
}

/** `strict` is on by default from TypeScript 6. */
const isStrictByDefault = cachedWhileLoading((tsconfigPath): boolean => {
  try {
    return Number.parseInt(createRequire(tsconfigPath)("typescript/package.json").version) >= 6;
  } catch {
    return false;
  }
});
