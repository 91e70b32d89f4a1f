import type { Config } from "jest";
import { LETS_FILE, SHARED_FILE } from "../language/file-kinds";
import { esmExtensions } from "./package";
import { rootOfCommand } from "./project-root";
import { built, exceptShared, JEST_DEFAULTS, NOT_SHARED_GLOB, OWN_CODE, SCRIPT_FILE } from "./settings";
import { SPEC_EXTENSIONS, SPEC_GLOB } from "./settings";

export const preset: Config = {
  testEnvironment: built("environment"),
  testMatch: [...JEST_DEFAULTS.testMatch, SPEC_GLOB, NOT_SHARED_GLOB],
  moduleFileExtensions: [...JEST_DEFAULTS.moduleFileExtensions, ...SPEC_EXTENSIONS],
  extensionsToTreatAsEsm: esmExtensions(rootOfCommand()),
  resolver: built("resolver"),
  dependencyExtractor: built("dependency-extractor"),
  transform: { [LETS_FILE]: built("transformer"), [SCRIPT_FILE]: built("transformer") },
  transformIgnorePatterns: [...JEST_DEFAULTS.transformIgnorePatterns.map(exceptShared), OWN_CODE],
  coveragePathIgnorePatterns: [...JEST_DEFAULTS.coveragePathIgnorePatterns, LETS_FILE, OWN_CODE],
  unmockedModulePathPatterns: [SHARED_FILE, OWN_CODE],
};
