// Where TypeScript's statements are printed otherwise than in a TypeScript file.
import type { Doc } from "prettier";
import { builders, utils } from "prettier/doc";
import { ITEM_WORDS } from "../../compiler/parse/words";
import type { Fragment } from "./fragments";
import { child, children, type Node, PRINT, type PrintContext } from "./nodes";
import type { SpecText } from "./spec-text";

const { group, ifBreak, indent, line } = builders;

const SIMPLE_STATEMENTS = ["ExpressionStatement", "VariableDeclaration", "ThrowStatement", "ReturnStatement"];

/** What would continue the line before, in code without semicolons. */
export const CONTINUES_A_LINE = /^[([`+\-/<]/;

/** For a statement that would mean something else without its `;`. */
export function keepSemicolon(statement: Node): void {
  statement[PRINT] = ({ options, printAsTypeScript }) => [printAsTypeScript(), options.semi ? "" : ";"];
}

/** `story;` and `when(fn);` are TypeScript only as long as the next item can't be read as the rest of them. */
export function mayStartAnItem(statement: Node): boolean {
  if (statement.type !== "ExpressionStatement") return false;
  const expression = child(statement, "expression");
  if (expression.type === "CallExpression") return child(expression, "callee").name === "when";
  return expression.type === "Identifier" && ITEM_WORDS.includes(String(expression.name));
}

/** A hook, a story or a block value that was written on one line stays there, if it fits and its statements are simple. */
export function markBlock(block: Node, fragment: Fragment, spec: SpecText): Node {
  const statements = children(block, "body").filter(({ type }) => type !== "EmptyStatement");
  const [first, second] = statements;
  const isValue = fragment.kind === "block";
  if (isValue && first && couldOpenAnObject(first, second)) keepSemicolon(first);
  if (spec.commentsIn(fragment).length > 0) return block;
  if (!first) block[PRINT] = () => (isValue ? "{ ; }" : "{}");
  else if (
    !spec.hasLineBreak(fragment.start, spec.nextToken(fragment.start + 1)) &&
    !spec.hasBlankLine(fragment.start, fragment.end) &&
    statements.every(({ type }) => SIMPLE_STATEMENTS.includes(type))
  ) {
    block.body = statements;
    block[PRINT] = printShortBlock;
    for (const statement of statements.filter(({ type }) => type !== "ExpressionStatement")) {
      statement[PRINT] = ({ printAsTypeScript }) => printAsTypeScript({ semi: false });
    }
  }
  return block;
}

/** `{ n }`, `{ a, b }` and `{ f() {} }` are objects. */
function couldOpenAnObject(first: Node, second: Node | undefined): boolean {
  if (first.type !== "ExpressionStatement") return false;
  if (second) return second.type === "BlockStatement";
  return ["Identifier", "SequenceExpression"].includes(child(first, "expression").type);
}

function printShortBlock({ path, options, print }: PrintContext): Doc {
  const statements = children(path.node, "body");
  const lines = statements.map((statement, index) => {
    const semicolon = ifBreak(options.semi ? ";" : "", index < statements.length - 1 ? ";" : "");
    if (statement.type !== "ExpressionStatement") return [line, print("body", index), semicolon];
    const printed = print("body", index, "expression");
    const needsGuard = !options.semi && CONTINUES_A_LINE.test(firstText(printed));
    return [line, needsGuard ? ifBreak(";") : "", printed, statement[PRINT] ? ";" : semicolon];
  });
  return group(["{", indent(lines), line, "}"]);
}

function firstText(printed: Doc): string {
  return utils.findInDoc(printed, (part) => (typeof part === "string" && part ? part : undefined), "") ?? "";
}
