import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { type CacheSettings, CodeStore } from "./code-store";
import { StoredScript } from "./stored-script";

export interface LoadedBundle {
  exports: unknown;
  /** Stores the code that V8 has compiled so far, unless it came from the store. Only the first call counts. */
  save(): void;
}

/** As `require`, for a CommonJS bundle with no `import()`, but it evaluates the bundle at each call. */
export function loadBundle(filename: string, settings: CacheSettings): LoadedBundle {
  const text = `(function (module, exports, require, __filename, __dirname) {\n${readFileSync(filename, "utf8")}\n})`;
  const stored = new StoredScript(text, { filename, lineOffset: -1 }, CodeStore.open(settings));
  const module = { exports: {} };
  stored.script.runInThisContext()(module, module.exports, createRequire(filename), filename, dirname(filename));
  return { exports: module.exports, save: () => stored.save() };
}
