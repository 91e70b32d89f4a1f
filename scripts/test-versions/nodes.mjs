import { execFileSync, spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { installedOnce } from "./cache.mjs";

export const NODE_MAJORS = ["20", "22", "24", "26"];

/** The binary for a path or a major version. Undefined if it would take micromamba, and there is none. */
export function findNode(wanted) {
  if (!/^\d+$/.test(wanted)) return resolve(process.env.INIT_CWD ?? ".", wanted);
  if (process.versions.node.startsWith(`${wanted}.`)) return process.execPath;
  if (spawnSync("micromamba", ["--version"]).status !== 0) return undefined;
  const home = installedOnce(`node-${wanted}`, (folder) => {
    const args = ["create", "--quiet", "--yes", "--prefix", folder, "--channel", "conda-forge", `nodejs=${wanted}`];
    execFileSync("micromamba", args, { stdio: "inherit" });
  });
  return join(home, process.platform === "win32" ? "node.exe" : "bin/node");
}

export function nodeVersion(binary) {
  const { status, stdout } = spawnSync(binary, ["--print", "process.versions.node"], { encoding: "utf8" });
  if (status !== 0) throw new Error(`${binary} is not a Node binary that runs here.`);
  return stdout.trim();
}
