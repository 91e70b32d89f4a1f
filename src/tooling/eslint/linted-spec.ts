import type { Plan } from "../../compiler/analyze/model/plan";
import type { TypedSpec } from "../../compiler/compile-types";
import type { Item } from "../../compiler/parse/syntax";
import type { Span } from "../../compiler/source";
import { Directives } from "./directives";
import { Lines } from "./lines";
import { LintedText } from "./linted-text";
import { type VariableUse, variableUse } from "./variables";

/** The specs that are between the processor's two steps, by path. The parser and our rules find theirs here. */
export const specsBeingLinted = new Map<string, LintedSpec>();

/** One spec, while ESLint works on it. */
export class LintedSpec {
  /** At any depth, in written order. */
  readonly items: Item[];
  readonly lines: Lines;
  readonly linted: LintedText;
  readonly lintedLines: Lines;
  readonly directives: Directives;
  readonly variables: VariableUse;
  /** What ESLint is given. */
  readonly text: string;

  constructor(
    readonly typed: TypedSpec,
    readonly plan: Plan,
  ) {
    this.items = allItems(typed.file.items);
    this.lines = new Lines(typed.source.text);
    this.linted = new LintedText(typed);
    this.directives = new Directives(typed.file, this.lines);
    this.variables = variableUse(plan);
    this.text = this.linted.text + this.directives.probes();
    this.lintedLines = new Lines(this.text);
  }
}

function allItems(items: Item[]): Item[] {
  return items.flatMap((item) => [item, ...("body" in item && "items" in item.body ? allItems(item.body.items) : [])]);
}

export const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset < end;
