// The values that the preset and `withLetsExpect` both put into Jest's configuration.
import { join } from "node:path";

/** Every bundle lies directly in dist/. */
export const bundlePath = (name: string): string => join(__dirname, `${name}.js`);

/** Jest's defaults, which a setting of ours would otherwise replace. */
export const JEST_DEFAULTS = {
  moduleFileExtensions: ["js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx", "json", "node"],
  testMatch: ["**/__tests__/**/*.?([mc])[jt]s?(x)", "**/?(*.)+(spec|test).?([mc])[jt]s?(x)"],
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

/** Jest turns each `/` of a pattern into the platform's separator. */
export function folderPattern(folder: string): string {
  return folder
    .replace(/[\\/]?$/, "/")
    .replaceAll("\\", "/")
    .replace(/[$()*+.?[\]^{|}]/g, "\\$&");
}

/** Shared files are published as they are written, so they are compiled even inside node_modules. */
export function exceptShared(pattern: string): string {
  return String.raw`(?:${pattern})(?=.*(?<!\.shared\.letsx?)$)`;
}
