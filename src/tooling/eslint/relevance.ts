// Whether a report is about what the user wrote, or about the code that stands around it in the typed module.
import type { Linter } from "eslint";
import { type Facts, lastExpressions, type Node } from "../../compiler/inspect/facts";
import type { Code, Item, Step } from "../../compiler/parse/syntax";
import { allAssertions, claimed, everyRange } from "../../compiler/parse/walk";
import type { Span } from "../../compiler/source";
import { findShared } from "../../project/read-shared";
import { withUsersNames } from "../types/generated-names";
import { hasGeneratedName } from "./linted-text";
import { holds, type LintedSpec } from "./linted-spec";
import { judgesDeclarations, judgesLayout, judgesReceiver, objectsToAny } from "./rule-kinds";

export class Relevance {
  private readonly code: Code[];
  private readonly steps: Step[];
  /** `pattern: Type = value` is one declarator to ESLint. */
  private readonly bindings: Span[];
  /** Where the name of an assertion starts. In the typed module it is part of a call of ours. */
  private readonly assertionNames: Set<number>;
  /** Plugins that resolve imports know nothing of shared files. */
  private readonly sharedSpecifiers: Span[];
  /** The values that the typed module hands to functions of ours, as `start end`. */
  private readonly handedToUs: Set<string>;

  constructor(private readonly spec: LintedSpec) {
    const { items, typed } = spec;
    this.code = everyRange(typed.file);
    this.steps = this.code.flatMap(({ steps }) => steps ?? []);
    this.bindings = items.flatMap((item) =>
      "bindings" in item ? item.bindings : "parameters" in item ? item.parameters : [],
    );
    const claims = [...items.filter((item) => item.kind === "to"), ...this.steps];
    this.assertionNames = new Set(allAssertions(claims.flatMap(claimed)).map(({ start }) => start));
    const values = this.code.flatMap((code) => valuesIn(code, spec.plan.unit.factsOf(code)));
    this.handedToUs = new Set(values.map(({ start, end }) => `${start} ${end}`));
    this.sharedSpecifiers = items.flatMap((item) =>
      "link" in item && item.link && findShared(item.link.specifier, typed.source.path) ? [item.link.span] : [],
    );
  }

  isRelevant(report: Linter.LintMessage, span: Span): boolean {
    const ruleId = report.ruleId ?? "";
    const written = this.spec.typed.source.text;
    if (judgesLayout(ruleId) || !this.isUsersCode(span)) return false;
    if (hasGeneratedName(withUsersNames(report.message, written), written)) return false;
    if (judgesDeclarations(ruleId) && this.spec.variables.offsets.has(span.start)) return false;
    const isAboutReceiver = judgesReceiver(ruleId) || report.messageId === "contextuallyUnnecessary";
    if (isAboutReceiver && this.handedToUs.has(`${span.start} ${span.end}`)) return false;
    if (objectsToAny(ruleId) && this.isIn("shared", span)) return false;
    if (/^(import(-x)?|n|node)\//.test(ruleId) && this.sharedSpecifiers.some((each) => holds(each, span.start)))
      return false;
    return !this.isSpecialCase(ruleId.replace(/^.*\//, ""), span);
  }

  private isSpecialCase(rule: string, span: Span): boolean {
    const { typed, variables, linted, plan } = this.spec;
    const text = typed.source.slice(span);
    switch (rule) {
      case "no-var":
        // Among the items, `let` would make it a variable of each test.
        return this.code.some(
          (code) =>
            code.kind === "statement" &&
            holds(code, span.start) &&
            /^(export\s+)?$/.test(typed.source.text.slice(code.start, span.start)),
        );
      case "prefer-const":
        return variables.redeclared.has(text);
      case "newline-after-import":
      case "order":
      case "imports":
      case "sort-imports":
        // Only the opening imports keep the blank lines that part their groups.
        return !holds(linted.opening, span.start);
      case "no-standalone-expect":
        return !this.isIn("statement", span);
      case "no-unused-vars":
      case "no-unused-imports":
        // An argument that its shared block never reads is not in the typed module.
        return this.code.some((code) =>
          plan.unit
            .factsOf(code)
            .references.some(({ name, start }) => name === text && linted.copiesOf(code.start + start) === 0),
        );
      default:
        return false;
    }
  }

  private isUsersCode({ start, end }: Span): boolean {
    const covers = (range: Span): boolean => holds(range, start) && end <= range.end;
    if (covers(this.spec.linted.opening) || this.spec.typed.file.comments.some(covers)) return true;
    if (this.assertionNames.has(start)) return false;
    const step = this.steps.findLast((each) => holds(each, start));
    const code = (step?.code ?? this.code).findLast(covers);
    if (!code) return !step && this.bindings.some(covers);
    const isOurBraces = code.start === start && ["body", "block", "function"].includes(code.kind);
    return !isOurBraces;
  }

  private isIn(kind: Item["kind"], { start }: Span): boolean {
    return this.spec.items.some((item) => item.kind === kind && holds(item, start));
  }
}

/** An expression itself, what a block is worth, and the arguments of an assertion. */
function valuesIn(code: Code, { node, spanOf }: Facts): Span[] {
  const inside = code.kind === "assertion" ? argumentsOf(node) : code.kind === "block" ? lastExpressions(node) : [];
  const spans = inside.map(spanOf).map(({ start, end }) => ({ start: code.start + start, end: code.start + end }));
  return code.kind === "expression" ? [code] : spans;
}

function argumentsOf(node: Node | undefined): Node[] {
  if (node?.type !== "CallExpression") return [];
  return [...argumentsOf(node.callee as Node), ...node.arguments.map(({ expression }) => expression)];
}
