// Runs the behaviour tests on each Node and each Jest that the package supports.
import { spawnSync } from "node:child_process";
import { delimiter, dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { checkoutWithJest, JEST_MAJORS, jestVersionIn } from "./test-versions/jests.mjs";
import { findNode, NODE_MAJORS, nodeVersion } from "./test-versions/nodes.mjs";

const USAGE = `Usage: npm run test:versions -- [--quick] [--jest=29|30] [NODE...]

NODE is the path of a Node binary, or a major version to get from conda-forge with micromamba.
The default is ${NODE_MAJORS.join(", ")}, each with both Jests.
--quick runs only a part of the tests. With no NODE, it runs them on Node 24 with Jest 30, and on this Node with Jest 29.`;

/** The other folders test tools that run outside Jest, or install their own. */
const BEHAVIOUR = ["src", "e2e/(assertions|async|examples|language|lifetime|projects|run|speedups)"];
const LEFT_OUT = ["/node_modules/", "installs.test.ts", "statements.test.ts"];
/** Their snapshots hold Jest 30's own way to print a DataView, a promise and an error's cause. */
const ONLY_JEST_30 = ["language/(failures|report|stacks).test.ts", "assertions/(explanations|refusals).test.ts"];
const QUICK = [
  "(src|e2e)/.*[.]letsx?$",
  "src/config",
  "e2e/async/node-functions",
  "e2e/projects/(esm-packages|mocks|their-code)",
];
const QUICK_PAIRS = [
  { node: "24", jest: "30" },
  { node: process.execPath, jest: "29" },
];

function readArguments() {
  try {
    const options = { quick: { type: "boolean" }, jest: { type: "string" } };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (values.jest && !JEST_MAJORS.includes(values.jest)) throw new Error(`Jest ${values.jest} is not supported.`);
    return { isQuick: values.quick, jests: values.jest ? [values.jest] : JEST_MAJORS, nodes: positionals };
  } catch (error) {
    throw new Error(`${error.message}\n\n${USAGE}`, { cause: error });
  }
}

function plan({ isQuick, jests, nodes }) {
  if (isQuick && nodes.length === 0) return QUICK_PAIRS.filter(({ jest }) => jests.includes(jest));
  return (nodes.length > 0 ? nodes : NODE_MAJORS).flatMap((node) => jests.map((jest) => ({ node, jest })));
}

function runTests(node, jest, patterns) {
  const binary = findNode(node);
  if (binary === undefined) {
    return `SKIPPED  Node ${node}, Jest ${jest}: there is no micromamba to get that Node. Install it, or give the binary's path.`;
  }
  const cwd = checkoutWithJest(jest);
  const name = `Node ${nodeVersion(binary)}, Jest ${jestVersionIn(cwd)}`;
  console.log(`\n=== ${name}`);
  // The patterns are anchored, since the checkout's own path may hold the same words.
  const paths = patterns.map((pattern) => `${cwd.split(/[\\/]/).at(-1).replace(/\W/g, ".")}/${pattern}`);
  const leftOut = jest === "30" ? LEFT_OUT : [...LEFT_OUT, ...ONLY_JEST_30];
  const args = [join(cwd, "node_modules/jest/bin/jest.js"), ...paths, "--ci", "--testPathIgnorePatterns", ...leftOut];
  const env = { ...process.env, PATH: `${dirname(binary)}${delimiter}${process.env.PATH}` };
  const { status } = spawnSync(binary, [...args, "--maxWorkers=100%"], { cwd, env, stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
  return `${status === 0 ? "passed " : "FAILED "}  ${name}`;
}

try {
  const options = readArguments();
  const results = plan(options).map(({ node, jest }) => runTests(node, jest, options.isQuick ? QUICK : BEHAVIOUR));
  console.log(`\n${results.join("\n")}`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
