import type { TypedSpec } from "../../compiler/compile-types";
import type { Source } from "../../compiler/source";
import { jestTypes, typedSpec, withSlashes } from "../types/typed-spec";
import { CachedModule } from "./module-cache";

/** A spec as TypeScript is shown it. */
export interface CheckedModule {
  source: Source;
  path: string;
  text: string;
  hasOwnErrors: boolean;
  /** Compiles it again. Keeping every spec's mapping would cost more, as few have errors. */
  mapping(): TypedSpec;
}

export function checkedModule(source: Source, types: string[], onShared: (shared: Source) => void): CheckedModule {
  let standsAlone = !/\b(shared|include|behave_like)\b/.test(source.text);
  const mapping = (): TypedSpec =>
    typedSpec(source, {
      types,
      sharedSuffix: ".js",
      forEditor: false,
      onShared(shared) {
        standsAlone = false;
        onShared(shared);
      },
    });
  const moduleOf = (text: string, hasJsx: boolean, hasOwnErrors: boolean): CheckedModule => {
    return { source, path: `${withSlashes(source.path)}.ts${hasJsx ? "x" : ""}`, text, hasOwnErrors, mapping };
  };
  const cache = new CachedModule(source, jestTypes(types, source.path));
  const kept = cache.read();
  if (kept !== undefined) return moduleOf(kept, source.path.endsWith("x"), false);

  const { text, hasJsx, diagnostics } = mapping();
  // The key knows nothing of other files.
  if (standsAlone && diagnostics.length === 0) cache.write(text.text);
  return moduleOf(text.text, hasJsx, diagnostics.length > 0);
}
