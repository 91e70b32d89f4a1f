// The Jest reporter that sends each file's results to the extension, which started Jest with a channel for them.
import type { PlacedResult } from "../../../../src/tooling/run/file-run";

export type TestReport = Pick<
  PlacedResult,
  "ancestorTitles" | "title" | "status" | "duration" | "failureMessages" | "positions"
>;

export interface FileReport {
  path: string;
  /** What went wrong outside the tests, such as a compile error. */
  error?: string;
  tests: TestReport[];
}

interface FileResult {
  testFilePath: string;
  testExecError?: { message: string; stack?: string | null };
  testResults: PlacedResult[];
}

export default class Reporter {
  onTestResult(_test: unknown, { testFilePath, testExecError, testResults }: FileResult): Promise<unknown> {
    const report: FileReport = {
      path: testFilePath,
      error: testExecError && (testExecError.stack || testExecError.message),
      // The other fields can hold the test's own values, which may be huge or circular.
      tests: testResults.map(({ ancestorTitles, title, status, duration, failureMessages, positions }) => ({
        ancestorTitles,
        title,
        status,
        duration,
        failureMessages,
        positions,
      })),
    };
    return new Promise((sent) =>
      process.send ? process.send({ letsExpectReport: report }, undefined, {}, sent) : sent(null),
    );
  }
}
