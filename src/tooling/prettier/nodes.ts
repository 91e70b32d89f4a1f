// The tree that Prettier walks: ESTree nodes for the TypeScript, under a few nodes that we print ourselves.
import type { AstPath, Doc, ParserOptions } from "prettier";
import type { Span } from "../../compiler/source";

export interface Node {
  type: string;
  /** In the spec's text. */
  range: [number, number];
  /** Prints the node in place of Prettier's printer. Its `type` still decides how the nodes around it are laid out. */
  [PRINT]?: (context: PrintContext) => Doc;
  /** On a file and on a step: its ranges of TypeScript, in written order. */
  fragments?: Node[];
  [property: string]: unknown;
}

export const PRINT = Symbol("print");

export interface PrintContext {
  path: AstPath<Node>;
  options: ParserOptions;
  /** Prints the descendant that these properties lead to. */
  print(...properties: (string | number)[]): Doc;
  /** What Prettier's printer makes of the node. */
  printAsTypeScript(overrides?: Partial<ParserOptions>): Doc;
}

export const locStart = (node: Node): number => node.range[0];
export const locEnd = (node: Node): number => node.range[1];
export const spanOf = ({ range: [start, end] }: Node): Span => ({ start, end });

function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "type" in value && "range" in value;
}

export function child(node: Node, ...properties: (string | number)[]): Node {
  const found = properties.reduce<unknown>((at, property) => (at as Node | undefined)?.[property], node);
  if (!isNode(found)) throw new Error(`Prettier's tree has no ${properties.join(".")} in a ${node.type}`);
  return found;
}

export function children(node: Node, property: string): Node[] {
  const list = node[property];
  return Array.isArray(list) ? list.filter(isNode) : [];
}

/** Each node once, though a shorthand property reaches one by two ways. */
export function descendants(root: Node): Set<Node> {
  const found = new Set([root]);
  for (const node of found) {
    for (const value of Object.values(node).flat()) if (isNode(value)) found.add(value);
  }
  return found;
}
