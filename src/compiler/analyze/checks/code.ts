import { assignedOnce, misplacedWildcard } from "../../diagnostics/meaning-problems";
import { isOnce } from "../model/outline";
import { isVariable, type Resolved } from "../model/plan";
import type { Reporter } from "../model/reporter";
import { specialsOf } from "../names/patterns";

/** What is checked in any TypeScript, once its names are resolved. */
export function checkCode(resolved: Resolved, reporter: Reporter): void {
  const { facts, targets } = resolved;
  for (const suspicion of facts.suspicions) {
    const isBound = facts.references.some(
      ({ name }, index) =>
        name === suspicion.unlessBound && targets[index] !== "global" && targets[index] !== "prelude",
    );
    const isFree = facts.references.some(({ name }) => name === suspicion.unlessBound);
    if (!suspicion.unlessBound || (isFree && !isBound)) reporter.inside(resolved, suspicion, suspicion.problem);
  }
  for (const special of specialsOf(resolved)) {
    if (special.kind === "misplaced") reporter.inside(resolved, special, misplacedWildcard());
  }
}

/** Whether a name is a `once` value can differ from test to test, so this is checked for each. */
export function checkAssignments(resolved: Resolved, reporter: Reporter): void {
  resolved.facts.references.forEach((reference, index) => {
    const target = resolved.targets[index];
    if (reference.usage !== "assigned" || !isVariable(target) || !isOnce(target.definition)) return;
    if (target.definition.pattern.code !== resolved.code)
      reporter.inside(resolved, reference, assignedOnce(target.name));
  });
}
