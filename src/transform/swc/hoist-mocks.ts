// SWC hoists `jest.mock` only for the global `jest`. This finishes the job on its CommonJS output, as babel-jest does it:
// calls on the `jest` of @jest/globals go first too, after the constants that their factories read.
import type { Expression, Span, Statement } from "@swc/core";
import type { JavaScript } from "../module-options";
import { constantsReadBy } from "./factory-constants";
import { moveStatements, type Move } from "./move-statements";
import { JAVASCRIPT, namesIn, type Original, parseTree } from "./tree";
import { declaresAboveImport, importsInWrittenOrder } from "./written-order";

const HOISTED_METHODS = ["mock", "unmock", "deepUnmock", "enableAutomock", "disableAutomock"];
export const HOISTED_CALL = new RegExp(String.raw`\.\s*(?:${HOISTED_METHODS.join("|")})\s*\(`);
const GLOBAL_CALL = /^(?:.*\*\/ )?jest\.(?:un)?mock\(.*(?:\n[ }\])].*)*/gm;
const DECLARED_WITHOUT_CALL = /^(?:.*\*\/ )?(?:const|let|var) (?!_|mock)([\w$]+) = (?![\w$.]+\()/gm;

type StatementTest = (statement: Statement) => boolean;

export function hoistMocks(output: JavaScript, original: Original): JavaScript {
  if (isHoistedAlready(output.code, original.text)) return output;
  const tree = parseTree(output.code, JAVASCRIPT);
  const body = tree.body as Statement[];
  const globals = body.filter(requiresJestGlobals);
  const isHoistedCall = hoistedCallTest(globals);
  const moves: Move[] = [];
  const calls = body.filter(isHoistedCall);
  if (calls.length > 0) {
    const first = [...globals, ...constantsReadBy(calls, body), ...calls];
    const directive = body[0]?.type === "ExpressionStatement" && body[0].expression.type === "StringLiteral" && body[0];
    moves.push({ to: directive ? tree.rangeOf(directive).end : 0, ranges: first.map(tree.rangeOf) });
    const others = body.filter((statement) => !first.includes(statement));
    moves.push(...importsInWrittenOrder(calls, others, { original, output, tree }));
  }
  for (const block of blocksIn(
    body.filter((statement) => !calls.includes(statement)),
    isHoistedCall,
  )) {
    moves.push({ to: tree.rangeOf(block).start + 1, ranges: block.stmts.filter(isHoistedCall).map(tree.rangeOf) });
  }
  return moves.length > 0 ? moveStatements(output, moves) : output;
}

/** A cheap test that spares most files the parse. Output that does not look as expected gets the parse. */
function isHoistedAlready(code: string, text: string): boolean {
  if (text.includes("@jest/globals") || declaresAboveImport(text)) return false;
  const calls = [...code.matchAll(GLOBAL_CALL)];
  const last = calls.at(-1);
  if (!last || /^\S.*\brequire\(/m.test(code.slice(0, last.index))) return false;
  const withoutStrings = calls.join("\n").replace(/"[^"\n]*"|'[^'\n]*'/g, "");
  const words = new Set(withoutStrings.match(/[\w$]+/g));
  return ![...code.matchAll(DECLARED_WITHOUT_CALL)].some(([, name = ""]) => words.has(name));
}

/** Makes the test for `jest.mock(...)` and its kin, also in a chain, given the statements that load @jest/globals. */
function hoistedCallTest(globals: Statement[]): StatementTest {
  const names = namesIn(globals);
  const isNamed = (node: { type: string; value?: unknown }, accepted: string[]): boolean =>
    node.type === "Identifier" && accepted.includes(String(node.value));
  const isJest = (node: Expression): boolean =>
    node.type === "MemberExpression"
      ? isNamed(node.object, names) && isNamed(node.property, ["jest"])
      : isNamed(node, ["jest"]);
  const isChain = (node: Expression): boolean => {
    if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
    const { object, property } = node.callee;
    return isNamed(property, HOISTED_METHODS) && (isJest(object) || isChain(object));
  };
  return (statement) => statement.type === "ExpressionStatement" && isChain(statement.expression);
}

function requiresJestGlobals(statement: Statement): boolean {
  const isRequire = (node: Expression | undefined): boolean =>
    node?.type === "StringLiteral"
      ? node.value === "@jest/globals"
      : node?.type === "CallExpression" && isRequire(node.arguments[0]?.expression);
  return statement.type === "VariableDeclaration" && statement.declarations.every(({ init }) => isRequire(init));
}

/** The blocks in which a call has to move, outside the calls themselves. */
function* blocksIn(node: unknown, isHoistedCall: StatementTest): Generator<{ span: Span; stmts: Statement[] }> {
  if (typeof node !== "object" || node === null) return;
  if ("stmts" in node) {
    const block = node as { span: Span; stmts: Statement[] };
    if (block.stmts.some(isHoistedCall)) yield block;
    return yield* blocksIn(
      block.stmts.filter((statement) => !isHoistedCall(statement)),
      isHoistedCall,
    );
  }
  for (const child of Object.values(node)) if (typeof child === "object") yield* blocksIn(child, isHoistedCall);
}
