import { execSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { installedOnce } from "./cache.mjs";

export const JEST_MAJORS = ["29", "30"];

const OLD_JEST = "29.7.0";
const PART_OF_JEST = /^(@jest\/.*|jest(-.*)?|babel-jest|expect|pretty-format)$/;

let copy;

/** The checkout itself has Jest 30. For Jest 29 it is copied, and gets links to that Jest and to its other packages. */
export function checkoutWithJest(major) {
  return major === "30" ? process.cwd() : (copy ??= copyWithOldJest());
}

export function jestVersionIn(checkout) {
  return JSON.parse(readFileSync(join(checkout, "node_modules/jest/package.json"), "utf8")).version;
}

function copyWithOldJest() {
  const old = join(installedOnce(`jest-${OLD_JEST}`, installOldJest), "node_modules");
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "lets-expect-")));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  cpSync(".", folder, { recursive: true, filter: (path) => !["node_modules", ".git"].includes(basename(path)) });
  const packages = new Map([
    ...packagesIn(realpathSync("node_modules")),
    ...packagesIn(old).filter(([name]) => PART_OF_JEST.test(name)),
  ]);
  for (const [name, target] of packages) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(target, link, "junction");
  }
  return folder;
}

function installOldJest(cwd) {
  mkdirSync(cwd);
  const dependencies = { jest: OLD_JEST, "jest-environment-jsdom": OLD_JEST };
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ private: true, dependencies }));
  // `npm run` passes its own prefix down, which would point this npm at the checkout.
  const env = { ...process.env, npm_config_local_prefix: undefined };
  execSync("npm install --ignore-scripts --no-audit --no-fund --loglevel=error", { cwd, env, stdio: "inherit" });
}

/** Pairs of a package's name and its folder. */
function packagesIn(modules) {
  return readdirSync(modules)
    .filter((name) => !name.startsWith("."))
    .flatMap((name) => (name.startsWith("@") ? readdirSync(join(modules, name)).map((own) => `${name}/${own}`) : name))
    .map((name) => [name, join(modules, name)]);
}
