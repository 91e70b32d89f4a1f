// Has Prettier parse all the TypeScript of a spec in one text, and moves the nodes to their places in the spec.
import { createRequire } from "node:module";
import type { Parser, ParserOptions } from "prettier";
import { MappedText } from "../../compiler/mapped-text";
import { Source, type Span } from "../../compiler/source";
import { type Fragment, stepFragments, valueFragment } from "./fragments";
import { children, descendants, locStart, type Node } from "./nodes";
import type { SpecText } from "./spec-text";
import { syntaxError } from "./syntax-error";

let loaded: Parser<Node> | undefined;

/** Loaded on first need: it is large, and Prettier loads this plugin for files of any kind. */
export function typescriptParser(): Parser<Node> {
  return (loaded ??= createRequire(__filename)("prettier/plugins/typescript").parsers.typescript as Parser<Node>);
}

/** Prettier tells TypeScript from TSX, and both from JavaScript, by these two options. */
export function asTypeScript(options: ParserOptions, isTsx: boolean): ParserOptions {
  return { ...options, parser: "typescript", filepath: isTsx ? "spec.tsx" : "spec.ts" };
}

/** What makes a statement of each kind of fragment. */
const WRAPPERS: Record<Fragment["kind"], [string, string]> = {
  expression: ["_=(", ");"],
  arguments: ["_", ";"],
  statement: ["", ";"],
  block: ["async()=>", ";"],
  body: ["async()=>", ";"],
  parameter: ["let ", "=0;"],
  binding: ["let ", "=0;"],
};

export class TypeScriptTree {
  private readonly skeleton = new MappedText();
  /** By the fragment's start in the spec: where its statement starts in the skeleton. */
  private readonly skeletonStarts = new Map<number, number>();
  private readonly statements = new Map<number, Node>();

  constructor(private readonly spec: SpecText) {}

  async parse(fragments: Fragment[], options: ParserOptions): Promise<void> {
    for (const fragment of fragments) this.write(fragment);
    // In a module, `await (x)` is no call.
    this.skeleton.write("export {};");
    let program: Node;
    try {
      program = await typescriptParser().parse(this.skeleton.text, options);
    } catch (error) {
      throw this.atItsPlaceInSpec(error);
    }
    for (const statement of children(program, "body")) {
      const decorated = statement.declaration as Node | undefined;
      const first = children(decorated ?? statement, "decorators")[0] ?? statement;
      this.statements.set(Math.min(locStart(first), locStart(statement)), statement);
      descendants(statement).forEach((node) => this.move(node));
    }
  }

  /** The statement that holds a fragment. */
  statementOf(fragment: Fragment): Node {
    const statement = this.statements.get(this.skeletonStarts.get(fragment.start) ?? -1);
    if (!statement) throw syntaxError(this.spec.source, fragment.start, "TypeScript does not read this as a statement");
    return statement;
  }

  private write(fragment: Fragment): void {
    const { skeleton, spec } = this;
    const isMember = fragment.kind === "binding" && fragment.binding.member;
    const [before, after] = WRAPPERS[isMember ? "expression" : fragment.kind];
    const inner: Fragment[] = [];
    this.skeletonStarts.set(fragment.start, skeleton.text.length);
    skeleton.standFor(before, spec.source, fragment);
    if (fragment.kind === "binding") {
      const { pattern, type, value } = fragment.binding;
      skeleton.copy(spec.source, pattern);
      if (type) {
        const colon = spec.find(":", pattern.end);
        skeleton.copy(spec.source, { start: colon, end: type.end });
      }
      if (value) inner.push(valueFragment(value));
    } else {
      let { start } = fragment;
      for (const step of fragment.steps ?? []) {
        const content = spec.withoutSemicolon(step);
        skeleton.copy(spec.source, { start, end: step.start }).standFor("_(", spec.source, content);
        this.endAt(content, step.isStatement && content.end === step.end ? ");" : ")");
        inner.push(...stepFragments(step));
        start = content.end;
      }
      skeleton.copy(spec.source, { start, end: fragment.end });
    }
    this.endAt(fragment, `${after}\n`);
    for (const each of inner) this.write(each);
  }

  private endAt({ end }: Span, text: string): void {
    this.skeleton.standFor(text, this.spec.source, { start: end - 1, end });
  }

  private move(node: Node): void {
    const [start, end] = node.range;
    node.range = [this.origin(start), this.origin(end - 1) + 1];
    // Where a statement ends without its `;`, in the versions of Prettier that note it.
    if (typeof node.__contentEnd === "number") node.__contentEnd = this.origin(node.__contentEnd - 1) + 1;
  }

  private origin(offset: number): number {
    return this.skeleton.originOf(offset)?.offset ?? 0;
  }

  private atItsPlaceInSpec(error: unknown): unknown {
    const { message, loc } = error as Error & { loc?: { start?: { line: number; column: number } } };
    if (!loc?.start) return error;
    // TypeScript also ends a line at the two Unicode separators.
    const { lineStarts } = new Source("", this.skeleton.text.replace(/[\u2028\u2029]/g, "\n"));
    const offset = (lineStarts[loc.start.line - 1] ?? 0) + loc.start.column - 1;
    return syntaxError(this.spec.source, this.origin(offset), message.replace(/ \(\d+:\d+\)$/, ""));
  }
}
