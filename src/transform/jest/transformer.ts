// What Jest's `transform` setting names. It decides what a file's output depends on, and leaves the work to the compiler.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { SyncTransformer, TransformedSource, TransformOptions } from "@jest/transform";
import { cleanSource } from "../project/read-source";
import { settingsFor } from "../project/settings";
import type { Target } from "../swc/options";
import { swcVersion } from "../swc/version";
import type * as Compiler from "./compiler";

const COMPILER = join(__dirname, "compiler.js");
const build = createHash("sha1").update(readFileSync(__filename)).update(readFileSync(COMPILER)).digest("hex");

function targetOf(path: string, options: TransformOptions): Target {
  return {
    ...settingsFor(path).value,
    path,
    format: options.supportsStaticESM ? "esm" : "commonjs",
    canImport: options.supportsDynamicImport,
    isCovered: options.instrument || ("collectCoverage" in options && options.collectCoverage === true),
  };
}

function getCacheKey(text: string, path: string, options: TransformOptions): string {
  const inputs = JSON.stringify([build, swcVersion, targetOf(path, options), options.instrument]);
  return createHash("sha1").update(inputs).update(text).digest("hex");
}

function process(text: string, path: string, options: TransformOptions): TransformedSource {
  const { compile }: typeof Compiler = createRequire(__filename)(COMPILER);
  return compile(cleanSource(path, text), targetOf(path, options));
}

export default { getCacheKey, process } satisfies SyncTransformer;
