// Measures the figures of docs/performance.md. Usage: npm run bench [-- SECTION...] [--rounds N]
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { CHECKOUT, CONTENDERS, project, runner, timed } from "./contenders.mjs";
import { suite } from "./suites.mjs";

const { values, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "7" } },
  allowPositionals: true,
});
const ROUNDS = Number(values.rounds);
const [OURS, BASELINE] = Object.keys(CONTENDERS);
const CLI = join(CHECKOUT, "dist", "cli.js");

const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
const generated = (name, files, tests) => runner(name, suite(CONTENDERS[name].style, files, tests), files * tests);
const byName = (names, make) => Object.fromEntries(names.map((name) => [name, make(name)]));

/** Runs each once to warm up, then all in turns, and prints the medians against those of `base`. */
function compare(title, runners, { base = BASELINE, rounds = ROUNDS, cold = false } = {}) {
  const runs = byName(Object.keys(runners), (name) => (runners[name]({ cold }), []));
  for (let round = 0; round < rounds; round++) for (const name in runners) runs[name].push(runners[name]({ cold }));
  const of = (name, key) => median(runs[name].map((run) => run[key]));
  console.log(`\n${title} (median of ${rounds})`);
  for (const name in runners) {
    const figure = (key, unit, digits) =>
      `${of(name, key).toFixed(digits).padStart(7)} ${unit}  ${(of(name, key) / of(base, key)).toFixed(2)}`;
    console.log(`  ${name.padEnd(28)}${figure("seconds", "s", 2)}  ${figure("megabytes", "MB", 0)}`);
  }
}

function filesIn(folder, pattern) {
  const names = readdirSync(folder).filter((name) => pattern.test(name));
  return byName(names, (name) => readFileSync(join(folder, name), "utf8"));
}

function checkedProject(style, typescript) {
  const root = project(suite(style, 40, 100));
  mkdirSync(join(root, "node_modules"));
  symlinkSync(join(CHECKOUT, "node_modules", typescript), join(root, "node_modules", "typescript"), "junction");
  return root;
}

/** Times the compiler alone, through `lets-expect expand`, less the time that a spec of one test takes. */
function compileGrowth(title, specOf, small) {
  const root = project({ "none.lets": specOf(1), "small.lets": specOf(small), "large.lets": specOf(10 * small) });
  const [none, few, many] = ["none", "small", "large"].map((name) => {
    const runs = Array.from({ length: ROUNDS }, () => timed(root, [CLI, "expand", `${name}.lets`]));
    return { seconds: median(runs.map((run) => run.seconds)), length: runs[0].output.length };
  });
  const growth = (key) => ((many[key] - none[key]) / (few[key] - none[key])).toFixed(1);
  console.log(
    `  ${title}, ${small} to ${10 * small}: ${growth("seconds")} times the time, ${growth("length")} times the code`,
  );
}

const SECTIONS = {
  warm: () =>
    compare(
      "40 files of 100 tests, warm cache",
      byName([OURS, BASELINE, "empty tests"], (name) => generated(name, 40, 100)),
    ),
  cold: () =>
    compare(
      "40 files of 100 tests, cold cache",
      byName([OURS, BASELINE, "empty tests"], (name) => generated(name, 40, 100)),
      { cold: true },
    ),
  save: () =>
    compare(
      "One file of 10 tests, cold cache",
      byName([OURS, BASELINE], (name) => generated(name, 1, 10)),
      { cold: true, rounds: 3 * ROUNDS },
    ),
  rivals() {
    const runners = byName(Object.keys(CONTENDERS).slice(0, -1), (name) => generated(name, 40, 100));
    for (const cold of [false, true])
      compare(`The rivals, ${cold ? "cold" : "warm"} cache`, runners, { cold, rounds: Math.min(3, ROUNDS) });
  },
  examples() {
    const app = filesIn(join(CHECKOUT, "e2e", "examples"), /\.ts$/);
    const tests = {
      [OURS]: filesIn(join(CHECKOUT, "e2e", "examples"), /\.lets$/),
      [BASELINE]: filesIn(join(CHECKOUT, "bench", "speed", "by-hand"), /\.ts$/),
    };
    const runners = byName([OURS, BASELINE], (name) => runner(name, { ...app, ...tests[name] }, 32));
    for (const cold of [false, true]) compare(`e2e/examples, ${cold ? "cold" : "warm"} cache`, runners, { cold });
  },
  files() {
    const sizes = [OURS, BASELINE].flatMap((name) =>
      [40, 400].map((files) => [`${name}, ${files} files`, generated(name, files, 100)]),
    );
    compare("Memory over many files, warm cache", Object.fromEntries(sizes), {
      base: `${BASELINE}, 40 files`,
      rounds: 1,
    });
  },
  heap() {
    const sizes = generated(OURS, 400, 100)({ logsHeap: true }).output.match(/\d+ MB(?= heap size)/g);
    console.log(`\nThe heap after a collection: ${sizes[39]} at the 40th file, ${sizes[399]} at the 400th`);
  },
  tests() {
    const runners = { "1,000 tests": generated(OURS, 1, 1000), "10,000 tests": generated(OURS, 1, 10_000) };
    compare("One large file, cold cache", runners, { base: "1,000 tests", rounds: Math.min(3, ROUNDS), cold: true });
  },
  compiler() {
    const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
    console.log("\nGrowth of compile time");
    compileGrowth(
      "Variables in one chain",
      (n) => `let v0 = 0;\n${repeat(n, (i) => `let v${i + 1} = v${i} + 1;`)}\nexpect(v${n}) to be_some`,
      2000,
    );
    compileGrowth(
      "Depth",
      (n) => `let n = 0;\n${repeat(n, () => "when(n = n + 1) { expect(n) to be_some")}${"}".repeat(n)}`,
      25,
    );
  },
  types() {
    for (const typescript of ["typescript-5", "typescript", "typescript-7"]) {
      const [specs, byHand] = ["spec", "byHand"].map((style) => checkedProject(style, typescript));
      const tsc = join(CHECKOUT, "node_modules", typescript, "bin", "tsc");
      const runners = {
        "check, first run": () => timed(specs, [CLI, "check"], mkdtempSync(join(specs, ".cache-"))),
        "check, again": () => timed(specs, [CLI, "check"], specs),
        "tsc, by hand": () => timed(byHand, [tsc, "--noEmit"]),
      };
      compare(`Type-checking 40 files of 100 tests, ${timed(byHand, [tsc, "--version"]).output.trim()}`, runners, {
        base: "tsc, by hand",
      });
    }
  },
};

const unknown = positionals.filter((name) => !Object.hasOwn(SECTIONS, name));
if (unknown.length > 0 || !(ROUNDS >= 1)) {
  console.error(`Usage: npm run bench -- [${Object.keys(SECTIONS).join(" | ")}]... [--rounds N]`);
  process.exit(2);
}
console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) SECTIONS[name]();
