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

export interface TranslateOptions {
  /** The `types` of the project's compiler options, or their default. */
  types: string[];
  strict: boolean;
}

/** The key of a cached module knows nothing of other files. */
const mayStandAlone = ({ text }: Source): boolean => !/\b(shared|include|behave_like)\b/.test(text);

const cacheOf = (source: Source, { types, strict }: TranslateOptions): CachedModule =>
  new CachedModule(source, [jestTypes(types, source.path), strict]);

/** True if translating the spec would add its module to the cache. */
export function isMissingFromCache(source: Source, options: TranslateOptions): boolean {
  return mayStandAlone(source) && cacheOf(source, options).read() === undefined;
}

export function checkedModule(
  source: Source,
  options: TranslateOptions,
  onShared: (shared: Source) => void,
): CheckedModule {
  let standsAlone = mayStandAlone(source);
  const mapping = (): TypedSpec =>
    typedSpec(source, {
      ...options,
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
  const cache = cacheOf(source, options);
  const kept = cache.read();
  if (kept !== undefined) return moduleOf(kept, source.path.endsWith("x"), false);

  const { text, hasJsx, diagnostics } = mapping();
  if (standsAlone && diagnostics.length === 0) cache.write(text.text);
  return moduleOf(text.text, hasJsx, diagnostics.length > 0);
}
