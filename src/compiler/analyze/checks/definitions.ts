import { nearestNames } from "../../../language/nearest";
import * as problems from "../../diagnostics/meaning-problems";
import { type Node, unwrapped } from "../../inspect/facts";
import { type Block, type Definition, isOnce, type Place } from "../model/outline";
import type { PlannedVariable } from "../model/plan";
import type { Reporter } from "../model/reporter";

export function checkDefinitions({ definitions }: Block, reporter: Reporter): void {
  const seen = new Map<Place, Set<string>>();
  for (const { place, pattern, value } of definitions) {
    const names = seen.get(place) ?? new Set();
    seen.set(place, names);
    const { declarations } = pattern.facts;
    if (!value && /^[[{]/.test(place.unit.source.slice(pattern.code)))
      reporter.at(place, pattern.code, problems.patternWithoutValue());
    declarations.forEach((declaration, index) => {
      const { name } = declaration;
      const readsFirst = value?.facts.references.some((each) => each.name === name && each.meaning === "value");
      const repeats = declarations.findIndex((each) => each.name === name) < index;
      if (repeats || (names.has(name) && !readsFirst && name !== "_"))
        reporter.inside(pattern, declaration, problems.definedTwice(name));
      names.add(name);
    });
  }
}

/** Whether a test with these variables reads the root of `member`, or the root is no variable. */
export function readsRoot(member: Definition, variables: PlannedVariable[]): boolean {
  const root = rootName(member);
  return variables.some(
    ({ definition }) => definition === member || definition.variables.some(({ name }) => name === root),
  );
}

const rootName = ({ pattern }: Definition): string => pattern.facts.references[0]?.name ?? "";

/** Call it once the tests beneath are planned. `known` gives the names that a typo may have been meant as. */
export function checkAllRead(
  { definitions }: Block,
  readMembers: Set<Definition>,
  known: () => Iterable<string>,
  reporter: Reporter,
): void {
  for (const definition of definitions) {
    const { origin, place, pattern, variables } = definition;
    const root = definition.member && !place.use && !readMembers.has(definition) ? rootName(definition) : undefined;
    if (root && !root.startsWith("_")) reporter.at(place, pattern.code, problems.unreadBinding(root, undefined));
    const unread = variables.find(({ name }) => !name.startsWith("_"));
    if (!unread || place.use || variables.some(({ isRead }) => isRead)) continue;
    if (origin === "when" || origin === "table") {
      reporter.at(place, pattern.code, problems.unreadBinding(unread.name, nearestNames(unread.name, known())[0]));
    } else if (hasCallAsValue(definition)) {
      const problem = isOnce(definition) ? problems.unreadOnce(unread.name) : problems.unreadSetUp(unread.name, origin);
      reporter.at(place, pattern.code, problem);
    }
  }
}

function hasCallAsValue({ value }: Definition): boolean {
  return value?.facts.node !== undefined && isCall(value.facts.node);
}

function isCall(wrapped: Node): boolean {
  const node = unwrapped(wrapped);
  if (node.type === "AwaitExpression") return isCall(node.argument);
  return (node.type === "OptionalChainingExpression" ? node.base : node).type === "CallExpression";
}
