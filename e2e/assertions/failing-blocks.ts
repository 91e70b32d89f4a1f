// Many specs that have to fail, in one run of Jest.
import { failures, misjudged } from "../language/results";
import type { JestRun } from "../support/project";

/** One spec, with a block for each of these. */
export function failingBlocks(specs: Record<string, string>): string {
  return Object.entries(specs)
    .map(([name, spec]) => `when "${name} must fail" {${spec}\n}`)
    .join("\n");
}

/** What the tests of one block say, once it is known that each of them failed. */
export function reportOnFailing(run: JestRun, name: string): string {
  const title = `when ${name} must fail`;
  const own = { ...run, tests: run.tests.filter((each) => each.ancestorTitles[0] === title) };
  expect(misjudged(own)).toEqual([]);
  expect(own.tests).not.toEqual([]);
  return failures(own)
    .replaceAll(`● ${title} `, "● ")
    .replace(/^When .* must fail\n/gm, "");
}
