import type { JestEnvironment } from "@jest/environment";
import type { Config } from "@jest/types";
import type { RunnerResources } from "../node-internals";
import type { TimerForwarders } from "../timer-forwarders";
import type { FileTimers } from "./file-timers";
import type { SinonClock } from "./jest-internals";

/** What the environment hands to the scope of one test. */
export interface ScopeContext {
  environment: JestEnvironment;
  config: Config.ProjectConfig;
  forwarders: TimerForwarders;
  timers: FileTimers;
  /** The fake clock of the user's that was installed when the file had loaded. Libraries may have kept its functions. */
  clockAtLoad: SinonClock | undefined;
  runnerResources: RunnerResources;
  ioHoldLimit: number;
  /** Its stack leads to the test, which is blamed when no nearer place is known. */
  testOrigin: unknown;
}
