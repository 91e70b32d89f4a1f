// SWC hoists `jest.mock` only for the global `jest`. This finishes the job on its CommonJS output, as babel-jest does it:
// calls on the `jest` of @jest/globals go first too, after the constants that their factories read.
import { parseSync, type Expression, type Span, type Statement } from "@swc/core";
import type { JavaScript } from "../module-options";
import { constantsReadBy, namesIn } from "./factory-constants";
import { moveStatements, type Move } from "./move-statements";

const HOISTED_METHODS = ["mock", "unmock", "deepUnmock", "enableAutomock", "disableAutomock"];
export const HOISTED_CALL = new RegExp(String.raw`\.\s*(?:${HOISTED_METHODS.join("|")})\s*\(`);
const IMPORTED_CALL = new RegExp(String.raw`\.jest\s*${HOISTED_CALL.source}`);
const GLOBAL_CALL = /^(?:.*\*\/ )?jest\.(?:un)?mock\(.*(?:\n[ }\])].*)*/gm;
const DECLARED_WITHOUT_CALL = /^(?:.*\*\/ )?(?:const|let|var) (?!_|mock)([\w$]+) = (?![\w$.]+\()/gm;

type StatementTest = (statement: Statement) => boolean;

export function hoistMocks(output: JavaScript): JavaScript {
  if (!mayNeedHoisting(output.code)) return output;
  // The `;` anchors the offsets, since some versions of SWC keep counting from call to call.
  const program = parseSync(`;${output.code}`, { syntax: "ecmascript", allowReturnOutsideFunction: true });
  const bytes = Buffer.from(output.code);
  const range = ({ span }: { span: Span }): Move["ranges"][number] => ({
    start: span.start - program.span.start - 1,
    end: span.end - program.span.start - 1,
  });
  const body = program.body as Statement[];
  const globals = body.filter(requiresJestGlobals);
  const isHoistedCall = hoistedCallTest(globals);
  const moves: Move[] = [];
  const calls = body.filter(isHoistedCall);
  if (calls.length > 0) {
    const first = [...globals, ...constantsReadBy(calls, body), ...calls];
    moves.push({ toLine: output.code.startsWith('"use strict";\n') ? 1 : 0, ranges: first.map(range) });
  }
  for (const block of blocksIn(
    body.filter((statement) => !calls.includes(statement)),
    isHoistedCall,
  )) {
    const toLine = bytes.toString("utf8", 0, range(block).start).split("\n").length;
    moves.push({ toLine, ranges: block.stmts.filter(isHoistedCall).map(range) });
  }
  return moveStatements(output, bytes, moves);
}

/** A cheap test that spares most files the parse. */
function mayNeedHoisting(code: string): boolean {
  if (code.includes('require("@jest/globals")') && IMPORTED_CALL.test(code)) return true;
  if (/\bjest\b.*= require\(["']@jest\/globals/.test(code)) return true;
  const calls = code.match(GLOBAL_CALL)?.join("\n");
  if (calls === undefined) return false;
  const words = new Set(calls.replace(/"[^"\n]*"|'[^'\n]*'/g, "").match(/[\w$]+/g));
  return [...code.matchAll(DECLARED_WITHOUT_CALL)].some(([, name = ""]) => words.has(name));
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
