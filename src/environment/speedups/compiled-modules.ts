// Jest compiles every module again in each process, and on many versions of Node for each test file too. Compiled code
// holds no state, so here it is kept, in memory and on disk. Each test file still evaluates each module afresh.
import type * as Inspector from "node:inspector";
import vm from "node:vm";
import type { JestEnvironmentConfig } from "@jest/environment";
import { CodeStore } from "../../code-cache/code-store";
import { StoredScript } from "../../code-cache/stored-script";

interface Module {
  code: string;
  /** What stands around the code, and where Jest says that it starts. */
  form: string;
  /** Undefined for a module that is left to Jest. */
  stored: StoredScript | undefined;
}

/** How a module's code becomes a script. */
export interface Wrapping {
  wrap(code: string): string;
  lineOffset?: number;
  columnOffset?: number;
}

const modules = new Map<string, Module>();

/** An `import()` is bound to the test file that compiled it. Code that is made from text may hold one too. */
const MAY_IMPORT = /\b(?:import|eval|Function)\s*[(/]/;
const CAN_IMPORT = "SourceTextModule" in vm;

/** Before Node 22, code from the store forgets how its `import()` is answered, and fails with the wrong message. */
const STORE_FORGETS_IMPORT = parseInt(process.versions.node) < 22;

function importModuleDynamically(specifier: string): never {
  throw new Error(`This import("${specifier}") comes from shared code. Set the option \`speedups\` to false.`);
}

/** V8's coverage and a debugger go by positions in a script, and by a fresh script for each test file. */
export function canShareCode({ globalConfig }: JestEnvironmentConfig): boolean {
  if (process.env.NODE_V8_COVERAGE || (globalConfig?.collectCoverage && globalConfig.coverageProvider === "v8"))
    return false;
  return !process.features.inspector || (module.require("node:inspector") as typeof Inspector).url() === undefined;
}

/** The scripts of one test file. */
export class CompiledModules {
  private readonly store: CodeStore | undefined;
  private readonly fresh: StoredScript[] = [];

  constructor(
    { projectConfig }: JestEnvironmentConfig,
    private readonly testPath: string,
  ) {
    this.store = CodeStore.open(projectConfig);
  }

  /** Undefined if Jest has to compile the module itself. `form` changes whenever the wrapping does. */
  scriptFor(filename: string, code: string, form: string, wrapping: Wrapping): vm.Script | undefined {
    let module = modules.get(filename);
    if (module?.code !== code || module.form !== form) {
      modules.set(filename, (module = { code, form, stored: this.compile(filename, code, wrapping) }));
    }
    return module.stored?.script;
  }

  end(): void {
    for (const stored of this.fresh.splice(0)) stored.save();
    modules.delete(this.testPath);
  }

  private compile(filename: string, code: string, { wrap, ...offsets }: Wrapping): StoredScript | undefined {
    if (CAN_IMPORT && MAY_IMPORT.test(code)) return undefined;
    const store = STORE_FORGETS_IMPORT && /\bimport\s*\(/.test(code) ? undefined : this.store;
    try {
      const stored = new StoredScript(wrap(code), { ...offsets, filename, importModuleDynamically }, store);
      this.fresh.push(stored);
      return stored;
    } catch {
      // Jest compiles it again, and explains the error.
      return undefined;
    }
  }
}
