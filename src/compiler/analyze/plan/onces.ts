// Resolves `once` values where they are written, since they are the same for every test beneath.
import { variableInOnce } from "../../diagnostics/meaning-problems";
import { type Block, type Definition, isBinding, isOnce, type Snippet, type Variable } from "../model/outline";
import { isVariable, type PlannedOnce, type Resolved } from "../model/plan";
import type { Reporter } from "../model/reporter";
import { isOnlyDefinedBeneath } from "../names/load-time";
import type { Scope } from "../names/scope";
import { inOrder } from "./order";

export class Onces {
  private readonly planned = new Map<Definition, PlannedOnce>();
  private readonly needed = new Set<Definition>();

  constructor(
    private readonly scope: Scope,
    private readonly reporter: Reporter,
  ) {}

  /** Call it when the scope has entered `block`. */
  enter(block: Block): void {
    for (const definition of block.definitions) {
      if (isOnce(definition)) this.planned.set(definition, this.plan(definition, block));
    }
  }

  /** Notes that a test needs it. */
  need(definition: Definition): PlannedOnce | undefined {
    this.needed.add(definition);
    return this.planned.get(definition);
  }

  /** Call it once the tests beneath are planned. */
  neededIn({ definitions }: Block): PlannedOnce[] {
    const needed = definitions.flatMap((each) => (this.needed.has(each) && this.planned.get(each)) || []);
    return inOrder(needed, this.reporter);
  }

  private plan(definition: Definition, block: Block): PlannedOnce {
    const { variables } = definition;
    const resolve = (snippet: Snippet, bound: Variable[] = []): Resolved => ({
      ...snippet,
      targets: snippet.facts.references.map((reference) => {
        const own = bound.find(({ name }) => name === reference.name);
        const target = own ?? this.scope.resolve(reference, snippet, { owner: definition });
        if (!isVariable(target) && !isOnlyDefinedBeneath(reference, target, block)) return target;
        const original = isVariable(target) ? originalOnce(target) : undefined;
        if (original) return original;
        this.reporter.inside(snippet, reference, variableInOnce(reference.name));
        if (isVariable(target)) this.scope.markRead(target);
        return "global";
      }),
    });
    const pattern = resolve(definition.pattern, variables);
    const [type, value] = [definition.type, definition.value].map((each) => each && resolve(each));
    const targets = [pattern, type, value].flatMap((each) => each?.targets ?? []).filter(isVariable);
    const reads = [...new Set(targets.map((each) => each.definition))].filter((each) => each !== definition);
    return { definition, stage: "once", pattern, type, value, visible: variables, reads };
  }
}

/** A `when` overrides a `once` value only for tests. */
function originalOnce(variable: Variable): Variable | undefined {
  let original: Variable | undefined = variable;
  while (original && isBinding(original.definition)) original = original.previous;
  return original && isOnce(original.definition) ? original : undefined;
}
