import { createRequire } from "node:module";
import { join } from "node:path";
import { UsageError } from "../cli/usage-error";
import { classicEngine } from "./classic-engine";
import type { Engine, Version } from "./engine";
import { nativeEngine } from "./native-engine";

export async function loadEngine(folder: string): Promise<{ engine: Engine; version: Version }> {
  const load = createRequire(join(folder, "package.json"));
  let version: string;
  try {
    version = (load("typescript/package.json") as { version: string }).version;
  } catch {
    throw new UsageError(
      "`lets-expect check` uses your project's TypeScript, and found none. Install it: npm install --save-dev typescript",
    );
  }
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major < 5) {
    throw new UsageError(
      `\`lets-expect check\` needs TypeScript 5.0 or later, and your project has ${version}. Specs run without it. ` +
        "To check them, update it: npm install --save-dev typescript@5",
    );
  }
  const engine = major < 7 ? classicEngine(load("typescript")) : await nativeEngine(load, version);
  return { engine, version: { major, minor } };
}
