import * as problems from "../../diagnostics/meaning-problems";
import type { Reference } from "../../inspect/facts";
import { type Definition, isOnce, isUnassigned, type Snippet, type Variable } from "../model/outline";
import { isVariable, type PlannedVariable, type Referent, type Resolved } from "../model/plan";
import type { Reporter } from "../model/reporter";
import type { Role, Scope } from "../names/scope";
import type { Onces } from "./onces";
import { inOrder } from "./order";

/** About what the generated code adds to the text of a variable. */
export const VARIABLE_OVERHEAD = 60;

/** Resolves the code of one test, and gathers the variables that it needs. */
export class Needs {
  /** About how long the test's generated code will be. */
  size = 0;
  private readonly needed = new Set<Definition>();
  /** The variables with no value that an `around` assigns. */
  private readonly assignedAround = new Set<Definition>();
  /** What each member in scope is a member of. */
  private readonly roots = new Map<Definition, Referent>();

  constructor(
    private readonly scope: Scope,
    private readonly onces: Onces,
    private readonly reporter: Reporter,
  ) {}

  resolve(snippet: Snippet, role: Role = {}): Resolved {
    return this.resolveWith(snippet, (reference) => this.scope.resolve(reference, snippet, role));
  }

  /** An `around` runs before the variables are made, so an override does not reach it. Call it outermost first. */
  resolveAround(snippet: Snippet): Resolved {
    const resolved = this.resolveWith(snippet, (reference) => {
      const target = this.scope.resolve(reference, snippet, {});
      return isVariable(target) ? (availableAround(target) ?? target) : target;
    });
    const used = snippet.facts.references.flatMap((reference, index) => {
      const target = resolved.targets[index];
      return isVariable(target) && !isOnce(target.definition) ? [{ reference, definition: target.definition }] : [];
    });
    for (const { reference, definition } of used) {
      if (reference.usage === "assigned" && isUnassigned(definition)) this.assignedAround.add(definition);
    }
    for (const { reference, definition } of used) {
      if (!this.assignedAround.has(definition))
        this.reporter.inside(snippet, reference, problems.variableInAround(reference.name));
    }
    return resolved;
  }

  need(variable: Variable): void {
    this.scope.markRead(variable);
    this.needed.add(variable.definition);
  }

  /** A member of a per-test variable is set if that variable is made. Any other is always set. */
  addMember(member: Definition): void {
    const [reference] = member.pattern.facts.references;
    const root = reference ? this.scope.rootOf(member, reference) : "global";
    if (!root) return;
    this.roots.set(member, root);
    if (!isVariable(root) || isOnce(root.definition)) this.needed.add(member);
  }

  /** Adds the variables to `size`, as `gather` does, but builds nothing. */
  measure(): void {
    for (const owner of this.needed) {
      const value = isOnce(owner) ? undefined : owner.value;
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
    for (const definition of this.needed) {
      planned.push(this.planOnce(definition) ?? this.planVariable(definition));
      for (const [member, root] of this.roots)
        if (isVariable(root) && root.definition === definition) this.needed.add(member);
    }
    return inOrder(planned, this.reporter);
  }

  private planOnce(definition: Definition): PlannedVariable | undefined {
    const once = isOnce(definition) ? this.onces.need(definition) : undefined;
    if (!once) return undefined;
    this.size += VARIABLE_OVERHEAD;
    for (const part of [once.pattern, once.type, once.value]) {
      for (const target of part?.targets ?? [])
        if (isVariable(target) && target.definition !== definition) this.need(target);
    }
    return { ...once, visible: this.visibleOf(definition) };
  }

  private planVariable(definition: Definition): PlannedVariable {
    const { origin, variables } = definition;
    const role = { owner: definition };
    const value = origin === "table" ? undefined : definition.value && this.resolve(definition.value, role);
    if (value) this.checkAssigned(value);
    const root = this.roots.get(definition);
    const pattern = this.resolveWith(definition.pattern, (reference, index) => {
      const own = index === 0 && root ? root : variables.find(({ name }) => name === reference.name);
      return own ?? this.scope.resolve(reference, definition.pattern, role);
    });
    if (isVariable(root) && this.waitsForHook(root))
      this.reporter.at(pattern.place, pattern.code, problems.memberOfNoValue(root.name));
    this.size += VARIABLE_OVERHEAD;
    return {
      definition,
      stage: this.assignedAround.has(definition) ? "around" : "test",
      pattern,
      root: isVariable(root) ? root : undefined,
      type: definition.type && this.resolve(definition.type, role),
      value,
      visible: this.visibleOf(definition),
    };
  }

  private visibleOf({ origin, variables }: Definition): Variable[] {
    return variables.filter((variable) => origin === "parameter" || this.scope.innermost(variable.name) === variable);
  }

  private resolveWith(snippet: Snippet, find: (reference: Reference, index: number) => Referent): Resolved {
    const { code, facts, place } = snippet;
    this.size += code.end - code.start;
    const targets = facts.references.map((reference, index) => {
      const target = find(reference, index);
      // A pattern's own names are bound there, not read.
      if (isVariable(target) && target.definition.pattern !== snippet) this.need(target);
      return target;
    });
    return { code, facts, place, targets };
  }

  private waitsForHook({ definition }: Variable): boolean {
    return isUnassigned(definition) && !this.assignedAround.has(definition);
  }

  private checkAssigned(value: Resolved): void {
    value.targets.forEach((target, index) => {
      const reference = value.facts.references[index];
      if (!isVariable(target) || !this.waitsForHook(target)) return;
      if (reference?.meaning !== "value" || reference.inFunction) return;
      this.reporter.inside(value, reference, problems.readBeforeAssigned(target.name));
    });
  }
}

function availableAround(variable: Variable): Variable | undefined {
  let found: Variable | undefined = variable;
  while (found && !isOnce(found.definition) && !isUnassigned(found.definition)) found = found.previous;
  return found;
}
