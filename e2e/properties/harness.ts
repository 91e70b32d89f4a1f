// Compiles and runs specs inside this process, since a property is tried on more of them than Jest could be started for.
import fc from "fast-check";
import * as runtime from "../../src/runtime";
import { compile } from "../../src/compiler/compile";
import { Source } from "../../src/compiler/source";
import { specModule } from "../../src/transform/spec-module";
import { compileModule } from "../../src/transform/swc/compile-module";

/** `npm run test:long` tries fifty times as many cases, from a new seed that a failure prints. */
export function check<Values>(property: fc.IProperty<Values>, runs: number) {
  fc.assert(property, parametersFor(runs));
}

export function checkAsync<Values>(property: fc.IAsyncProperty<Values>, runs: number) {
  return fc.assert(property, parametersFor(runs));
}

function parametersFor(runs: number) {
  return process.env.LETS_EXPECT_LONG !== undefined ? { numRuns: runs * 50 } : { numRuns: runs, seed: 20261 };
}

const PATH = "/spec.lets";
export const OPTIONS = { names: "source", readShared: () => undefined } as const;

export function errorsOf(text: string) {
  const compiled = compile(new Source(PATH, text), { ...OPTIONS, standsAlone: false, topLevelMayAwait: false });
  return Array.isArray(compiled) ? compiled : [];
}

export function javaScriptOf(text: string): string {
  const target = { path: PATH, format: "commonjs", canImport: false, isCovered: false } as const;
  const stripTypes = (typescript: string) => compileModule(typescript, target);
  return specModule(new Source(PATH, text), { ...OPTIONS, format: "commonjs", runtimePath: "runtime", stripTypes })
    .code;
}

export interface Result {
  titles: string[];
  passed: boolean;
  /** What the test gave to the spec's global `note`. */
  notes: unknown[];
}

/** A test, or an `afterAll` hook, which has no titles. */
interface Step {
  titles?: string[];
  run: () => unknown;
}

/** Loads a spec, and gives its tests and `afterAll` hooks in the order in which Jest would run them. */
function stepsOf(text: string, notes: unknown[]): Step[] {
  const steps: Step[] = [];
  const titles: string[] = [];
  let endings: Step[] = [];
  const globals = {
    jest: { requireActual: () => runtime },
    afterEach() {},
    afterAll: (run: () => unknown) => endings.push({ run }),
    describe(title: string, body: () => void) {
      const outer = endings;
      endings = [];
      titles.push(title);
      body();
      titles.pop();
      steps.push(...endings);
      endings = outer;
    },
    test: Object.assign((title: string, run: () => unknown) => steps.push({ titles: [...titles, title], run }), {
      todo() {},
    }),
  };
  const note = (what: unknown, value = what) => (notes.push(what), value);
  new Function("require", "exports", "note", javaScriptOf(text))(() => globals, {}, note);
  return [...steps, ...endings];
}

/** For a spec in which nothing waits. */
export function resultsOf(text: string): Result[] {
  const notes: unknown[] = [];
  return stepsOf(text, notes).map(({ titles = [], run }) => {
    notes.length = 0;
    try {
      run();
      return { titles, passed: true, notes: [...notes] };
    } catch {
      return { titles, passed: false, notes: [...notes] };
    }
  });
}

/** All that a whole run notes, with "passed" or "failed" at the end of each test. */
export async function traceOf(text: string): Promise<unknown[]> {
  const notes: unknown[] = [];
  for (const { titles, run } of stepsOf(text, notes)) {
    try {
      await run();
      if (titles) notes.push("passed");
    } catch {
      notes.push("failed");
    }
  }
  return notes;
}
