import { analyze } from "./analyze/analyze";
import type { CompileOptions } from "./contract";
import { type Diagnostic, Refusal } from "./diagnostics/diagnostic";
import { emitJestModule, type JestModule } from "./emit/jest/jest-module";
import { parse } from "./parse/parse";
import type { Source } from "./source";

export interface Compiled extends JestModule {
  /** The spec, and the shared files whose text is in it. */
  sources: Source[];
  hasJsx: boolean;
}

export interface OutputOptions {
  standsAlone: boolean;
  topLevelMayAwait: boolean;
}

/** A spec as a Jest test file in TypeScript, or what is wrong with it. */
export function compile(source: Source, options: CompileOptions & OutputOptions): Compiled | Diagnostic[] {
  const file = parse(source);
  if (file.diagnostics.length > 0) return file.diagnostics;

  const { plan, diagnostics } = analyze(file, { ...options, purpose: "run" });
  if (!plan || diagnostics.length > 0) return diagnostics;

  try {
    return { ...emitJestModule(plan, options), sources: plan.units.map((unit) => unit.source), hasJsx: plan.hasJsx };
  } catch (error) {
    if (error instanceof Refusal) return [error.diagnostic];
    throw error;
  }
}
