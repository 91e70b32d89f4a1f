import { MAX_TESTS } from "../../language/vocabulary";
import type { CompileOptions } from "../contract";
import { type Diagnostic, Refusal } from "../diagnostics/diagnostic";
import { generatedTooLarge, tooManyTests } from "../diagnostics/limit-problems";
import { MAX_GENERATED_BYTES } from "../limits";
import { Library } from "./outline/library";
import type { SpecFile } from "../parse/syntax";
import { everyRange } from "../parse/walk";
import type { Unit } from "./model/outline";
import { Outliner } from "./outline/outliner";
import type { Plan } from "./model/plan";
import { Planner } from "./plan/planner";
import { Reporter } from "./model/reporter";
import { countTests, countWrittenTests, sizeWith } from "./plan/size";
import { Units } from "./outline/units";

export interface AnalyzeOptions extends CompileOptions {
  /** For `type-check` it goes on past errors, and also plans the text that no test runs. */
  purpose: "run" | "type-check";
  topLevelMayAwait: boolean;
}

export interface Analysis {
  /** Absent if an error ended the work. */
  plan?: Plan;
  diagnostics: Diagnostic[];
}

export function analyze(file: SpecFile, given: AnalyzeOptions): Analysis {
  const { names, strict = false, readShared, purpose, topLevelMayAwait } = given;
  const recovers = purpose === "type-check";
  const reporter = new Reporter();
  const units = new Units(file, new Library(readShared, recovers), reporter, recovers);
  const limitTests = (count: number): void => {
    if (count > MAX_TESTS) reporter.refuse(file.source, { start: 0, end: 0 }, tooManyTests());
  };
  // What else is found in text that does not parse is mostly an echo of that.
  const diagnostics = (): Diagnostic[] =>
    reporter.diagnostics.filter(({ code }) => !units.hasSyntaxErrors || code < 2000 || (code > 5000 && code < 6000));
  try {
    limitTests(countWrittenTests(file.items));
    const outline = new Outliner(units, reporter).outline(file, recovers);
    if (!recovers && reporter.diagnostics.length > 0) return { diagnostics: diagnostics() };
    limitTests(countTests(outline));

    const options = { settings: { style: names, strict }, topLevelMayAwait };
    if (sizeWith("none", outline) > MAX_GENERATED_BYTES)
      reporter.refuse(file.source, { start: 0, end: 0 }, generatedTooLarge());
    if (sizeWith("all", outline) > MAX_GENERATED_BYTES)
      new Planner(reporter, { ...options, purpose: "measure" }).plan(outline);
    const contents = new Planner(reporter, { ...options, purpose }).plan(outline);
    const topLevelNames = new Set(outline.plainNames.map(({ name }) => name));
    const hasJsx = file.source.path.endsWith("x") || units.all.some(usesJsx);
    const plan = { unit: outline.place.unit, units: units.all, topLevelNames, hasJsx, contents };
    return { plan, diagnostics: diagnostics() };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { diagnostics: [error.diagnostic] };
  }
}

function usesJsx({ file, factsOf }: Unit): boolean {
  return file.source.path.endsWith("x") && everyRange(file).some((code) => factsOf(code).hasJsx);
}
