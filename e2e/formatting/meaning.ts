// What a spec says, as the compiler reads it: its own tree and SWC's, without places and matters of style.
import { buildSkeleton } from "../../src/compiler/inspect/skeleton";
import { parse } from "../../src/compiler/parse/parse";
import { Source } from "../../src/compiler/source";
import { parseTypeScript } from "../../src/compiler/inspect/swc/parse";

export interface Meaning {
  items: unknown;
  typescript: unknown;
  comments: string[];
}

/** Undefined if the spec has a syntax error. */
export function meaningOf(text: string, isTsx: boolean): Meaning | undefined {
  const file = parse(new Source(isTsx ? "spec.letsx" : "spec.lets", text));
  if (file.diagnostics.length > 0) return undefined;
  let typescript: unknown;
  try {
    typescript = parseTypeScript(buildSkeleton(file.source, file.code).text.text, isTsx).module.body;
  } catch {
    return undefined;
  }
  const comments = file.comments.map((comment) => file.source.slice(comment).replace(/\s+/g, " ").trim());
  return { items: withoutStyle(file.items), typescript: withoutStyle(typescript), comments: comments.sort() };
}

type Tree = { type?: string; [key: string]: unknown };

const STYLE = new Set(["start", "end", "span", "ctxt", "raw"]);

function withoutStyle(value: unknown, key = ""): unknown {
  if (Array.isArray(value)) return value.filter((each) => !isFiller(each)).map((each) => withoutStyle(each));
  if (typeof value !== "object" || value === null) return value;
  const node = value as Tree;
  if (node.type === "ParenthesisExpression") return withoutStyle(node.expression);
  if (node.type === "TsParenthesizedType") return withoutStyle(node.typeAnnotation);
  if (node.type === "JSXText") return String(node.value).replace(/\s+/g, " ").trim();
  if (key === "key" && (node.type === "Identifier" || node.type === "StringLiteral")) return node.value;
  const entries = Object.entries(node).filter(([name]) => !STYLE.has(name));
  return Object.fromEntries(entries.map(([name, inner]) => [name, withoutStyle(inner, name)]));
}

function isFiller(node: Tree | null): boolean {
  if (node?.type === "JSXExpressionContainer") return (node.expression as Tree).value === " ";
  return node?.type === "EmptyStatement" || (node?.type === "JSXText" && String(node.value).trim() === "");
}
