// SWC runs every import first, and tsc runs each where it is written. Tests for ts-jest rely on that:
//
//   const mockSend = jest.fn();
//   jest.mock("./mail", () => ({ send: mockSend }));
//   import { notify } from "./notify";
//
// So in a file whose mock factories read a variable from above an import, the imports go back to where they were written.
import { decode } from "@jridgewell/sourcemap-codec";
import type { Expression, Statement } from "@swc/core";
import { Source } from "../../compiler/source";
import type { JavaScript } from "../module-options";
import type { Move } from "./move-statements";
import { lineAt } from "./output";
import { type AnyNode, namesIn, nodesIn, type Original, parseTree, type Tree } from "./tree";

const RUNS_LATER = /^(ArrowFunctionExpression|Function(Expression|Declaration)|\w*Method|MethodProperty|Constructor)$/;
const runsAtOnce = (node: AnyNode): boolean => !RUNS_LATER.test(node.type);

/** A cheap test of the source that spares most files the parse. Names that start with `$` are the spec compiler's. */
export function declaresAboveImport(text: string): boolean {
  const declaration = text.search(/\b(?:const|let|var|class|enum)\s+(?!\$)/);
  return declaration >= 0 && /\bimport[\s{*"']/.test(text.slice(declaration));
}

export interface Compiled {
  original: Original;
  output: JavaScript;
  /** The output's. */
  tree: Tree;
}

/** `body` holds the top-level statements that are not hoisted, and `calls` the hoisted calls. */
export function importsInWrittenOrder(calls: Statement[], body: Statement[], compiled: Compiled): Move[] {
  if (!declaresAboveImport(compiled.original.text)) return [];
  const imports = writtenImports(body, compiled.original);
  const last = imports.at(-1);
  if (!last) return [];
  const others = body.slice(body.indexOf(last.statement) + 1);
  const offsets = writtenOffsets(others, compiled);
  const isAbove = (statement: Statement, offset: number): boolean => (offsets.get(statement) ?? Infinity) < offset;
  const lowest = Math.max(...imports.map(({ offset }) => offset));
  const read = declarationsReached(namesIn(calls), others);
  if (!read.some((statement) => statement.type !== "FunctionDeclaration" && isAbove(statement, lowest))) return [];

  const moves: Move[] = [];
  let before = others;
  for (const { statement, offset } of imports.reverse()) {
    before = before.slice(0, before.findLastIndex((other) => isAbove(other, offset)) + 1);
    // A statement that uses an import from further down still gets it.
    const user = before.findIndex((other) => needs(other, statement, others));
    if (user >= 0) before = before.slice(0, user);
    const { rangeOf } = compiled.tree;
    moves.unshift({ to: rangeOf(before.at(-1) ?? last.statement).end, ranges: [rangeOf(statement)] });
  }
  return moves;
}

/** The statements that SWC made of the imports, each with the offset of its import in the source. */
function writtenImports(body: Statement[], { text, parser }: Original): { statement: Statement; offset: number }[] {
  const source = parseTree(text, parser);
  const offsets = new Map<string, number>();
  for (const item of source.body) {
    if ("source" in item && item.source) offsets.set(item.source.value, source.rangeOf(item).start);
  }
  return body.flatMap((statement) => {
    const specifier = requiredBy(statement) ?? "";
    const offset = offsets.get(specifier);
    offsets.delete(specifier);
    return offset === undefined ? [] : { statement, offset };
  });
}

function requiredBy(statement: Statement): string | undefined {
  // `0 && __export(require("a"))` never runs.
  const nodes = nodesIn(statement, (node) => runsAtOnce(node) && node.type !== "BinaryExpression") as Expression[];
  for (const node of nodes) {
    if (node.type !== "CallExpression" || node.callee.type !== "Identifier" || node.callee.value !== "require")
      continue;
    const specifier = node.arguments[0]?.expression;
    if (specifier?.type === "StringLiteral") return specifier.value;
  }
  return undefined;
}

/** Where each statement stands in the source. SWC's own helpers stand nowhere. */
function writtenOffsets(body: Statement[], { original, output, tree }: Compiled): Map<Statement, number> {
  const lines = decode(JSON.parse(output.map).mappings);
  const { lineStarts } = new Source("", original.text);
  const offsets = new Map<Statement, number>();
  for (const statement of body) {
    const [, , line, column = 0] = lines[lineAt(output.code, tree.rangeOf(statement).start)]?.[0] ?? [];
    if (line !== undefined) offsets.set(statement, (lineStarts[line] ?? 0) + column);
  }
  return offsets;
}

function declaredBy(statement: Statement): string[] {
  if (statement.type === "VariableDeclaration") return namesIn(statement.declarations.map(({ id }) => id));
  return "identifier" in statement ? [statement.identifier.value] : [];
}

/** The statements that declare these names, or a name that those use in turn. */
function declarationsReached(names: string[], body: Statement[]): Statement[] {
  const reached = new Set(names);
  const found = new Set<Statement>();
  const declarations = body.map((statement) => ({ statement, declared: declaredBy(statement) }));
  for (const name of reached) {
    for (const { statement, declared } of declarations) {
      if (found.has(statement) || !declared.includes(name)) continue;
      found.add(statement);
      for (const used of namesIn(statement)) reached.add(used);
    }
  }
  return [...found];
}

/** Whether running `statement` may read what `imported` declares. */
function needs(statement: Statement, imported: Statement, body: Statement[]): boolean {
  const calls = nodesIn(statement, runsAtOnce).filter(({ type }) => /^(Call|New)Expression$/.test(type));
  const callees = calls.map((call) => ("callee" in call ? call.callee : undefined));
  const used = [...namesIn(statement, runsAtOnce), ...namesIn([callees, declarationsReached(namesIn(callees), body)])];
  return declaredBy(imported).some((name) => used.includes(name));
}
