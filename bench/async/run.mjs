// Measures the figures of docs/async.md. Usage: npm run bench:async [-- sleeps | io | busy-io | first-fetch | no-mode]
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const JEST = createRequire(import.meta.url).resolve("jest/bin/jest");
const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Runs one spec in a process of its own, and adds what it recorded to `figures`. */
function measure(spec, { environment = "lets-expect/environment", env = {}, figures = {} } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "lets-expect-bench-"));
  const FIGURES = join(folder, "figures");
  try {
    const args = [JEST, "--config", here("jest.config.js"), "--env", environment, "-i", "--runTestsByPath", here(spec)];
    const options = { env: { ...process.env, ...env, FIGURES }, encoding: "utf8", maxBuffer: Infinity };
    const { status, stderr } = spawnSync(process.execPath, args, options);
    if (status !== 0) throw new Error(`${spec} failed:\n${stderr}`);
    for (const line of readFileSync(FIGURES, "utf8").trim().split("\n")) {
      const { name, value } = JSON.parse(line);
      (figures[name] ??= []).push(value);
    }
    return figures;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function printTimes(title, figures) {
  console.log(`\n${title}`);
  for (const [name, times] of Object.entries(figures)) {
    console.log(`  ${name}: ${median(times).toFixed(1)} ms (median of ${times.length})`);
  }
}

function printEarly(title, figures) {
  console.log(`\n${title}`);
  for (const [name, tries] of Object.entries(figures)) {
    console.log(`  ${name}: early in ${tries.filter(Boolean).length} of ${tries.length}`);
  }
}

function withBusyCores(work) {
  const spin = () => spawn(process.execPath, ["-e", "for (;;);"], { stdio: "ignore" });
  const spinners = Array.from({ length: availableParallelism() }, spin);
  try {
    return work();
  } finally {
    for (const spinner of spinners) spinner.kill();
  }
}

const BENCHMARKS = {
  sleeps() {
    printTimes("10,000 sleeps in a row, Node", measure("sleeps.lets", { env: { ROUNDS: "21" } }));
    const jsdom = { environment: "lets-expect/environment/jsdom", env: { ROUNDS: "3" } };
    printTimes("10,000 sleeps in a row, jsdom", measure("sleeps.lets", jsdom));
  },
  io() {
    printEarly("A virtual 5 s timeout around real I/O", measure("real-io.lets"));
  },
  "busy-io"() {
    const busy = withBusyCores(() => measure("real-io.lets"));
    printEarly("A virtual 5 s timeout around real I/O, with every core kept busy", busy);
  },
  "first-fetch"() {
    const figures = {};
    for (let run = 0; run < 200; run++) measure("first-fetch.lets", { figures });
    printEarly("A virtual 5 s timeout in a new process", figures);
  },
  "no-mode"() {
    const figures = {};
    for (let round = 0; round < 11; round++) {
      for (const environment of ["node", "lets-expect/environment"]) {
        measure("no-mode.lets", { environment, env: { LABEL: environment }, figures });
      }
    }
    printTimes("1,000 tests with no mode, by environment", figures);
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(BENCHMARKS).join(", ")}`);
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of names) BENCHMARKS[name]();
