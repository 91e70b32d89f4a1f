// What `strict` refuses before a test runs. What only shows in a run is the matchers' to refuse.
import { isSharedFile } from "../../../../language/file-kinds";
import type { Problem } from "../../../diagnostics/diagnostic";
import { digitsAsDistance, emptyStory, ignoredSubject } from "../../../diagnostics/strict-problems";
import type { Claim, Code } from "../../../parse/syntax";
import { type Block, type Definition, isBinding, type Snippet } from "../../model/outline";
import { codeOf, isPrelude, type Resolved, type Test } from "../../model/plan";
import type { Reporter } from "../../model/reporter";
import type { Scope } from "../../names/scope";
import { whyNoEffect } from "./bindings";
import { checkApplied, checkSharedFile } from "./statements";
import { titleProblem } from "./titles";

/** A block that the planner is in, with what its tests have shown so far. */
interface OpenBlock {
  block: Block;
  /** The bindings that have had no effect on any test yet, with the reason. */
  idle: Map<Definition, Problem | undefined>;
  /** The subject of a `to behave_like`, until a test uses it. */
  unusedSubject?: Snippet;
  hasTests: boolean;
}

const FIRST_STRICT_CODE = 6000;

export class StrictChecks {
  private readonly open: OpenBlock[] = [];
  private readonly checked = new Set<Code>();

  constructor(
    private readonly scope: Scope,
    private readonly reporter: Reporter,
  ) {}

  enter(block: Block, subject: Snippet | undefined, isStrict: boolean): void {
    const { head, place, definitions, uses } = block;
    // What a `when` of a shared block changes can differ from use to use.
    const bindings = definitions.filter((each) => isBinding(each) && !each.place.use && !isMeantToBeIdle(each));
    const unusedSubject =
      head?.item.kind === "behave_like" && subject?.place.use === head.place.use ? subject : undefined;
    this.open.push({ block, idle: new Map(bindings.map((each) => [each, undefined])), unusedSubject, hasTests: false });
    for (const { unit } of isStrict ? [place, ...uses] : []) {
      if (isSharedFile(unit.source.path)) checkSharedFile(unit, this.reporter);
    }
  }

  leave(): void {
    const { block, idle, unusedSubject, hasTests } = this.open.pop() as OpenBlock;
    // Code that has another error may be what was meant to read the value.
    if (!hasTests || this.reporter.diagnostics.some(({ code }) => code < FIRST_STRICT_CODE)) return;
    for (const [{ place, pattern }, problem] of idle) {
      if (problem) this.reporter.at(place, pattern.code, problem);
    }
    const { head } = block;
    if (unusedSubject && head?.item.kind === "behave_like")
      this.reporter.at(head.place, head.item.name, ignoredSubject(head.item.name.text));
  }

  /** Call it for every test: one that is not strict excuses the blocks around it. */
  test(test: Test): void {
    for (const open of this.open) {
      open.hasTests = true;
      if (!test.strict || open.unusedSubject?.code === test.subject?.code) open.unusedSubject = undefined;
      for (const [binding, known] of open.idle) {
        const problem = test.strict && whyNoEffect(binding, test, (name) => this.scope.innermost(name));
        if (problem) open.idle.set(binding, known ?? problem);
        else open.idle.delete(binding);
      }
    }
    if (!test.strict) return;
    for (const resolved of codeOf(test)) this.code(resolved);
    const { item, code } = test;
    if (item?.kind === "to") this.title(item, test.subject, test);
    if (item?.kind !== "story") return;
    const node = code.get(item.body)?.facts.node;
    if (node && "stmts" in node && node.stmts.every(({ type }) => type === "EmptyStatement"))
      this.reporter.at(test.place, item.head, emptyStory());
    for (const step of item.body.steps ?? []) this.title(step, code.get(step.subject), test);
  }

  code(resolved: Resolved): void {
    if (this.checked.has(resolved.code)) return;
    this.checked.add(resolved.code);
    checkApplied(resolved, this.reporter);
    checkDistances(resolved, this.reporter);
  }

  private title({ name, nameAssertion }: Claim, subject: Resolved | undefined, { place }: Test): void {
    if (!name || name.quoted || nameAssertion) return;
    const referent = this.scope.meaningOf(name.text, place);
    const problem = titleProblem(name.text, referent, subject);
    if (problem) this.reporter.at(place, name, problem);
  }
}

function isMeantToBeIdle({ variables, member }: Definition): boolean {
  return !member && variables.every(({ name }) => name.startsWith("_"));
}

const MOST_DIGITS = 15;

function checkDistances(resolved: Resolved, reporter: Reporter): void {
  const { facts, targets } = resolved;
  facts.references.forEach(({ name, arguments: given }, index) => {
    const delta = given?.[1]?.expression;
    if (delta?.type !== "NumericLiteral" || !/^(not_)?be_close_to$/.test(name) || !isPrelude(targets[index])) return;
    if (Number.isInteger(delta.value) && delta.value >= 1 && delta.value <= MOST_DIGITS)
      reporter.inside(resolved, facts.spanOf(delta), digitsAsDistance(name, delta.value));
  });
}
