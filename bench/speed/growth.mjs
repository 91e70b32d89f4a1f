// What ten times the work costs.
import { cartSuite } from "./cart-suite.mjs";
import { compare } from "./compare.mjs";
import { CLI, project, runner, timed } from "./contenders.mjs";

function compareSizes(title, suites, rounds) {
  const entrants = Object.entries(suites).map(([name, suite]) => {
    const run = runner("lets-expect", suite);
    return { name, run: () => run({ isCold: true }), warmUps: 0, rounds };
  });
  compare(title, entrants, entrants[0].name);
}

export function suiteGrowth(rounds) {
  const [few, many] = [cartSuite("spec", 1, 1000), cartSuite("spec", 1, 10_000)];
  compareSizes("One large spec, cold", { "1,000 tests": few, "10,000 tests": many }, rounds);
  const [fewFiles, manyFiles] = [cartSuite("spec", 10, 100), cartSuite("spec", 100, 100)];
  compareSizes("Many specs of 100 tests, cold", { "10 specs": fewFiles, "100 specs": manyFiles }, rounds);
}

/** Times the compiler alone, through `lets-expect expand`, less the time that the smallest such spec takes. */
function compileSizes(title, specOf, small, rounds) {
  const root = project({ "none.lets": specOf(1), "small.lets": specOf(small), "large.lets": specOf(10 * small) });
  const [none, few, many] = ["none", "small", "large"].map((name) => {
    const runs = Array.from({ length: rounds }, () => timed(root, [CLI, "expand", `${name}.lets`]));
    return { seconds: Math.min(...runs.map((run) => run.seconds)), length: runs[0].output.length };
  });
  const growth = (key) => ((many[key] - none[key]) / (few[key] - none[key])).toFixed(1);
  console.log(
    `  ${title}, ${small} to ${10 * small}: ${growth("seconds")} times the time, ${growth("length")} times the code`,
  );
}

export function compilerGrowth(rounds) {
  const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
  const chain = (n) => `let v0 = 0;\n${repeat(n, (i) => `let v${i + 1} = v${i} + 1;`)}\nexpect(v${n}) to be_some`;
  const nest = (n) => `let n = 0;\n${repeat(n, () => "when(n = n + 1) { expect(n) to be_some")}${"}".repeat(n)}`;
  console.log("\nCompiling alone");
  compileSizes("Variables in one chain", chain, 2000, rounds);
  compileSizes("Nested blocks", nest, 25, rounds);
}
