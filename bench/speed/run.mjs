// Measures the figures of docs/performance.md.
import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { cartSuite } from "./cart-suite.mjs";
import { compare } from "./compare.mjs";
import { CHECKOUT, CONTENDERS, runner } from "./contenders.mjs";
import { compilerGrowth, suiteGrowth } from "./growth.mjs";
import { barrelSuite, busySuite } from "./ordinary-suites.mjs";
import { compareChecks } from "./type-checks.mjs";

const [OURS, BASELINE] = Object.keys(CONTENDERS);
const QUICK_SUITES = ["warm", "cold", "edited", "barrel", "busy"];

const SUITES = {
  warm: () => race("40 specs of 100 tests, warm", (style) => cartSuite(style, 40, 100)),
  cold: () => race("40 specs of 100 tests, cold", (style) => cartSuite(style, 40, 100), { isCold: true }),
  edited: () =>
    race("One spec of 10 tests, just edited", (style) => cartSuite(style, 1, 10), { isEdited: true, repeat: 3 }),
  barrel: () => race("Ordinary tests: 30 files that each load about 1,000 modules", () => barrelSuite(30)),
  busy: () => race("Ordinary tests: 20 files that validate and clone objects", () => busySuite(20)),
  // The tests by hand use Jest's own fake timers.
  examples: () => race("32 tests of e2e/examples, warm", examples, { hasRivals: false }),
  check: () => compareChecks("typescript-7", rounds),
  "check-6": () => compareChecks("typescript", fewRounds),
  "check-5": () => compareChecks("typescript-5", fewRounds),
  growth: () => suiteGrowth(fewRounds),
  compiler: () => compilerGrowth(rounds),
};

const USAGE = `Usage: npm run bench -- [SUITE...] [--quick] [--only CONTENDER]... [--rounds N]
  Suites: ${Object.keys(SUITES).join(", ")}
  Contenders: ${Object.keys(CONTENDERS).join(", ")}
  --quick runs two rounds of ${OURS} and ${BASELINE}, by default on ${QUICK_SUITES.join(", ")}.`;

function readArguments() {
  const options = { quick: { type: "boolean" }, only: { type: "string", multiple: true }, rounds: { type: "string" } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const suites = positionals.length > 0 ? positionals : values.quick ? QUICK_SUITES : Object.keys(SUITES);
  const contenders = values.only ?? (values.quick ? [OURS, BASELINE] : Object.keys(CONTENDERS));
  const rounds = Number(values.rounds ?? (values.quick ? 2 : 5));
  const unknown =
    suites.find((name) => !Object.hasOwn(SUITES, name)) ?? contenders.find((name) => !Object.hasOwn(CONTENDERS, name));
  if (unknown !== undefined) throw new Error(`There is no suite or contender "${unknown}".`);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error("--rounds takes a whole number above 0.");
  return { suites, contenders, rounds };
}

function argumentsOrExit() {
  try {
    return readArguments();
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

const { suites, contenders, rounds } = argumentsOrExit();
/** For what is slow, and far from any limit. */
const fewRounds = Math.min(rounds, 2);

/** `repeat` multiplies the rounds of a suite that is quick to run. */
function race(title, suiteIn, { repeat = 1, hasRivals = true, ...state } = {}) {
  const isRival = (name) => name !== OURS && name !== BASELINE;
  const names = contenders.filter((name) => hasRivals || !isRival(name));
  const entrants = names.map((name) => {
    const run = runner(name, suiteIn(CONTENDERS[name].style));
    // lets-expect stores compiled code in its second run. Vitest keeps none between runs.
    const warmUps = state.isCold || name === "Vitest" ? 0 : name === OURS ? 2 : 1;
    return { name, run: () => run(state), warmUps, rounds: repeat * (isRival(name) ? fewRounds : rounds) };
  });
  compare(title, entrants, BASELINE);
}

function examples(style) {
  const filesIn = (folder, pattern) =>
    readdirSync(join(CHECKOUT, folder))
      .filter((name) => pattern.test(name))
      .map((name) => [name, readFileSync(join(CHECKOUT, folder, name), "utf8")]);
  const byHand = filesIn("bench/speed/by-hand", /\.ts$/);
  const hasTwin = ([name]) => byHand.some(([twin]) => twin === name.replace(/lets$/, "test.ts"));
  const specs = filesIn("e2e/examples", /\.lets$/).filter((file) => hasTwin(file) || file[0].includes(".shared."));
  const files = [...filesIn("e2e/examples", /\.ts$/), ...(style === "spec" ? specs : byHand)];
  return { files: Object.fromEntries(files), tests: 32 };
}

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}`);
for (const name of suites) SUITES[name]();
