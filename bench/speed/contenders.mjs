// Sets up a project for each way of running tests, and times a run of it.
import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const HERE = dirname(fileURLToPath(import.meta.url));
export const CHECKOUT = join(HERE, "..", "..");
export const CLI = join(CHECKOUT, "dist", "cli.js");
const HOME = mkdtempSync(join(tmpdir(), "lets-expect-bench-"));
process.on("exit", () => rmSync(HOME, { recursive: true, force: true }));

/** lets-expect is copied, so that it lies under node_modules as it does for a user. */
function installPackages() {
  const packages = join(HOME, "node_modules");
  for (const name of ["dist", "package.json", "jest-preset.js"]) {
    cpSync(join(CHECKOUT, name), join(packages, "lets-expect", name), { recursive: true });
  }
  for (const from of [join(CHECKOUT, "node_modules"), join(HERE, "node_modules")]) {
    for (const name of readdirSync(from).filter((name) => !name.startsWith(".") && !existsSync(join(packages, name)))) {
      symlinkSync(join(from, name), join(packages, name), "junction");
    }
  }
}
installPackages();

const babelPackage = (name) => join(HERE, "node_modules", "@babel", name);
const BABEL = {
  presets: [babelPackage("preset-typescript")],
  plugins: [babelPackage("plugin-transform-modules-commonjs")],
};
const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: "es2022",
    module: "node16",
    types: ["jest"],
    skipLibCheck: true,
    isolatedModules: true,
  },
};
const SWC = { transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022" } }] } };

export const CONTENDERS = {
  "lets-expect": { style: "spec", jest: { preset: "lets-expect" } },
  "@swc/jest": { style: "byHand", jest: SWC },
  "babel-jest": { style: "byHand", jest: { transform: { "\\.ts$": ["babel-jest", BABEL] } } },
  "ts-jest": { style: "byHand", jest: { preset: "ts-jest" } },
  Vitest: { style: "byHand" },
};

let projects = 0;

export function project(files) {
  const root = join(HOME, `project-${++projects}`);
  mkdirSync(root);
  const all = { "package.json": "{}", "tsconfig.json": JSON.stringify(TSCONFIG), ...files };
  for (const [name, text] of Object.entries(all)) writeFileSync(join(root, name), text);
  return root;
}

/** Runs Node in `root`, and gives the seconds, the peak memory in MB and the output. */
export function timed(root, args, TMPDIR = tmpdir()) {
  const PEAK_MEMORY = join(HOME, "peak-memory");
  writeFileSync(PEAK_MEMORY, "");
  const options = {
    cwd: root,
    env: { ...process.env, PEAK_MEMORY, TMPDIR, NO_COLOR: "1" },
    encoding: "utf8",
    maxBuffer: Infinity,
  };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--require", join(HERE, "peak-memory.cjs"), ...args],
    options,
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${(stdout + stderr).slice(-3000)}`);
  return {
    seconds,
    megabytes: Math.max(...readFileSync(PEAK_MEMORY, "utf8").split("\n").map(Number)),
    output: stdout + stderr,
  };
}

/** Gives a function that runs the suite once, in band, and checks that all its tests passed. */
export function runner(name, { files, tests }) {
  const { jest } = CONTENDERS[name];
  const cache = join(HOME, `cache-${projects}`);
  const vitest = { cacheDir: cache, test: { globals: true, pool: "threads" } };
  const config = jest
    ? { "jest.config.json": JSON.stringify({ ...jest, cacheDirectory: cache }) }
    : { "vitest.config.mjs": `export default ${JSON.stringify(vitest)}` };
  const root = project({ ...files, ...config });
  const args = jest
    ? [join(CHECKOUT, "node_modules", "jest", "bin", "jest.js"), "--runInBand", "--verbose=false"]
    : [join(HERE, "node_modules", "vitest", "vitest.mjs"), "run", "--no-file-parallelism", "--reporter=default"];
  return ({ isCold = false, isEdited = false } = {}) => {
    if (isCold) rmSync(cache, { recursive: true, force: true });
    if (isEdited) appendFileSync(join(root, Object.keys(files).at(-1)), "// edited\n");
    const result = timed(root, args);
    if (!new RegExp(`Tests:? +${tests} passed`).test(result.output))
      throw new Error(`${name} did not pass ${tests} tests:\n${result.output}`);
    return result;
  };
}
