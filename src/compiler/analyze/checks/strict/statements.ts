// Statements that have no effect where they stand.
import { ASSERTION_WORDS } from "../../../../language/vocabulary";
import { diagnostic } from "../../../diagnostics/diagnostic";
import { mockInSharedFile, unappliedStatement } from "../../../diagnostics/strict-problems";
import { everyRange } from "../../../parse/walk";
import type { Unit } from "../../model/outline";
import { isPrelude, type Resolved } from "../../model/plan";
import type { Reporter } from "../../model/reporter";
import { hoistedCall } from "../statements";

/** Only its name tells a factory of assertions from `jest.spyOn`, which returns a function too. */
export const NAMED_LIKE_AN_ASSERTION = /^(not_)?(be|have|contain)(_|[A-Z])/;

export function checkApplied(resolved: Resolved, reporter: Reporter): void {
  const { facts, targets, place, code } = resolved;
  for (const call of facts.loneCalls) {
    const { name, start, end, isCalled } = call;
    const target = targets[facts.references.findIndex((each) => each.start === start)];
    // With no meaning of the user's, such a word is refused at any level. `panic(...)` throws.
    const isBuiltIn = ASSERTION_WORDS.includes(name);
    if (name === "panic" || target === "prelude" || (target === "global" && (isBuiltIn || !isCalled))) continue;
    if (
      !(isBuiltIn && isPrelude(target)) &&
      !NAMED_LIKE_AN_ASSERTION.test(name) &&
      !assertedIn(place.unit).has(isCalled ? `${name}(` : name)
    )
      continue;
    const text = place.unit.source.slice({ start: code.start + start, end: code.start + end });
    reporter.inside(resolved, call, unappliedStatement(text));
  }
}

const asserted = new WeakMap<Unit, Set<string>>();

/** The words that follow a `to` somewhere in the file, with their `(` if they take arguments. */
function assertedIn(unit: Unit): Set<string> {
  const heads = (): string[] =>
    everyRange(unit.file).flatMap((code) =>
      code.kind === "assertion" ? (/^[\w$]+(?:\(|$)/.exec(unit.source.slice(code)) ?? []) : [],
    );
  const found = asserted.get(unit) ?? new Set(heads());
  asserted.set(unit, found);
  return found;
}

export function checkSharedFile({ file, source, factsOf }: Unit, reporter: Reporter): void {
  for (const item of file.items) {
    const node = item.kind === "statement" ? factsOf(item.code).node : undefined;
    const call = node?.type === "ExpressionStatement" ? hoistedCall(node.expression) : undefined;
    if (call) reporter.add(diagnostic(source, item, mockInSharedFile(call)));
  }
}
