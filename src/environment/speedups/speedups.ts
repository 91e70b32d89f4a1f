import type { JestEnvironment, JestEnvironmentConfig } from "@jest/environment";
import type { Circus } from "@jest/types";
import { isSwitchedOn } from "../switches";
import { catchTestContext } from "../test-context";
import { hookCompileFunction, hookScripts } from "./compile-hooks";
import { canShareCode, CompiledModules } from "./compiled-modules";
import { shareHelperPackages } from "./helper-packages";
import { spareJestObjects } from "./jest-objects";
import { onRuntime } from "./jest-runtime";
import { loadLazyGlobals } from "./lazy-globals";
import { spareModuleReads } from "./module-reads";
import { PlainGlobal } from "./plain-global";
import { rememberResolutions } from "./resolutions";
import { captureStacksOnce } from "./single-capture";

/** The work of Jest's own that the environment spares one test file. No state is shared by it. */
export class Speedups {
  /** Undefined under `speedups: false`. */
  static for(config: JestEnvironmentConfig, testPath: string): Speedups | undefined {
    if (isSwitchedOn(config, "speedups", true)) return new Speedups(config, testPath);
    loadLazyGlobals();
    return undefined;
  }

  readonly plainGlobal = new PlainGlobal();
  private readonly endings: (() => void)[] = [() => this.plainGlobal.end()];
  /** Kept until the first `describe`, `test` or hook. */
  private sandboxError: ErrorConstructor | undefined;

  private constructor(
    private readonly config: JestEnvironmentConfig,
    private readonly testPath: string,
  ) {}

  /** Call it when Jest's own environment has been constructed. */
  start(environment: JestEnvironment): void {
    this.plainGlobal.start(environment);
    this.sandboxError = environment.global?.Error;
    const context = environment.getVmContext();
    const modules = context && canShareCode(this.config) && new CompiledModules(this.config, this.testPath);
    if (modules) this.endings.push(hookCompileFunction(context, modules), () => modules.end());
    onRuntime(environment, (runtime) => {
      spareModuleReads(runtime);
      rememberResolutions(runtime);
      spareJestObjects(runtime);
      shareHelperPackages(runtime);
      if (modules) hookScripts(runtime, modules);
    });
  }

  handle(event: Circus.Event): void {
    if (event.name === "run_start") this.endings.push(catchTestContext());
    if (this.sandboxError && "asyncError" in event) {
      captureStacksOnce(event.asyncError, this.sandboxError);
      this.sandboxError = undefined;
    }
  }

  end(): void {
    for (const end of this.endings.splice(0)) end();
  }
}
