// Stryker counts the mutants that are reached on the global object, but the tests run in sandboxes of other processes.
// So each sandbox that loads mutated code writes them into the file that MUTATION_COVERAGE names.
if (globalThis.process?.env.MUTATION_COVERAGE && !globalThis.__stryker__) {
  const { appendFileSync } = require("node:fs");
  const file = process.env.MUTATION_COVERAGE;
  const set = (counts, id, count) => {
    if (!(id in counts)) appendFileSync?.(file, `${id}\n`);
    return Reflect.set(counts, id, count);
  };
  globalThis.__stryker__ = { mutantCoverage: { static: new Proxy({}, { set }), perTest: {} } };
}
