// Gives ESLint a spec's typed module, and takes its messages back to the spec.
import { resolve } from "node:path";
import type { Linter } from "eslint";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic";
import { Source } from "../../compiler/source";
import { installedVersion, peerProblem } from "../peers";
import { typedSpec } from "../types/typed-spec";
import { Lines } from "./lines";
import { LintedSpec, specsBeingLinted } from "./linted-spec";
import { messagesForSpec } from "./messages";
import { missingParser } from "./parser";

/** Why each spec that can't be linted is not, between the two steps. */
const refusals = new Map<string, Linter.LintMessage>();

/** docs/errors.md numbers the errors of syntax from 1000, and those of meaning from 2000. */
const isSyntaxError = ({ code }: Diagnostic): boolean => code < 2000;

export function preprocess(text: string, filename: string): string[] {
  const path = resolve(filename);
  const problem =
    peerProblem("Linting a spec", "eslint", installedVersion("eslint", path) ?? "9") ?? missingParser(path);
  if (problem) return refuse(filename, { ruleId: null, severity: 1, message: problem, line: 1, column: 1 });

  // The ranges of ESLint's fixes do not count a byte-order mark.
  const source = new Source(path, text.replace(/^\uFEFF/, ""));
  const typed = typedSpec(source, { types: [], sharedSuffix: "", forEditor: false });
  const error = typed.plan ? typed.diagnostics.find(isSyntaxError) : typed.diagnostics[0];
  if (error) return refuse(filename, parsingError(error, source));
  if (!typed.plan) return [];
  const spec = new LintedSpec(typed, typed.plan);
  specsBeingLinted.set(filename, spec);
  // A bare string keeps the spec's own name, and with it the spec's configuration.
  return [spec.text];
}

export function postprocess(messages: Linter.LintMessage[][], filename: string): Linter.LintMessage[] {
  const [spec, refusal] = [specsBeingLinted.get(filename), refusals.get(filename)];
  specsBeingLinted.delete(filename);
  refusals.delete(filename);
  return refusal ? [refusal] : spec ? messagesForSpec(spec, messages.flat()) : [];
}

function refuse(filename: string, message: Linter.LintMessage): [] {
  refusals.set(filename, message);
  return [];
}

function parsingError({ source, span, code, message, fix }: Diagnostic, spec: Source): Linter.LintMessage {
  const { line, column } = source.position(span.start);
  const elsewhere = source === spec ? "" : `In ${source.path}:${line}:${column}: `;
  return {
    ruleId: null,
    fatal: true,
    severity: 2,
    message: `Parsing error: ${elsewhere}LE${code}: ${message} ${fix}`,
    ...new Lines(spec.text).locate(source === spec ? span : { start: 0, end: 0 }),
  };
}
