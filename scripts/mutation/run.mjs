// Has Stryker plant bugs one at a time, and prints those that the tests let through.
// Usage: npm run test:mutation -- [FOLDER | FILE[:FROM-TO]]... [--share 0.1] [--seed 1]
import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { Stryker } from "@stryker-mutator/core";
import { isInSample } from "./sample.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { share: { type: "string", default: "1" }, seed: { type: "string", default: "1" } },
});
const sample = { share: Number(values.share), seed: values.seed };
if (!(sample.share > 0 && sample.share <= 1)) throw new Error("--share takes a number above 0, and at most 1.");

const places = positionals.length > 0 ? positionals : ["src/matchers", "src/runtime", "src/tokio-equivalent"];
const isFolder = (place) => statSync(place.replace(/:[\d:-]+$/, "")).isDirectory();

const results = await new Stryker({
  mutate: [
    ...places.map((place) => (isFolder(place) ? `${place.replace(/\/$/, "")}/**/*.ts` : place)),
    "!**/*.test.ts",
  ],
  // Specs run against dist/, so the copy that Stryker has put the mutants into is built.
  buildCommand: "node scripts/mutation/build.mjs",
  plugins: [resolve("scripts/mutation/runner.mjs")],
  testRunner: "test-files",
  sample,
  coverageAnalysis: "perTest",
  concurrency: availableParallelism(),
  // The runner has a limit of its own for each test file.
  timeoutMS: 3_600_000,
  dryRunTimeoutMinutes: 30,
  disableTypeChecks: false,
  ignorePatterns: ["/dist", "/bench", "/editors"],
  reporters: ["progress-append-only"],
  warnings: { unknownOptions: false },
}).runMutationTest();

const inSample = results.filter((mutant) => isInSample(mutant, sample) && mutant.status !== "Ignored");
const count = (status) => inSample.filter((mutant) => mutant.status === status).length;
const missed = inSample.filter(({ status }) => status !== "Killed" && status !== "Timeout");
const lines = missed.map(({ fileName, location, status, replacement }) => {
  const { line, column } = location.start;
  return `${relative(".", fileName)}:${line}:${column} ${status}: ${replacement.replace(/\s+/g, " ").slice(0, 120)}`;
});
console.log(lines.sort(new Intl.Collator("en", { numeric: true }).compare).join("\n"));

const score = (100 * (inSample.length - missed.length)) / inSample.length;
console.log(
  `\n${score.toFixed(1)}% caught, of ${inSample.length} mutants (${results.length} in all): ${count("Killed")} failed a test, ` +
    `${count("Timeout")} hung, ${count("Survived")} survived, and no test reached ${count("NoCoverage")}.`,
);
process.exitCode = score >= 90 ? 0 : 1;
