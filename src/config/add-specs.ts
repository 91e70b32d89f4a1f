// Adds specs to the configuration of one Jest project.
import type { Config } from "jest";
import type { LetsExpectOptions } from "../transform/options";
import { LETS_FILE, SHARED_FILE } from "../language/file-kinds";
import { esmExtensions, usesBabel } from "./package";
import { bundlePath, exceptShared, folderPattern, JEST_DEFAULTS, NOT_SHARED_GLOB, OWN_CODE } from "./jest-settings";
import { SCRIPT_FILE, SPEC_EXTENSIONS, SPEC_GLOB, withSeparator } from "./jest-settings";
import { presetOf } from "./their-preset";

/** The files that can't run unless something compiles them. */
const NOT_JAVASCRIPT = String.raw`\.(?:[cm]?ts|[jt]sx)$`;
const BABEL_JEST_DEFAULT = { [String.raw`\.[jt]sx?$`]: "babel-jest" };

export function addSpecs(config: Config, root: string, options: LetsExpectOptions): Config {
  const preset = presetOf(config, root);
  const theirs = { ...preset, ...config };
  const withDefault = (key: keyof typeof JEST_DEFAULTS): string[] => [theirs[key] ?? JEST_DEFAULTS[key]].flat();
  const transform = theirTransform(config, preset, root);
  const ignored = withDefault("transformIgnorePatterns");
  return {
    ...config,
    ...testPatterns(theirs),
    testPathIgnorePatterns: union(withDefault("testPathIgnorePatterns"), [SHARED_FILE]),
    moduleFileExtensions: union(withDefault("moduleFileExtensions"), SPEC_EXTENSIONS),
    extensionsToTreatAsEsm: extensionsToTreatAsEsm(theirs, transform !== undefined, root),
    testEnvironment: environment(theirs.testEnvironment),
    testEnvironmentOptions: { ...theirs.testEnvironmentOptions, ...options },
    resolver: theirs.resolver ?? bundlePath("resolver"),
    dependencyExtractor: theirs.dependencyExtractor ?? bundlePath("dependency-extractor"),
    // Jest takes the first pattern that matches.
    transform: {
      [LETS_FILE]: bundlePath("transformer"),
      ...(transform && { [ignoredPackages(ignored, root)]: bundlePath("transformer") }),
      ...transform,
      [transform ? NOT_JAVASCRIPT : SCRIPT_FILE]: bundlePath("transformer"),
    },
    transformIgnorePatterns: union(ignored.map(exceptShared), [OWN_CODE]),
    coveragePathIgnorePatterns: union(withDefault("coveragePathIgnorePatterns"), [LETS_FILE, OWN_CODE]),
    unmockedModulePathPatterns: union(theirs.unmockedModulePathPatterns ?? [], [SHARED_FILE, OWN_CODE]),
  };
}

function union(first: string[], second: string[]): string[] {
  return [...new Set([...first, ...second])];
}

/** The installed files that their transformer is not to see. Ours is asked to compile those that are ES modules. */
function ignoredPackages(ignored: string[], root: string): string {
  const patterns = ignored.map((pattern) => pattern.replaceAll("<rootDir>", () => folderPattern(root).slice(0, -1)));
  return withSeparator(String.raw`^(?=.*/node_modules/.*\.m?js$).*(?:${patterns.join("|") || "(?!)"})`);
}

/** In the order of Jest's own merge. Undefined if the project has no transformer to keep. */
function theirTransform(config: Config, preset: Config, root: string): Config["transform"] {
  if (config.transform ?? preset.transform) return { ...config.transform, ...preset.transform, ...config.transform };
  return usesBabel(root) ? BABEL_JEST_DEFAULT : undefined;
}

/** Jest refuses `testMatch` beside `testRegex`, so specs join the one in use. */
function testPatterns({ testMatch, testRegex }: Config): Config {
  const regexes = [testRegex || []].flat();
  if (regexes.length > 0) return { testRegex: union(regexes, [LETS_FILE]), ...(testMatch && { testMatch: undefined }) };
  // Ours goes first, so that their `!` patterns hold for specs too.
  return { testMatch: union([SPEC_GLOB, testMatch ?? JEST_DEFAULTS.testMatch].flat(), [NOT_SHARED_GLOB]) };
}

/** Specs are ES modules where the project's TypeScript files are, or else where its package says so. */
function extensionsToTreatAsEsm(theirs: Config, hasTransformer: boolean, root: string): string[] {
  const listed = theirs.extensionsToTreatAsEsm;
  const byPackage = esmExtensions(root);
  if (!listed && !hasTransformer) return byPackage;
  const isEsm = listed?.includes(".ts") || byPackage.includes(".lets");
  return union(listed ?? [], isEsm ? SPEC_EXTENSIONS.map((extension) => `.${extension}`) : []);
}

/** Jest's two environments give way to ours, which extend them. */
function environment(theirs = "node"): string {
  const kind = /^(?:jest-environment-)?(node|jsdom)$|node_modules[\\/]jest-environment-(node|jsdom)([\\/]|$)/.exec(
    theirs,
  );
  if (!kind) return theirs;
  return bundlePath((kind[1] ?? kind[2]) === "node" ? "environment" : "environment-jsdom");
}
