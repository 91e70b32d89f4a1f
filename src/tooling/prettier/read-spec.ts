// Builds the tree that Prettier prints.
import type { ParserOptions } from "prettier";
import { builders } from "prettier/doc";
import { parse } from "../../compiler/parse/parse";
import type { Binding, Step } from "../../compiler/parse/syntax";
import { Source, type Span } from "../../compiler/source";
import { printStep } from "./assertions";
import { type Fragment, itemFragments, stepFragments, valueFragment } from "./fragments";
import { printFile } from "./items";
import { child, descendants, locEnd, locStart, type Node, PRINT, spanOf } from "./nodes";
import { checkOutput } from "./self-check";
import { SpecText } from "./spec-text";
import { keepSemicolon, markBlock, mayStartAnItem } from "./statements";
import { mayHaveSnapshots, titleSpans } from "./stored-titles";
import { syntaxError } from "./syntax-error";
import { asTypeScript, TypeScriptTree } from "./typescript-tree";
import { Writer } from "./writer";

export async function readSpec(text: string, isTsx: boolean, options: ParserOptions): Promise<Node> {
  const file = parse(new Source(isTsx ? "spec.letsx" : "spec.lets", text));
  const [error] = file.diagnostics;
  if (error) throw syntaxError(file.source, error.span.start, `LE${error.code}: ${error.message}`, error.fix);

  const keepsTitles = mayHaveSnapshots(text, options.filepath);
  const spec = new SpecText(file, keepsTitles ? titleSpans(file.items) : []);
  const fragments = itemFragments(file.items, spec).filter((fragment) => !spec.keptTitleAt(fragment.start));
  const tree = new TypeScriptTree(spec);
  await tree.parse(fragments, asTypeScript(options, isTsx));
  const builder = new NodeBuilder(spec, tree);
  return {
    type: "Spec",
    range: [0, text.length],
    isTsx,
    fragments: fragments.map((fragment) => builder.build(fragment)),
    comments: builder.commentNodes(),
    [PRINT]: (context) => {
      const printed = printFile(new Writer(spec, context), file.items);
      checkOutput(file, printed, context.options, keepsTitles);
      return printed;
    },
  };
}

class NodeBuilder {
  /** Prettier places those inside the TypeScript, and the Writer all others. */
  private readonly comments = new Set<Span>();

  constructor(
    private readonly spec: SpecText,
    private readonly tree: TypeScriptTree,
  ) {}

  build(fragment: Fragment): Node {
    const node = this.nodeOf(fragment);
    for (const comment of this.spec.commentsIn(spanOf(node))) this.comments.add(comment);
    if (fragment.kind !== "binding" && fragment.steps) this.addSteps(node, fragment.steps);
    return node;
  }

  commentNodes(): Node[] {
    const { spec } = this;
    return [...this.comments]
      .sort((a, b) => a.start - b.start)
      .map(({ start, end }) =>
        spec.isLineComment({ start, end })
          ? { type: "Line", range: [start, end], value: spec.text.slice(start + 2, end) }
          : { type: "Block", range: [start, end], value: spec.text.slice(start + 2, end - 2) },
      );
  }

  private nodeOf(fragment: Fragment): Node {
    const statement = this.tree.statementOf(fragment);
    switch (fragment.kind) {
      case "expression": {
        // Under this root an assignment or a JSX element gets no parentheses.
        const node = child(statement, "expression", "right");
        return { type: "JsExpressionRoot", range: node.range, node };
      }
      case "arguments":
        child(statement, "expression", "callee").name = "";
        return child(statement, "expression");
      case "statement":
        if (mayStartAnItem(statement)) keepSemicolon(statement);
        // In a program, it gets the `;` in front that code without semicolons needs.
        return { type: "Program", range: [fragment.start, fragment.end], body: [statement] };
      case "block":
      case "body":
        return markBlock(child(statement, "expression", "body"), fragment, this.spec);
      case "parameter":
        return child(statement, "declarations", 0, "id");
      case "binding": {
        if (!fragment.binding.member) return this.declarator(child(statement, "declarations", 0), fragment.binding);
        const id = child(statement, "expression", "right");
        return this.declarator({ type: "VariableDeclarator", range: id.range, id }, fragment.binding);
      }
    }
  }

  private declarator(node: Node, { pattern, type, operator, value }: Binding): Node {
    const root = value && this.nodeOf(valueFragment(value));
    const init = root?.type === "JsExpressionRoot" ? child(root, "node") : root;
    const definite = Boolean(type) && this.spec.text[this.spec.nextToken(pattern.end)] === "!";
    Object.assign(node, { init: init ?? null, definite, range: [pattern.start, locEnd(init ?? child(node, "id"))] });
    if (operator === "of") node[PRINT] = ({ print }) => [builders.group(print("id")), " of ", print("init")];
    return node;
  }

  /** The skeleton has a call in the place of each step. */
  private addSteps(story: Node, steps: Step[]): void {
    const { spec } = this;
    const byStart = new Map(steps.map((step) => [step.start, step]));
    for (const node of descendants(story)) {
      const step = byStart.get(locStart(node));
      if (!step) continue;
      if (node.type === "ExpressionStatement" && spec.text[spec.nextToken(step.end)] === "{") keepSemicolon(node);
      if (node.type !== "CallExpression") continue;
      for (const comment of spec.commentsIn(spanOf(node))) this.comments.delete(comment);
      node.fragments = stepFragments(step).map((fragment) => this.build(fragment));
      node[PRINT] = (context) => printStep(new Writer(spec, context), step);
    }
  }
}
