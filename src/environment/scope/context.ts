import type { JestEnvironment } from "@jest/environment";
import type { Config } from "@jest/types";
import type { RunnerResources } from "../node-internals";
import type { TimerForwarders } from "../timer-forwarders";

/** What the environment hands to the scope of one test. */
export interface ScopeContext {
  environment: JestEnvironment;
  config: Config.ProjectConfig;
  forwarders: TimerForwarders;
  runnerResources: RunnerResources;
  ioHoldLimit: number;
  /** Its stack leads to the test, which is blamed when no nearer place is known. */
  testOrigin: unknown;
}
