// SWC's syntax trees of whole files.
import { parseSync, type ModuleItem, type ParseOptions, type ParserConfig, type Span } from "@swc/core";

/** A file as it went into SWC. */
export interface Original {
  text: string;
  parser: ParserConfig;
}

export interface Range {
  start: number;
  end: number;
}

export interface Tree {
  body: ModuleItem[];
  /** Where a node stands in the text. */
  rangeOf(node: { span: Span }): Range;
}

export interface AnyNode {
  type: string;
  span: Span;
}

/** For the code that SWC has printed. */
export const JAVASCRIPT = { syntax: "ecmascript", allowReturnOutsideFunction: true } as const;

export function parseTree(text: string, options: ParseOptions): Tree {
  const moduleOrScript = { ...options, isModule: "unknown" };
  // The `;` anchors the offsets, since some versions of SWC keep counting from call to call.
  const program = parseSync(`;${text}`, moduleOrScript);
  const bytes = Buffer.from(text);
  const offset = (position: number): number => {
    const byte = position - program.span.start - 1;
    return bytes.length === text.length ? byte : bytes.toString("utf8", 0, byte).length;
  };
  return { body: program.body.slice(1), rangeOf: ({ span }) => ({ start: offset(span.start), end: offset(span.end) }) };
}

/** Every node under `root`, parents first. It does not look inside a node that `enters` turns down. */
export function nodesIn(root: unknown, enters: (node: AnyNode) => boolean = () => true): AnyNode[] {
  const found: AnyNode[] = [];
  const visit = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    if ("type" in value) {
      found.push(value as AnyNode);
      if (!enters(value as AnyNode)) return;
    }
    for (const child of Object.values(value)) visit(child);
  };
  visit(root);
  return found;
}

export function namesIn(root: unknown, enters?: (node: AnyNode) => boolean): string[] {
  return nodesIn(root, enters).flatMap((node) =>
    node.type === "Identifier" && "value" in node ? `${node.value}` : [],
  );
}
