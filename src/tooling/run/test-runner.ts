// The `testRunner` that `lets-expect run` gives Jest. It listens in on jest-circus, so it works with any environment.
import type { JestEnvironment } from "@jest/environment";
import type { Circus, Config, TestResult } from "@jest/types";
import { FileRun } from "./file-run";
import { noteStarted, readRequest } from "./request";

type EventHandler = (event: Circus.Event, state: Circus.State) => void | Promise<void>;

/** The part of Jest's result for a file that is read here. */
interface FileResult {
  testResults: TestResult.AssertionResult[];
  numPendingTests: number;
}

export default async function runSelected(
  globalConfig: Config.GlobalConfig,
  config: Config.ProjectConfig,
  environment: JestEnvironment,
  runtime: unknown,
  path: string,
  ...rest: unknown[]
): Promise<FileResult> {
  const { circus, files } = readRequest();
  noteStarted(path);
  // Watch mode can go on to files that were not asked for.
  const file = files.find((each) => each.path === path) ?? { name: path, path };
  const run = new FileRun(file, environment.global as typeof globalThis);
  const theirs = environment.handleTestEvent?.bind(environment) as EventHandler | undefined;
  environment.handleTestEvent = (event: Circus.Event, state: Circus.State) => {
    run.handle(event, state);
    return theirs?.(event, state);
  };
  const loaded = module.require(circus);
  const result: FileResult = await (loaded.default ?? loaded)(
    globalConfig,
    config,
    environment,
    runtime,
    path,
    ...rest,
  );
  const testResults = run.finish(result.testResults, { withPositions: config.testLocationInResults });
  const numPendingTests = result.numPendingTests - (result.testResults.length - testResults.length);
  return { ...result, testResults, numPendingTests };
}
