// A test runner for Stryker. Its own one for Jest can't see into the processes that our tests start, so here the unit is
// a test file: a mutant is tried on the files that reach it, the likeliest first, until one fails.
import { execFileSync, spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { relative, resolve } from "node:path";
import { commonTokens, declareClassPlugin, PluginKind } from "@stryker-mutator/api/plugin";
import { DryRunStatus, MutantRunStatus, TestStatus } from "@stryker-mutator/api/test-runner";
import { isInSample } from "./sample.mjs";

const JEST = "node_modules/jest/bin/jest.js";
/** The tests of the matchers, the runtime and the tasks. */
const TESTS = /^(src\/(matchers|runtime|tokio)|e2e\/(assertions|async|language|lifetime|properties|runtime)\/)/;
/** These are slow, and about other code. */
const LEFT_OUT = /\/(errors|limits|debugger|text|snapshots|node-functions)\.test\.ts$/;

/** Gives the exit code, or undefined if the time ran out. */
function runJest(files, env, limit) {
  const args = [
    JEST,
    "-i",
    "--ci",
    "--bail",
    "--setupFiles",
    "./scripts/mutation/record-coverage.cjs",
    "--runTestsByPath",
  ];
  const child = spawn(process.execPath, [...args, ...files], {
    env: { ...process.env, ...env },
    stdio: "ignore",
    detached: true,
  });
  return new Promise((done) => {
    const timer = setTimeout(() => (done(undefined), process.kill(-child.pid, "SIGKILL")), limit);
    child.on("exit", (code) => (clearTimeout(timer), done(code ?? 1)));
  });
}

class TestFilesRunner {
  static inject = [commonTokens.options];
  /** How often a test file has caught a mutant of a source file. */
  kills = new Map();

  constructor({ sample }) {
    this.sample = sample;
  }

  capabilities() {
    return { reloadEnvironment: true };
  }

  async dryRun() {
    const listed = execFileSync(process.execPath, [JEST, "--listTests"], { encoding: "utf8" }).trim().split("\n");
    const files = listed.map((path) => relative(".", path)).filter((file) => TESTS.test(file) && !LEFT_OUT.test(file));
    const tests = [];
    const perTest = {};
    const record = async (file) => {
      const log = resolve(`reached-${file.replace(/\W/g, "-")}.log`);
      writeFileSync(log, "");
      const start = Date.now();
      const code = await runJest([file], { MUTATION_COVERAGE: log }, 600_000);
      const timeSpentMs = Date.now() - start;
      // Only a test's id reaches the processes that try the mutants.
      const id = JSON.stringify({ file, ms: timeSpentMs });
      const status = code === 0 ? TestStatus.Success : TestStatus.Failed;
      tests.push({ id, name: file, timeSpentMs, status, failureMessage: "It fails with no mutant active." });
      perTest[id] = Object.fromEntries(
        readFileSync(log, "utf8")
          .split("\n")
          .filter(Boolean)
          .map((mutant) => [mutant, 1]),
      );
    };
    const recordRest = async () => {
      while (files.length > 0) await record(files.pop());
    };
    await Promise.all(Array.from({ length: availableParallelism() }, recordRest));
    return { status: DryRunStatus.Complete, tests, mutantCoverage: { static: {}, perTest } };
  }

  async mutantRun({ activeMutant, testFilter }) {
    if (!isInSample(activeMutant, this.sample))
      return { status: MutantRunStatus.Error, errorMessage: "Not in the sample." };
    const keyOf = ({ file }) => `${activeMutant.fileName} ${file}`;
    const cost = (test) => test.ms / (1 + 4 * (this.kills.get(keyOf(test)) ?? 0));
    const tests = testFilter.map((id) => ({ id, ...JSON.parse(id) })).sort((a, b) => cost(a) - cost(b));
    // Specs start no process of their own, so one run takes them all.
    const specs = tests.filter(({ file }) => /\.letsx?$/.test(file));
    const batches = [specs, ...tests.filter((test) => !specs.includes(test)).map((test) => [test])];

    for (const batch of batches.filter(({ length }) => length > 0)) {
      const limit = 10_000 + 3 * batch.reduce((sum, { ms }) => sum + ms, 0);
      const code = await runJest(
        batch.map(({ file }) => file),
        { __STRYKER_ACTIVE_MUTANT__: activeMutant.id },
        limit,
      );
      if (code === undefined) return { status: MutantRunStatus.Timeout };
      if (code === 0) continue;
      this.kills.set(keyOf(batch[0]), (this.kills.get(keyOf(batch[0])) ?? 0) + 1);
      return {
        status: MutantRunStatus.Killed,
        killedBy: batch.map(({ id }) => id),
        failureMessage: "",
        nrOfTests: batch.length,
      };
    }
    return { status: MutantRunStatus.Survived, nrOfTests: tests.length };
  }
}

export const strykerPlugins = [declareClassPlugin(PluginKind.TestRunner, "test-files", TestFilesRunner)];
