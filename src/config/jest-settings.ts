// The values that the preset and `withLetsExpect` both put into Jest's configuration.
import { join, sep } from "node:path";
import { loadedCopies, majorOf } from "../language/running-jest";

/** Every bundle lies directly in dist/. */
export const bundlePath = (name: string): string => join(__dirname, `${name}.js`);

const isJest29 = loadedCopies("jest-config").some((folder) => majorOf(folder) === 29);

/** Jest 30 added `.mjs`, `.cjs`, `.mts` and `.cts`. On Jest 29, such a file must not start to run as a test. */
const TEST_MATCH = isJest29
  ? ["**/__tests__/**/*.[jt]s?(x)", "**/?(*.)+(spec|test).[tj]s?(x)"]
  : ["**/__tests__/**/*.?([mc])[jt]s?(x)", "**/?(*.)+(spec|test).?([mc])[jt]s?(x)"];

/** Jest's defaults, which a setting of ours would otherwise replace. */
export const JEST_DEFAULTS = {
  moduleFileExtensions: ["js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx", "json", "node"],
  testMatch: TEST_MATCH,
  testPathIgnorePatterns: ["/node_modules/"],
  transformIgnorePatterns: ["/node_modules/", String.raw`\.pnp\.[^\/]+$`],
  coveragePathIgnorePatterns: ["/node_modules/"],
};

export const SPEC_EXTENSIONS = ["lets", "letsx"];
export const SPEC_GLOB = "**/*.lets?(x)";
export const NOT_SHARED_GLOB = "!**/*.shared.lets?(x)";
export const SCRIPT_FILE = String.raw`\.([cm]?[jt]s|[jt]sx)$`;

/** A linked or workspace copy of this package lies outside node_modules, where Jest takes it for the user's code. */
export const OWN_CODE = `^${folderPattern(__dirname)}`;

/** Jest turns each `/` of a pattern into the platform's separator. Windows gives a drive's letter in either case. */
export function folderPattern(folder: string): string {
  return folder
    .replace(/[\\/]?$/, "/")
    .replaceAll("\\", "/")
    .replace(/[$()*+.?[\]^{|}]/g, "\\$&")
    .replace(/^[a-z](?=:)/i, (drive) => `[${drive.toUpperCase()}${drive.toLowerCase()}]`);
}

/** For the keys of `transform`, in which Jest leaves each `/` as it is. */
export function withSeparator(pattern: string, separator: string = sep): string {
  return pattern.replace(/\\.|\//g, (token) => (token.endsWith("/") ? `\\${separator}` : token));
}

/** Shared files are published as they are written, so they are compiled even inside node_modules. */
export function exceptShared(pattern: string): string {
  return String.raw`(?:${pattern})(?=.*(?<!\.shared\.letsx?)$)`;
}
