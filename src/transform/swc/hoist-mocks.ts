// SWC hoists `jest.mock` only for the global `jest`. This finishes the job on its CommonJS output, as babel-jest does it:
// calls on the `jest` of @jest/globals go first too, after the constants that their factories read.
import { parseSync, type Expression, type Span, type Statement, type VariableDeclaration } from "@swc/core";
import type { JavaScript } from "../contract";
import { editMap, lineAt } from "./output";

const HOISTED_METHODS = ["mock", "unmock", "deepUnmock", "enableAutomock", "disableAutomock"];
export const HOISTED_CALL = new RegExp(String.raw`\.\s*(?:${HOISTED_METHODS.join("|")})\s*\(`);
const IMPORTED_CALL = new RegExp(String.raw`\.jest\s*${HOISTED_CALL.source}`);
const GLOBAL_CALL_WITH_FACTORY = /^(?:.*\*\/ )?jest\.mock\(.*, .*(?:\n[ }\])].*)*/gm;
const DECLARED_WITHOUT_CALL = /^(?:.*\*\/ )?(?:const|let|var) (?!_|mock)([\w$]+) = (?![\w$.]+\()/gm;

/** Statements to move to the start of a line. Ranges count bytes, as SWC does. */
interface Move {
  toLine: number;
  ranges: { start: number; end: number }[];
}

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
  const moves: Move[] = [];
  const calls = body.filter(isHoistedCall);
  if (calls.length > 0) {
    const first = [...globals, ...constantsReadBy(calls, body), ...calls];
    moves.push({ toLine: output.code.startsWith('"use strict";\n') ? 1 : 0, ranges: first.map(range) });
  }
  for (const block of blocksIn(body.filter((statement) => !calls.includes(statement)))) {
    const toLine = bytes.toString("utf8", 0, range(block).start).split("\n").length;
    moves.push({ toLine, ranges: block.stmts.filter(isHoistedCall).map(range) });
  }
  return move(output, bytes, moves);
}

/** A cheap test that spares most files the parse. */
function mayNeedHoisting(code: string): boolean {
  if (code.includes('require("@jest/globals")') && IMPORTED_CALL.test(code)) return true;
  if (/\bjest\b.*= require\(["']@jest\/globals/.test(code)) return true;
  const factories = code.match(GLOBAL_CALL_WITH_FACTORY)?.join("\n");
  if (factories === undefined) return false;
  const words = new Set(factories.match(/[\w$]+/g));
  return [...code.matchAll(DECLARED_WITHOUT_CALL)].some(([, name = ""]) => words.has(name));
}

function isHoistedCall(statement: Statement): boolean {
  return statement.type === "ExpressionStatement" && isHoistedChain(statement.expression);
}

function isHoistedChain(node: Expression): boolean {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
  const { object, property } = node.callee;
  const isHoisted = property.type === "Identifier" && HOISTED_METHODS.includes(property.value);
  return isHoisted && (isJest(object) || isHoistedChain(object));
}

function isJest(node: Expression): boolean {
  if (node.type === "Identifier") return node.value === "jest";
  if (node.type !== "MemberExpression" || node.object.type !== "Identifier") return false;
  return /^_globals\d*$/.test(node.object.value) && node.property.type === "Identifier" && isJest(node.property);
}

function requiresJestGlobals(statement: Statement): boolean {
  const isRequire = (node: Expression | undefined): boolean =>
    node?.type === "StringLiteral"
      ? node.value === "@jest/globals"
      : node?.type === "CallExpression" && isRequire(node.arguments[0]?.expression);
  return statement.type === "VariableDeclaration" && statement.declarations.every(({ init }) => isRequire(init));
}

function constantsReadBy(calls: Statement[], body: Statement[]): Statement[] {
  const read = new Set<string>();
  const noteReads = (node: unknown): void => {
    for (const { type, value } of nodesIn(node)) if (type === "Identifier") read.add(String(value));
  };
  noteReads(calls);
  const constants = new Map<string, Statement>();
  for (const statement of body) {
    if (statement.type !== "VariableDeclaration") continue;
    const name = pureConstantName(statement, constants);
    if (name !== undefined) constants.set(name, statement);
  }
  for (const [name, statement] of [...constants].reverse()) if (read.has(name)) noteReads(statement);
  return [...constants].filter(([name]) => read.has(name)).map(([, statement]) => statement);
}

function pureConstantName({ declarations }: VariableDeclaration, known: Map<string, unknown>): string | undefined {
  const [only] = declarations;
  if (declarations.length > 1 || only?.id.type !== "Identifier" || !only.init) return undefined;
  return isPure(only.init, known) ? only.id.value : undefined;
}

/** Whether evaluating it earlier gives the same value and has no effect. */
function isPure(node: Expression, known: Map<string, unknown>): boolean {
  const pure = (part: Expression): boolean => isPure(part, known);
  switch (node.type) {
    case "Identifier":
      return node.value === "undefined" || known.has(node.value);
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return true;
    case "UnaryExpression":
      return pure(node.argument);
    case "BinaryExpression":
      return pure(node.left) && pure(node.right);
    case "TemplateLiteral":
      return node.expressions.every(pure);
    case "ArrayExpression":
      return node.elements.every((element) => !element || (!element.spread && pure(element.expression)));
    case "ObjectExpression":
      return node.properties.every((property) => {
        if (property.type === "Identifier") return pure(property);
        if (!("key" in property) || property.key.type === "Computed") return false;
        return property.type !== "KeyValueProperty" || pure(property.value);
      });
    default:
      return node.type.endsWith("Literal");
  }
}

/** The blocks in which a call has to move, outside the calls themselves. */
function* blocksIn(node: unknown): Generator<{ span: Span; stmts: Statement[] }> {
  if (typeof node !== "object" || node === null) return;
  if ("stmts" in node) {
    const block = node as { span: Span; stmts: Statement[] };
    if (block.stmts.some(isHoistedCall)) yield block;
    return yield* blocksIn(block.stmts.filter((statement) => !isHoistedCall(statement)));
  }
  for (const child of Object.values(node)) if (typeof child === "object") yield* blocksIn(child);
}

function* nodesIn(node: unknown): Generator<{ type?: unknown; value?: unknown }> {
  if (typeof node !== "object" || node === null) return;
  yield node;
  for (const child of Object.values(node)) yield* nodesIn(child);
}

/** Copies each statement to new lines, in its old columns and with its mappings, and blanks its old place. */
function move({ code, map }: JavaScript, bytes: Buffer, moves: Move[]): JavaScript {
  const offset = (byte: number): number => bytes.toString("utf8", 0, byte).length;
  let blanked = code;
  const insertions = moves.map(({ toLine, ranges }) => {
    const copies = ranges.flatMap((range) => {
      const [start, end] = [offset(range.start), offset(range.end)];
      const text = code.slice(start, end);
      blanked = blanked.slice(0, start) + text.replace(/[^\n]/g, " ") + blanked.slice(end);
      const indent = " ".repeat(start - (code.lastIndexOf("\n", start) + 1));
      const firstLine = lineAt(code, start);
      return (indent + text).split("\n").map((line, index) => ({ line, from: firstLine + index }));
    });
    return { toLine, copies };
  });
  const lines = blanked.split("\n").map((line, from) => ({ line, from }));
  for (const { toLine, copies } of insertions.sort((a, b) => b.toLine - a.toLine)) lines.splice(toLine, 0, ...copies);
  return {
    code: lines.map(({ line }) => line).join("\n"),
    map: editMap(map, (mappings) => {
      const old = mappings.splice(0);
      for (const { from } of lines) mappings.push(old[from] ?? []);
    }),
  };
}
