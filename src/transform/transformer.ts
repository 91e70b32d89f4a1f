// What Jest's `transform` setting names. It decides what a file's output depends on, and leaves the work to the compiler.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import vm from "node:vm";
import type { SyncTransformer, TransformedSource, TransformOptions } from "@jest/transform";
import { isLetsFile } from "../language/file-kinds";
import { settingsFor } from "../project/settings";
import { swcVersion } from "./swc/version";
import type * as Compiler from "./compiler";
import { warnOfHiddenSpecs } from "./hidden-specs";
import { readOptions } from "./options";
import { savedFile } from "./saved-file";
import { sharedFilesOf, sharedReader } from "./shared-files";
import { watchInputs } from "./watched-inputs";

type Options = TransformOptions<object> & { collectCoverage?: boolean };

const load = createRequire(__filename);
const COMPILER = join(__dirname, "compiler.js");
/** Stands for our version, and also tells apart two builds from git that have the same number. */
const BUILD = createHash("sha1").update(readFileSync(__filename)).update(readFileSync(COMPILER)).digest("hex");

function requestFor(path: string, options: Options): Compiler.CompileRequest {
  const settings = settingsFor(path);
  const { names = "source", strict = false } = readOptions(options.config.testEnvironmentOptions);
  watchInputs(settings.files, options.transformerConfig);
  return {
    ...settings.value,
    path,
    format: formatOf(path, options),
    canImport: options.supportsDynamicImport,
    isCovered: options.instrument || options.collectCoverage === true,
    isDebugged: process.features.inspector && load("node:inspector").url() !== undefined,
    names,
    strict,
    runtimePath: join(__dirname, "runtime.js"),
  };
}

/** For the coverage of a file that no test loaded, Jest always asks for an ES module, which `export =` can't be. */
function formatOf(path: string, { supportsStaticESM }: Options): Compiler.CompileRequest["format"] {
  return supportsStaticESM && "SourceTextModule" in vm && !/\.c[jt]s$/.test(path) ? "esm" : "commonjs";
}

function getCacheKey(text: string, path: string, options: Options): string {
  warnOfHiddenSpecs(options.config);
  const { source, badBytes } = savedFile(path, text);
  const shared = isLetsFile(path) ? sharedFilesOf(source, sharedReader(options.config)) : [];
  const sharedPaths = shared.map((file) => file.path);
  watchInputs(sharedPaths, options.transformerConfig);
  const request = requestFor(path, options);
  const sharedTexts = shared.map((file) => file.text);
  const inputs = [BUILD, swcVersion, request, options.instrument, badBytes?.message, sharedPaths, sharedTexts];
  return createHash("sha1").update(JSON.stringify(inputs)).update(source.text).digest("hex");
}

let compiler: typeof Compiler | undefined;

function compile(text: string, path: string, options: Options): TransformedSource {
  compiler ??= load(COMPILER) as typeof Compiler;
  const { code, map } = compiler.compile(savedFile(path, text), requestFor(path, options), {
    readShared: sharedReader(options.config),
    showPath: (file) => relative(options.config.cwd, file),
  });
  // Istanbul silently ignores a map that is still text.
  return { code, map: options.instrument ? JSON.parse(map) : map };
}

export default { getCacheKey, process: compile } satisfies SyncTransformer<object>;
