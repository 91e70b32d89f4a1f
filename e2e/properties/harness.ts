// Compiles and runs specs inside this process, since a property is tried on more of them than Jest could be started for.
import fc from "fast-check";
import * as runtime from "../../src/runtime";
import { compile } from "../../src/compiler/compile";
import { Source } from "../../src/compiler/source";
import { specModule } from "../../src/transform/spec-module";
import { compileModule } from "../../src/transform/swc/compile-module";

/** `npm run test:long` tries fifty times as many cases, from a new seed that a failure prints. */
export function check<Values>(property: fc.IProperty<Values>, runs: number) {
  const isLong = process.env.LETS_EXPECT_LONG !== undefined;
  fc.assert(property, isLong ? { numRuns: runs * 50 } : { numRuns: runs, seed: 20261 });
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

export function resultsOf(text: string): Result[] {
  const tests: { titles: string[]; run: () => unknown }[] = [];
  const titles: string[] = [];
  const globals = {
    jest: { requireActual: () => runtime },
    afterEach() {},
    describe: (title: string, body: () => void) => (titles.push(title), body(), titles.pop()),
    test: Object.assign((title: string, run: () => unknown) => tests.push({ titles: [...titles, title], run }), {
      todo() {},
    }),
  };
  let notes: unknown[] = [];
  const note = (what: unknown, value = what) => (notes.push(what), value);
  new Function("require", "exports", "note", javaScriptOf(text))(() => globals, {}, note);
  return tests.map(({ titles, run }) => {
    notes = [];
    try {
      run();
      return { titles, passed: true, notes };
    } catch {
      return { titles, passed: false, notes };
    }
  });
}
