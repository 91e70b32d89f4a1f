import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "lets-expect");

/** A folder in the user's cache, which `install` fills once. An install that was cut short starts over. */
export function installedOnce(name, install) {
  const folder = join(CACHE, name);
  const stamp = join(folder, ".installed");
  if (existsSync(stamp)) return folder;
  console.log(`Installing ${name} in ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(CACHE, { recursive: true });
  install(folder);
  writeFileSync(stamp, "");
  return folder;
}
