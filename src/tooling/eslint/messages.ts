// Turns ESLint's messages about the linted text into messages about the spec.
import type { Linter } from "eslint";
import type { Span } from "../../compiler/source";
import { withUsersNames } from "../types/generated-names";
import { isAboutUnknownRule } from "./directives";
import { Fixes } from "./fixes";
import { holds, type LintedSpec } from "./linted-spec";
import { Relevance } from "./relevance";
import { needsEveryTest } from "./rule-kinds";

type Message = Linter.LintMessage & { suppressions?: unknown };

/** One finding, which each copy of the text may have reported. */
interface Finding {
  message: Message;
  span: Span;
  /** Where those copies stand in the linted text. */
  copies: Set<number>;
}

export function messagesForSpec(spec: LintedSpec, reported: Message[]): Message[] {
  const { linted, lintedLines, directives } = spec;
  const fatal = reported.find((message) => message.fatal);
  if (fatal) return [atNearestPlace(spec, fatal)];

  const firstProbe = lintedLines.locate({ start: linted.text.length, end: linted.text.length }).line;
  const ours: Message[] = [];
  const theirs: Message[] = [];
  const answers: Message[][] = [];
  for (const each of reported) {
    // ESLint has applied the comments to the wrong lines.
    const message = { ...each };
    delete message.suppressions;
    const isOurs = message.ruleId?.startsWith("lets-expect/") && !isAboutUnknownRule(message.message);
    if (isOurs) ours.push(message);
    else if (message.line < firstProbe) theirs.push(message);
    else (answers[message.line - firstProbe] ??= []).push(message);
  }

  const fixes = new Fixes(spec);
  const moved = findings(spec, theirs).flatMap((finding) => {
    const isUnanimous = finding.copies.size >= linted.copiesOf(finding.span.start);
    if (!isUnanimous && needsEveryTest(finding.message.ruleId ?? "")) return [];
    // A fix that suits the types of one test may break another.
    return [inSpec(spec, finding, isUnanimous ? fixes : undefined)];
  });
  return directives.apply([...ours, ...moved], answers).sort((a, b) => a.line - b.line || a.column - b.column);
}

function findings(spec: LintedSpec, messages: Message[]): Finding[] {
  const { linted, lintedLines } = spec;
  const relevance = new Relevance(spec);
  const found = new Map<string, Finding>();
  for (const message of messages) {
    const { ruleId, line, column, endLine = line, endColumn = column } = message;
    const at = lintedLines.offsetOf(line, column);
    const until = lintedLines.offsetOf(endLine, endColumn);
    const start = linted.startOf(at);
    const end = until > at ? linted.endOf(until) : start;
    if (start === undefined || end === undefined || end < start) continue;
    const span = { start, end };
    if (isAboutDirective(spec, message, start) || !relevance.isRelevant(message, span)) continue;
    const key = `${start} ${end} ${ruleId} ${message.messageId ?? message.message}`;
    const finding = found.get(key) ?? { message, span, copies: new Set() };
    found.set(key, finding);
    finding.copies.add(at);
  }
  return [...found.values()];
}

/** The probes ask the same again. */
function isAboutDirective({ typed, directives }: LintedSpec, { ruleId, message }: Message, start: number): boolean {
  if (ruleId !== null && !isAboutUnknownRule(message)) return false;
  const comment = typed.file.comments.find((each) => holds(each, start));
  return comment !== undefined && (directives.isDirective(comment) || message.includes("already configured"));
}

function inSpec(spec: LintedSpec, { message, span }: Finding, fixes: Fixes | undefined): Message {
  const { fix, suggestions = [], ...rest } = message;
  const { line, column, ...end } = spec.lines.locate(span);
  const movedFix = fix && fixes?.inSpec(fix);
  const movedSuggestions = suggestions.flatMap((suggestion) => {
    const moved = fixes?.inSpec(suggestion.fix);
    return moved ? [{ ...suggestion, desc: inUsersWords(spec, suggestion.desc), fix: moved }] : [];
  });
  return {
    ...rest,
    line,
    column,
    ...(message.endLine !== undefined && end),
    message: inUsersWords(spec, message.message),
    ...(movedFix && { fix: movedFix }),
    ...(movedSuggestions.length > 0 && { suggestions: movedSuggestions }),
  };
}

function inUsersWords({ linted, lintedLines, lines, typed }: LintedSpec, text: string): string {
  return withUsersNames(text, typed.source.text).replace(
    /\bline (\d+) column (\d+)/,
    (place, line: string, column: string) => {
      const start = linted.startOf(lintedLines.offsetOf(Number(line), Number(column)));
      const found = start === undefined ? undefined : lines.locate({ start, end: start });
      return found ? `line ${found.line} column ${found.column}` : place;
    },
  );
}

/** The parser's error is never dropped, or the spec would seem to be clean. */
function atNearestPlace({ linted, lintedLines, lines }: LintedSpec, message: Message): Message {
  let at = message.line ? lintedLines.offsetOf(message.line, message.column) : 0;
  while (at > 0 && linted.startOf(at) === undefined) at -= 1;
  const start = linted.startOf(at) ?? 0;
  return { ...message, ...lines.locate({ start, end: start }) };
}
