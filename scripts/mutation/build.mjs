// Builds dist/ in Stryker's copy of the project, and has each bundle with mutants in it record which are reached.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

await import("../build.mjs");

const recorder = readFileSync("scripts/mutation/record-coverage.cjs", "utf8");
const bundles = readdirSync("dist").filter((name) => name.endsWith(".js"));
const mutated = bundles.filter((name) => readFileSync(`dist/${name}`, "utf8").includes("__stryker__"));
if (mutated.length === 0) throw new Error("No bundle holds a mutant, so the tests would not run any.");
for (const name of mutated)
  writeFileSync(`dist/${name}`, `"use strict";\n${recorder}${readFileSync(`dist/${name}`, "utf8")}`);
