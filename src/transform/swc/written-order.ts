// SWC runs every import first, and tsc runs each where it is written. Tests for ts-jest rely on that:
//
//   const mockSend = jest.fn();
//   jest.mock("./mail", () => ({ send: mockSend }));
//   import { notify } from "./notify";
//
// So in a file whose mock factories read a variable from above an import, the imports go back to where they were written.
import { decode } from "@jridgewell/sourcemap-codec";
import type { Statement } from "@swc/core";
import type { JavaScript } from "../module-options";
import type { Move } from "./move-statements";
import { lineAt } from "./output";
import { type AnyNode, namesIn, nodesIn, type Tree } from "./tree";

const RUNS_LATER = /^(ArrowFunctionExpression|Function(Expression|Declaration)|\w*Method|MethodProperty|Constructor)$/;
const runsAtOnce = (node: AnyNode): boolean => !RUNS_LATER.test(node.type);

/** A cheap test of the source that spares most files the parse. Names that start with `$` are the spec compiler's. */
export function declaresAboveImport(text: string): boolean {
  const declaration = text.search(/\b(?:const|let|var|class|enum)\s+(?!\$)/);
  return declaration >= 0 && /\bimport[\s{*"']/.test(text.slice(declaration));
}

/** `body` holds the top-level statements that are not hoisted, and `calls` the hoisted calls. */
export function importsInWrittenOrder(calls: Statement[], body: Statement[], tree: Tree, output: JavaScript): Move[] {
  const places = writtenPlaces(body, tree, output);
  const isWrittenBefore = (a: Statement, b: Statement): boolean => (places.get(a) ?? NaN) < (places.get(b) ?? NaN);
  const movedUp = body.filter(
    (statement, index) =>
      loadsModule(statement) && body.slice(index).some((later) => isWrittenBefore(later, statement)),
  );
  const last = movedUp.at(-1);
  if (!last) return [];
  const others = body.slice(body.indexOf(last) + 1);
  const read = declarationsReached(namesIn(calls), others);
  if (!read.some((statement) => statement.type !== "FunctionDeclaration" && isWrittenBefore(statement, last)))
    return [];

  const moves: Move[] = [];
  let limit = others.length;
  for (const statement of movedUp.reverse()) {
    // A statement that uses an import from further down still gets it.
    const next = others.findIndex((other) => isWrittenBefore(statement, other) || needs(other, statement, others));
    if (next >= 0) limit = Math.min(limit, next);
    moves.unshift({ to: tree.rangeOf(others[limit - 1] ?? last).end, ranges: [tree.rangeOf(statement)] });
  }
  return moves;
}

function loadsModule(statement: Statement): boolean {
  return namesIn(statement, runsAtOnce).includes("require");
}

/** A number for each statement that grows with its place in the source. SWC's own helpers have none. */
function writtenPlaces(body: Statement[], tree: Tree, { code, map }: JavaScript): Map<Statement, number> {
  const lines = decode(JSON.parse(map).mappings);
  const places = new Map<Statement, number>();
  for (const statement of body) {
    const [, , line, column = 0] = lines[lineAt(code, tree.rangeOf(statement).start)]?.[0] ?? [];
    if (line !== undefined) places.set(statement, line * 2 ** 24 + column);
  }
  return places;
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
