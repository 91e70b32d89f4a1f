import type { JestRun } from "../support/project";

/** What went wrong in a run, in a form that shows Jest's own words when an expectation fails. */
export function faults(run: JestRun): string[] {
  const failed = run.tests.filter((test) => test.status !== "passed");
  const found = [
    ...Object.entries(run.refusals).map(([file, message]) => `${file}: ${message}`),
    ...failed.map((test) => `${test.fullName}: ${test.failureMessages.join("\n")}`),
  ];
  return found.length === 0 && run.exitCode !== 0 ? [run.output] : found;
}

export function titles(run: JestRun): string[] {
  return run.tests.map((test) => test.fullName).sort();
}

export function expectPasses(run: JestRun, count: number): void {
  expect(faults(run)).toEqual([]);
  expect(run.tests).toHaveLength(count);
}

export const json = (value: unknown): string => JSON.stringify(value, null, 2);

export const ESM = { NODE_OPTIONS: "--experimental-vm-modules" };
