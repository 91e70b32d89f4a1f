// V8 takes longer to compile the compiler than the compiler takes over a small spec. So the build saves V8's work beside
// the bundle. V8 refuses that under any other version of itself, and then compiles as usual.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

const cachePath = (bundle: string): string => `${bundle}.cache`;

function scriptOf(bundle: string, cachedData?: Buffer): Script {
  const code = `(function (module, require, __filename, __dirname) {${readFileSync(bundle, "utf8")}\n})`;
  return new Script(code, { filename: bundle, cachedData });
}

export function precompile(bundle: string): void {
  setFlagsFromString("--no-lazy");
  const script = scriptOf(bundle);
  // The cache records the flags, and is refused under any others.
  setFlagsFromString("--lazy");
  writeFileSync(cachePath(bundle), script.createCachedData());
}

/** As `require`, but it evaluates the bundle at each call. */
export function loadPrecompiled(bundle: string): unknown {
  const script = scriptOf(bundle, existsSync(cachePath(bundle)) ? readFileSync(cachePath(bundle)) : undefined);
  const module = { exports: {} };
  script.runInThisContext()(module, createRequire(bundle), bundle, dirname(bundle));
  return module.exports;
}
