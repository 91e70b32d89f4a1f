import { createRequire } from "node:module";
import { join } from "node:path";
import { UsageError } from "../cli/usage-error";
import { classicEngine } from "./classic-engine";
import type { Engine } from "./engine";
import { nativeEngine } from "./native-engine";

export async function loadEngine(folder: string): Promise<{ engine: Engine; major: number }> {
  const load = createRequire(join(folder, "package.json"));
  let version: string;
  try {
    version = (load("typescript/package.json") as { version: string }).version;
  } catch {
    throw new UsageError(
      "`lets-expect check` uses your project's TypeScript, and found none. Install it: npm install --save-dev typescript",
    );
  }
  const major = parseInt(version);
  if (major < 5) throw new UsageError(`\`lets-expect check\` needs TypeScript 5 or later, and found ${version}.`);
  return { engine: major < 7 ? classicEngine(load("typescript")) : await nativeEngine(load, version), major };
}
