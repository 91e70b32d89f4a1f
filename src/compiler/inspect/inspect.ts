import { type Diagnostic, diagnostic } from "../diagnostics/diagnostic";
import { typescriptSyntax } from "../diagnostics/syntax-problems";
import type { Code, SpecFile } from "../parse/syntax";
import { lastAtOrBefore, type Source } from "../source";
import { type Parsed, parseTypeScript } from "./swc/parse";
import { readSwcError } from "./swc/syntax-error";
import type { Facts } from "./facts";
import { guessFacts } from "./guess";
import { TreeReader } from "./reader";
import { buildSkeleton, type Skeleton } from "./skeleton";

export interface Inspection {
  factsOf(code: Code): Facts;
  diagnostics: Diagnostic[];
}

/** Each try drops one range that does not parse. */
const MOST_TRIES = 10;

/** Has SWC parse the TypeScript of a spec: once, and each distinct text once. */
export function inspect(
  { source, code: ranges, diagnostics: earlier }: SpecFile,
  { recovers = false } = {},
): Inspection {
  const firstWithText = new Map<string, Code>();
  const twins = new Map<Code, Code>();
  for (const code of ranges) {
    const key = code.steps || code.repairs ? String(code.start) : `${code.kind} ${source.slice(code)}`;
    if (!firstWithText.has(key)) firstWithText.set(key, code);
    twins.set(code, firstWithText.get(key) ?? code);
  }

  const distinct = [...firstWithText.values()];
  const diagnostics: Diagnostic[] = [];
  let facts: Map<Code, Facts> | undefined;
  while (!facts && diagnostics.length < (recovers ? MOST_TRIES : 1)) {
    const skeleton = buildSkeleton(source, distinct);
    const parsed = tryToParse(source, skeleton, distinct, diagnostics);
    if (parsed) facts = readFacts(source, skeleton, parsed, distinct);
  }
  // In text that the parser had to repair, SWC may only be tripping over the repair.
  return {
    diagnostics: earlier.length > 0 ? [] : diagnostics,
    factsOf: (code) => facts?.get(twins.get(code) ?? code) ?? guessFacts(source, code),
  };
}

function tryToParse(source: Source, skeleton: Skeleton, ranges: Code[], diagnostics: Diagnostic[]): Parsed | undefined {
  try {
    return parseTypeScript(skeleton.text.text, source.path.endsWith("x"));
  } catch (error) {
    const { message = "SWC could not read this spec", offset = 0 } = readSwcError(error, skeleton.text.text) ?? {};
    const start = skeleton.text.originOf(offset)?.offset ?? 0;
    diagnostics.push(
      diagnostic(source, { start, end: Math.min(start + 1, source.text.length) }, typescriptSyntax(message)),
    );
    ranges.splice(lastAtOrBefore(skeleton.starts, offset), 1);
    return undefined;
  }
}

function readFacts(source: Source, skeleton: Skeleton, parsed: Parsed, ranges: Code[]): Map<Code, Facts> {
  const reader = new TreeReader(source, skeleton, parsed);
  for (const statement of parsed.module.body.slice(1)) {
    const code = ranges[lastAtOrBefore(skeleton.starts, parsed.offsetOf(statement.span.start))];
    if (code && !reader.all.has(code)) reader.read(code, statement);
  }
  return reader.all;
}
