import { type Node, unwrapped } from "../../inspect/facts";
import type { ast } from "../../inspect/swc/parse";
import type { Snippet } from "./outline";

/** The array literal that gives a table's rows, if one does. */
export function rowsLiteral(rows: Snippet | undefined): ast.ArrayExpression | undefined {
  const node: Node | undefined = rows?.facts.node && unwrapped(rows.facts.node);
  return node?.type === "ArrayExpression" ? node : undefined;
}
