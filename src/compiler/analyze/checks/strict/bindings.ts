// Whether the value that a `when` gives reaches a test.
import type { Problem } from "../../../diagnostics/diagnostic";
import { hiddenBinding, overwrittenBinding, replacedBinding } from "../../../diagnostics/strict-problems";
import { unwrapped } from "../../../inspect/facts";
import type { Span } from "../../../source";
import type { Definition, Variable } from "../../model/outline";
import { codeOf, isVariable, type Resolved, type Test } from "../../model/plan";
import { isFunctionLiteral } from "../uncalled";

/** Why `binding` has no effect on `test`, or undefined if it has one. `innermost` finds what hides a name there. */
export function whyNoEffect(
  binding: Definition,
  test: Test,
  innermost: (name: string) => Variable | undefined,
): Problem | undefined {
  const planned = test.variables.find(({ definition }) => definition === binding);
  const written = binding.place.unit.source.slice(binding.pattern.code);
  if (!planned) {
    const names = binding.member ? binding.pattern.facts.references : binding.variables;
    const use = names.map(({ name }) => innermost(name)?.definition.place.use).find((each) => each !== undefined);
    return use && use !== binding.place.use ? hiddenBinding(written, use.shared.name.text) : replacedBinding(written);
  }
  if (binding.member) return whyMemberIsLost(binding, written, test);
  const read = binding.variables.filter((variable) =>
    codeOf(test).some((code) => code !== planned.pattern && code.targets.includes(variable)),
  );
  return read.length > 0 && read.every((variable) => isOverwritten(variable, test))
    ? overwrittenBinding(written)
    : undefined;
}

function whyMemberIsLost(member: Definition, written: string, test: Test): Problem | undefined {
  const textOf = ({ place, code }: Resolved, { start, end }: Span = { start: 0, end: code.end - code.start }): string =>
    place.unit.source.slice({ start: code.start + start, end: code.start + end });
  const at = test.variables.findIndex(({ definition }) => definition === member);
  const root = test.variables[at]?.root;
  const later = test.variables.slice(at + 1);
  const replacement = later.find((each) => each.definition.member && textOf(each.pattern) === written);
  const rootName = member.pattern.facts.references[0]?.name;
  if (replacement && !replacement.value?.facts.references.some(({ name }) => name === rootName))
    return replacedBinding(written);
  // What is made or called before the hook's first statement may read the member without naming it.
  if (later.some(({ value }) => value && (!root || value.targets.includes(root)))) return undefined;
  const body = test.hooks.find(({ item }) => item.kind === "before")?.body;
  const [first] = body ? assignmentsIn(body) : [];
  const overwrites =
    body &&
    first?.isFirst &&
    [written, rootName].includes(textOf(body, first.left)) &&
    !body.facts.references.some(({ name, start }) => name === rootName && start >= first.left.end && start < first.end);
  return overwrites ? overwrittenBinding(written) : undefined;
}

interface Assignment {
  left: Span;
  end: number;
  isFirst: boolean;
}

/** The plain assignments that a hook makes whenever it runs. */
function assignmentsIn({ facts }: Resolved): Assignment[] {
  const { node, spanOf } = facts;
  const statements = node && "stmts" in node ? node.stmts : [];
  const found: Assignment[] = [];
  for (const [index, statement] of statements.entries()) {
    // After an `if` that may return, nothing is certain.
    if (facts.needsFunction && statement.type !== "ExpressionStatement" && statement.type !== "VariableDeclaration")
      break;
    const expression = statement.type === "ExpressionStatement" ? unwrapped(statement.expression) : undefined;
    if (expression?.type === "AssignmentExpression" && expression.operator === "=")
      found.push({ left: spanOf(expression.left), end: spanOf(expression).end, isFirst: index === 0 });
  }
  return found;
}

/** Whether a `before` block assigns the variable before anything can have read it. */
function isOverwritten(variable: Variable, { variables, hooks }: Test): boolean {
  const read = new Set<Variable>();
  const noteRead = (target: Resolved["targets"][number] | undefined): void => {
    if (!isVariable(target) || read.has(target)) return;
    read.add(target);
    // A function that is named may be called.
    variables.find(({ definition }) => definition === target.definition)?.value?.targets.forEach(noteRead);
  };
  for (const { value } of variables) {
    const targets = value?.targets;
    if (!isFunctionLiteral(value)) targets?.forEach(noteRead);
  }
  for (const { item, body } of hooks) {
    if (item.kind !== "before") continue;
    const { references } = body.facts;
    const assigning = (index: number, { left }: Assignment): boolean => {
      const { start = -1, usage } = references[index] ?? {};
      return body.targets[index] === variable && usage === "assigned" && start >= left.start && start < left.end;
    };
    const overwrite = assignmentsIn(body).find((each) => references.some((_, index) => assigning(index, each)));
    references.forEach(({ start }, index) => {
      if (!overwrite || (start < overwrite.end && !assigning(index, overwrite))) noteRead(body.targets[index]);
    });
    if (overwrite) return !read.has(variable);
  }
  return false;
}
