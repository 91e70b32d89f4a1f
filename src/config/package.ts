import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

interface Manifest {
  type?: string;
  babel?: unknown;
}

/** The folder of the package that holds `folder`. */
function packageRoot(folder: string): string | undefined {
  if (existsSync(join(folder, "package.json"))) return folder;
  return dirname(folder) === folder ? undefined : packageRoot(dirname(folder));
}

function manifest(folder: string): Manifest {
  try {
    return JSON.parse(readFileSync(join(packageRoot(folder) ?? folder, "package.json"), "utf8").trim());
  } catch {
    return {}; // Jest reports a broken package.json itself.
  }
}

/**
 * Jest reads `"type"` for `.js` files only, and needs a list for the rest.
 * The list has no effect unless Node runs with `--experimental-vm-modules`.
 */
export function esmExtensions(folder: string): string[] {
  return manifest(folder).type === "module" ? [".mts", ".ts", ".tsx", ".jsx", ".lets", ".letsx"] : [".mts"];
}

export function usesBabel(folder: string): boolean {
  const places = [folder, packageRoot(folder) ?? folder, process.cwd()].filter((place) => existsSync(place));
  const names = places.flatMap((place) => readdirSync(place));
  return names.some((name) => /^(babel\.config\.|\.babelrc)/.test(name)) || manifest(folder).babel !== undefined;
}
