import type * as Inspector from "node:inspector";
import type { JestEnvironment, JestEnvironmentConfig } from "@jest/environment";
import { shareCompiledModules } from "./compiled-modules";
import { catchTestContext } from "../test-context";

/** The work of Jest's own that the environment spares each test file. No state is shared by it. */
export class Speedups {
  private readonly endings: (() => void)[] = [];

  constructor(environment: JestEnvironment, { globalConfig }: JestEnvironmentConfig, testPath: string) {
    const context = environment.getVmContext();
    // V8's coverage and a debugger's breakpoints go by positions in a script, which sharing would shift.
    const isWatched = (globalConfig?.collectCoverage && globalConfig.coverageProvider === "v8") || isDebugged();
    if (context && !isWatched) this.endings.push(shareCompiledModules(context, testPath));
  }

  startTests(): void {
    this.endings.push(catchTestContext());
  }

  end(): void {
    for (const end of this.endings.splice(0)) end();
  }
}

function isDebugged(): boolean {
  return process.features.inspector && (module.require("node:inspector") as typeof Inspector).url() !== undefined;
}
