// What the plan knows of a spec's variables. ESLint's own scope analysis sees each test alone.
import type { Variable } from "../../compiler/analyze/model/outline";
import { codeOf, type Contents, isVariable, type Plan, type Test } from "../../compiler/analyze/model/plan";

export interface VariableUse {
  /** Where the name of a variable stands in the spec: in its definition, or in code that reads it. */
  offsets: Set<number>;
  /** Where the spec defines a name that something reads, itself or through an override. */
  readDefinitions: Set<number>;
  /** The names that a story declares more than once. */
  redeclared: Set<string>;
}

export function variableUse(plan: Plan): VariableUse {
  const use: VariableUse = { offsets: new Set(), readDefinitions: new Set(), redeclared: new Set() };
  const read = new Set<Variable>();
  for (const { code, facts, targets, place } of testsIn(plan.contents).flatMap(codeOf)) {
    for (const { name } of facts.redeclared) use.redeclared.add(name);
    facts.references.forEach(({ start }, index) => {
      const target = targets[index];
      if (!isVariable(target)) return;
      if (!place.unit.isForeign) use.offsets.add(code.start + start);
      if (target.definition.pattern.code === code) return;
      for (let each: Variable | undefined = target; each && !read.has(each); each = each.previous) read.add(each);
    });
  }
  for (const { name, definition } of read) {
    const { code, facts, place } = definition.pattern;
    const declaration = facts.declarations.find((each) => each.name === name);
    if (declaration && !place.unit.isForeign) use.readDefinitions.add(code.start + declaration.start);
  }
  return use;
}

function testsIn({ entries }: Contents): Test[] {
  return entries.flatMap((entry) =>
    entry.kind === "test" ? [entry] : "contents" in entry ? testsIn(entry.contents) : [],
  );
}
