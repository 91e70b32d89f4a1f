// Checks the packed package: that its manifest is sound, and that its types resolve as its code does.
import { execFileSync, execSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const folder = mkdtempSync(join(tmpdir(), "lets-expect-pack-"));
const run = (program, ...args) => execFileSync(process.execPath, [program, ...args], { stdio: "inherit" });
try {
  execSync(`npm pack --silent --pack-destination "${folder}"`);
  const tarball = join(folder, readdirSync(folder)[0]);
  run("node_modules/publint/src/cli.js", "run", tarball, "--strict");
  // Jest and tsserver load these two by name, and no code imports them.
  const untyped = ["--exclude-entrypoints", "jest-preset", "typescript-plugin"];
  run(
    "node_modules/@arethetypeswrong/cli/dist/index.js",
    tarball,
    "--no-definitely-typed",
    "--format=ascii",
    ...untyped,
  );
} catch (error) {
  if (!error.status) throw error;
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
