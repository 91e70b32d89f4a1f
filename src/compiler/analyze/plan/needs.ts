import { cycle, readBeforeAssigned } from "../../diagnostics/meaning-problems";
import { orderVariables } from "./order";
import type { Definition, Snippet, Variable } from "../model/outline";
import { isVariable, type PlannedVariable, type Resolved } from "../model/plan";
import type { Reporter } from "../model/reporter";
import type { Role, Scope } from "../names/scope";

/** About what the generated code adds to the text of a variable. */
export const VARIABLE_OVERHEAD = 60;

/** Resolves the code of one test, and gathers the variables that it needs. */
export class Needs {
  /** About how long the test's generated code will be. */
  size = 0;
  private readonly needed = new Set<Definition>();

  constructor(
    private readonly scope: Scope,
    private readonly reporter: Reporter,
  ) {}

  resolve(snippet: Snippet, role: Role = {}): Resolved {
    return this.resolveWith(snippet, role, []);
  }

  need(variable: Variable): void {
    this.scope.markRead(variable);
    this.needed.add(variable.definition);
  }

  /** Adds the variables to `size`, as `gather` does, but builds nothing. */
  measure(): void {
    for (const owner of this.needed) {
      const { value } = owner;
      this.size += VARIABLE_OVERHEAD + (value ? value.code.end - value.code.start : 0);
      for (const reference of value?.facts.references ?? []) {
        const target = value && this.scope.resolve(reference, value, { owner });
        if (isVariable(target)) this.needed.add(target.definition);
      }
    }
  }

  /** Every definition that the resolved code needs, directly or not, in the order of making. */
  gather(): PlannedVariable[] {
    const planned: PlannedVariable[] = [];
    // A Set's iterator also visits what is added on the way.
    for (const definition of this.needed) planned.push(this.planVariable(definition));
    const ordering = orderVariables(planned);
    if ("ordered" in ordering) return ordering.ordered;
    const innermost = ordering.cycle.reduce((a, b) => (b.definition.place.depth > a.definition.place.depth ? b : a));
    const at = ordering.cycle.indexOf(innermost);
    const loop = [...ordering.cycle.slice(at), ...ordering.cycle.slice(0, at)];
    const names = loop.map(({ pattern }) => pattern.place.unit.source.slice(pattern.code));
    this.reporter.at(innermost.pattern.place, innermost.pattern.code, cycle(names));
    return planned;
  }

  private planVariable(definition: Definition): PlannedVariable {
    const { origin, variables } = definition;
    const role = { owner: definition };
    const value = origin === "table" ? undefined : definition.value && this.resolve(definition.value, role);
    if (value) this.checkAssigned(value);
    this.size += VARIABLE_OVERHEAD;
    return {
      definition,
      pattern: this.resolveWith(definition.pattern, role, variables),
      type: definition.type && this.resolve(definition.type, role),
      value,
      visible: variables.filter(
        (variable) => origin === "parameter" || this.scope.innermost(variable.name) === variable,
      ),
    };
  }

  /** `bound` are the variables that the snippet itself binds. */
  private resolveWith(snippet: Snippet, role: Role, bound: Variable[]): Resolved {
    const { code, facts, place } = snippet;
    this.size += code.end - code.start;
    const targets = facts.references.map((reference) => {
      const own = bound.find(({ name }) => name === reference.name);
      if (own) return own;
      const target = this.scope.resolve(reference, snippet, role);
      if (isVariable(target)) this.need(target);
      return target;
    });
    return { code, facts, place, targets };
  }

  private checkAssigned(value: Resolved): void {
    value.targets.forEach((target, index) => {
      const reference = value.facts.references[index];
      if (!isVariable(target) || target.definition.value || target.definition.origin !== "let") return;
      if (reference?.meaning !== "value" || reference.inFunction) return;
      this.reporter.inside(value, reference, readBeforeAssigned(target.name));
    });
  }
}
