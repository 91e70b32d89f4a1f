import { existsSync, readdirSync } from "node:fs";
import { packageOf } from "../project/package";

/**
 * Jest reads `"type"` for `.js` files only, and needs a list for the rest.
 * The list has no effect unless Node runs with `--experimental-vm-modules`.
 */
export function esmExtensions(folder: string): string[] {
  return packageOf(folder)?.type === "module" ? [".mts", ".ts", ".tsx", ".jsx", ".lets", ".letsx"] : [".mts"];
}

export function usesBabel(folder: string): boolean {
  const own = packageOf(folder);
  const places = [folder, own?.folder ?? folder, process.cwd()].filter((place) => existsSync(place));
  const names = places.flatMap((place) => readdirSync(place));
  return names.some((name) => /^(babel\.config\.|\.babelrc)/.test(name)) || own?.babel !== undefined;
}
