import { analyze } from "./analyze/analyze";
import type { Plan } from "./analyze/model/plan";
import type { Diagnostic } from "./diagnostics/diagnostic";
import { reportedSpans } from "./emit/types/reported";
import type { TypedOptions } from "./emit/types/options";
import { emitTypedModule } from "./emit/types/typed-module";
import { MappedText } from "./mapped-text";
import { parse } from "./parse/parse";
import type { SpecFile } from "./parse/syntax";
import type { Source, Span } from "./source";

export interface TypedSpec {
  source: Source;
  file: SpecFile;
  /** Absent if an error ended the analysis. */
  plan: Plan | undefined;
  text: MappedText;
  hasJsx: boolean;
  /** Where in `text` an error of TypeScript's may start. */
  reported: Span[];
  /** Our own errors. */
  diagnostics: Diagnostic[];
}

/** A spec as a module for the type checker. It makes what it can of text that is half typed. */
export function compileTypes(source: Source, options: TypedOptions): TypedSpec {
  const file = parse(source, { recovers: true });
  const { plan, diagnostics } = analyze(file, {
    names: "source",
    readShared: options.readShared,
    strict: options.strict,
    purpose: "type-check",
    topLevelMayAwait: true,
  });
  const text = plan ? emitTypedModule(plan, options) : new MappedText().write("export {};");
  let reported: Span[] | undefined;
  return {
    source,
    file,
    plan,
    text,
    hasJsx: plan?.hasJsx ?? false,
    diagnostics,
    // Most specs have no error to place. Each of our own errors would have echoes among TypeScript's.
    get reported() {
      return (reported ??= diagnostics.length > 0 ? [] : reportedSpans(text, file));
    },
  };
}
