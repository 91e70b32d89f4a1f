import type { Config } from "jest";
import { LETS_FILE, SHARED_FILE } from "../language/file-kinds";
import { esmExtensions } from "./package";
import { rootOfCommand } from "./project-root";
import { bundlePath, exceptShared, JEST_DEFAULTS, NOT_SHARED_GLOB, OWN_CODE, SCRIPT_FILE } from "./jest-settings";
import { SPEC_EXTENSIONS, SPEC_GLOB } from "./jest-settings";

export const preset: Config = {
  testEnvironment: bundlePath("environment"),
  testMatch: [...JEST_DEFAULTS.testMatch, SPEC_GLOB, NOT_SHARED_GLOB],
  moduleFileExtensions: [...JEST_DEFAULTS.moduleFileExtensions, ...SPEC_EXTENSIONS],
  extensionsToTreatAsEsm: esmExtensions(rootOfCommand()),
  resolver: bundlePath("resolver"),
  dependencyExtractor: bundlePath("dependency-extractor"),
  transform: { [LETS_FILE]: bundlePath("transformer"), [SCRIPT_FILE]: bundlePath("transformer") },
  transformIgnorePatterns: [...JEST_DEFAULTS.transformIgnorePatterns.map(exceptShared), OWN_CODE],
  coveragePathIgnorePatterns: [...JEST_DEFAULTS.coveragePathIgnorePatterns, LETS_FILE, OWN_CODE],
  unmockedModulePathPatterns: [SHARED_FILE, OWN_CODE],
};
