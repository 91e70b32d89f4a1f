// Our own rules. They read the spec's tree, and report at places in the spec.
import type { AST, Rule } from "eslint";
import type { Span } from "../../compiler/source";
import { holds, type LintedSpec, specsBeingLinted } from "./linted-spec";

type Report = (span: Span, details: Pick<Rule.ReportDescriptor, "data" | "suggest"> & { messageId: string }) => void;

function specRule(meta: Rule.RuleMetaData, check: (spec: LintedSpec, report: Report) => void): Rule.RuleModule {
  return {
    meta: { type: "problem", schema: [], ...meta },
    create: (context) => ({
      Program() {
        const spec = specsBeingLinted.get(context.filename);
        if (spec) check(spec, (span, details) => context.report({ loc: locationOf(spec, span), ...details }));
      },
    }),
  };
}

/** A rule counts columns from 0. */
function locationOf({ lines }: LintedSpec, span: Span): AST.SourceLocation {
  const { line, column, endLine, endColumn } = lines.locate(span);
  return { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } };
}

const noOnly = specRule(
  {
    docs: { description: "Disallow the `only` marker" },
    hasSuggestions: true,
    messages: {
      only: "`only` skips the other tests of this file. Remove it before you commit.",
      remove: "Remove `only`.",
    },
  },
  ({ items, typed }, report) => {
    const markers = items.flatMap((item) => ("markers" in item ? item.markers : []));
    for (const marker of markers.filter(({ word }) => word === "only")) {
      const end = marker.end + typed.source.text.slice(marker.end).search(/[^ \t]/);
      const fix: Rule.ReportFixer = (fixer) => fixer.removeRange([marker.start, end]);
      report(marker, { messageId: "only", suggest: [{ messageId: "remove", fix }] });
    }
  },
);

const UNKNOWN_SHARED_BLOCK = 4001;

const noUnusedLet = specRule(
  {
    docs: { description: "Disallow a variable that nothing reads" },
    messages: { unused: "The variable `{{name}}` is never used. Remove it, or start its name with `_`." },
  },
  ({ items, typed, plan, variables }, report) => {
    // That block may be the one that reads them.
    if (typed.diagnostics.some(({ code }) => code === UNKNOWN_SHARED_BLOCK)) return;
    // A shared block's variables are there for its users.
    const sharedBlocks = items.filter((item) => item.kind === "shared");
    const bindings = items.flatMap((item) =>
      (item.kind === "let" && !item.eager) || item.kind === "once" ? item.bindings : [],
    );
    for (const { pattern } of bindings) {
      if (sharedBlocks.some((block) => holds(block, pattern.start))) continue;
      const { declarations } = plan.unit.factsOf(pattern);
      // In `{ id, ...rest }`, `id` is named to keep it out of `rest`.
      const hasRest = /^\{[^]*\.\.\./.test(typed.source.slice(pattern));
      for (const { name, start, end } of hasRest ? declarations.slice(-1) : declarations) {
        const span = { start: pattern.start + start, end: pattern.start + end };
        if (!name.startsWith("_") && !variables.readDefinitions.has(span.start))
          report(span, { messageId: "unused", data: { name } });
      }
    }
  },
);

export const rules = { "no-only": noOnly, "no-unused-let": noUnusedLet };
