import type { JestRun } from "../support/project";

/** Every test has to pass, but one with "must fail" in its name has to fail. Gives those that did otherwise. */
export function misjudged(run: JestRun): string[] {
  const wrong = run.tests.filter(
    ({ fullName, status }) => status === (/must.fail/.test(fullName) ? "passed" : "failed"),
  );
  return [
    ...Object.entries(run.refusals).map(([file, message]) => `${file}: ${message}`),
    ...wrong.map(({ fullName, failureMessages }) => `${fullName}: ${failureMessages.join("\n") || "passed"}`),
  ];
}

/** What each failed test says, without its stack and the command that runs it again. */
export function failures(run: JestRun): string {
  const said = (message: string) => message.replace(/^Error: |\n\nRun it again: .*|\n\s+at .*/g, "");
  return run.tests
    .filter(({ status }) => status === "failed")
    .map(({ fullName, failureMessages }) => `● ${fullName}\n${failureMessages.map(said).join("\n+ ")}`)
    .join("\n\n");
}

/** Jest's own text about the failures, as a user reads it. */
export function printed({ output }: JestRun): string {
  return output
    .slice(0, output.indexOf("\nTest Suites:"))
    .replace(/^(PASS|FAIL) .*\n|^ +[✓✕○✎] (?=to |story |skipped|todo).*\n/gm, "")
    .trimEnd();
}
