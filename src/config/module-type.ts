import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Whether the package that holds `folder` says `"type": "module"`. */
export function isModulePackage(folder: string): boolean {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8").trim()).type === "module";
  } catch {
    return dirname(folder) !== folder && isModulePackage(dirname(folder));
  }
}

/**
 * Jest reads `"type"` for `.js` files only, and needs a list for the rest.
 * The list has no effect unless Node runs with `--experimental-vm-modules`.
 */
export function esmExtensions(folder: string): string[] {
  return isModulePackage(folder) ? [".mts", ".ts", ".tsx", ".jsx", ".lets", ".letsx"] : [".mts"];
}
