// What Jest's `transform` setting names. It decides what a file's output depends on, and leaves the work to the compiler.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import vm from "node:vm";
import type { SyncTransformer, TransformedSource, TransformOptions } from "@jest/transform";
import { loadBundle, type LoadedBundle } from "../code-cache/load-bundle";
import { isLetsFile } from "../language/file-kinds";
import { settingsFor } from "../project/settings";
import { swcVersion } from "./swc/version";
import type * as Compiler from "./compiler";
import { compileEsmPackages } from "./esm-packages";
import { warnOfHiddenSpecs } from "./hidden-specs";
import { readOptions } from "./options";
import { savedFile } from "./saved-file";
import { sharedFilesOf, sharedReader } from "./shared-files";
import { watchInputs } from "./watched-inputs";

type Options = TransformOptions<object> & { collectCoverage?: boolean; coverageProvider?: string };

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
    resolverPath: isOutsideSandbox(options) ? join(__dirname, "resolver.js") : undefined,
  };
}

/** Jest passes its coverage settings along for the sandbox's files, and asks for an ES module for those that no test loaded. */
function isOutsideSandbox(options: Options): boolean {
  return options.coverageProvider === undefined && !options.supportsStaticESM;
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

let compiler: LoadedBundle | undefined;

function loadCompiler({ cache, cacheDirectory, testEnvironmentOptions }: Options["config"]): LoadedBundle {
  return (compiler ??= loadBundle(COMPILER, {
    cache: cache && testEnvironmentOptions.speedups !== false,
    cacheDirectory,
  }));
}

function compile(text: string, path: string, options: Options): TransformedSource {
  const bundle = loadCompiler(options.config);
  const { code, map } = (bundle.exports as typeof Compiler).compile(savedFile(path, text), requestFor(path, options), {
    readShared: sharedReader(options.config),
    showPath: (file) => relative(options.config.cwd, file),
  });
  // By now V8 has compiled most of the spec compiler, which an ordinary file leaves cold.
  if (isLetsFile(path)) bundle.save();
  // Istanbul silently ignores a map that is still text.
  return { code, map: options.instrument ? JSON.parse(map) : map };
}

async function createTransformer(): Promise<SyncTransformer<object>> {
  await compileEsmPackages(__filename);
  return { getCacheKey, process: compile };
}

export default { createTransformer };
