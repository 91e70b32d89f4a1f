// Has Jest compile the installed files that are ES modules, though `transformIgnorePatterns` leaves node_modules out.
// No pattern can tell them from CommonJS files, and sending those through a transformer would slow every run. So this
// wraps a method of Jest's ScriptTransformer, and reads two of its private fields. Where they are missing it does nothing,
// and Jest's own error tells the user to set `transformIgnorePatterns`.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import vm from "node:vm";
import type * as JestTransform from "@jest/transform";
import type { Config } from "@jest/types";
import { isInstalled } from "../language/file-kinds";
import { loadedCopies } from "../language/running-jest";
import { packageOf } from "../project/package";

interface ScriptTransformer {
  _config?: Config.ProjectConfig;
  _cacheFS?: Map<string, string>;
  shouldTransform(path: string): boolean;
}

/** An `import` or `export` that starts a statement, or `import.meta`. V8 scans for the literal start eight times as fast. */
const ESM_SYNTAX = /port(?:\s*[{*"']|\s+[\w$]|\.meta\b)(?<=(?:^|[;}/])[ \t]*(?:im|ex)port\s*.|\bimport\.meta)/m;

let wrapping: Promise<unknown> | undefined;

/** It holds for the projects that use the transformer at this path. */
export function compileEsmPackages(transformer: string): Promise<unknown> {
  // With Node's flag for ES modules, Jest loads them itself.
  const copies = wrapping || "SourceTextModule" in vm ? [] : loadedCopies("@jest/transform");
  return (wrapping ??= Promise.all(copies.map((folder) => wrap(folder, transformer))));
}

async function wrap(folder: string, transformer: string): Promise<void> {
  let methods: ScriptTransformer;
  try {
    // The class itself is not exported.
    const { createScriptTransformer }: typeof JestTransform = createRequire(__filename)(folder);
    methods = Object.getPrototypeOf(
      await createScriptTransformer({ transform: [] } as unknown as Config.ProjectConfig),
    );
  } catch {
    return;
  }
  const { shouldTransform } = methods;
  if (typeof shouldTransform !== "function") return;
  methods.shouldTransform = function (path) {
    if (shouldTransform.call(this, path)) return true;
    // A file that is not for the sandbox has not been read, and is left to Node.
    const text = this._cacheFS?.get(path);
    if (text === undefined || !isInstalledEsm(path, text)) return false;
    return this._config?.transform.some(([, file]) => file === transformer) ?? false;
  };
}

function isInstalledEsm(path: string, text: string): boolean {
  if (!isInstalled(path)) return false;
  if (!path.endsWith(".js")) return path.endsWith(".mjs");
  // The syntax may stand in a CommonJS file's comment or string.
  return ESM_SYNTAX.test(text) && (packageOf(dirname(path))?.type === "module" || !/\bexports\s*[.[=,]/.test(text));
}
