// Puts the definitions that a test needs in written order, each after what it reads. It uses no recursion, since a
// chain of variables can be longer than the stack is deep.
import { unwrapped } from "../../inspect/facts";
import type { Definition } from "../model/outline";
import { isVariable, type PlannedVariable } from "../model/plan";

interface Vertex {
  variable: PlannedVariable;
  needs: Vertex[];
  /** Those of `needs` that have to be made first, even where variables read each other. */
  needsAtOnce: Vertex[];
}

export type Ordering = { ordered: PlannedVariable[] } | { cycle: PlannedVariable[] };

export function orderVariables(planned: PlannedVariable[]): Ordering {
  if (planned.length < 2) return { ordered: planned };
  const wished = depthFirst(buildGraph(planned), "needs");
  const { ordered, cycle } = wished.cycle ? depthFirst(wished.ordered, "needsAtOnce") : wished;
  const plannedOf = (vertices: Vertex[]): PlannedVariable[] => vertices.map(({ variable }) => variable);
  if (!cycle) return { ordered: plannedOf(ordered) };
  const first = cycle.indexOf(cycle.reduce((a, b) => (asWritten(a, b) < 0 ? a : b)));
  return { cycle: plannedOf([...cycle.slice(first), ...cycle.slice(0, first)]) };
}

function buildGraph(planned: PlannedVariable[]): Vertex[] {
  const byDefinition = new Map<Definition, Vertex>();
  for (const variable of planned) byDefinition.set(variable.definition, { variable, needs: [], needsAtOnce: [] });
  for (const vertex of byDefinition.values()) {
    const { pattern, type, value } = vertex.variable;
    for (const part of [pattern, type, value]) {
      part?.targets.forEach((target, index) => {
        const needed = isVariable(target) ? byDefinition.get(target.definition) : undefined;
        const reference = part.facts.references[index];
        if (!needed || needed === vertex || !reference) return;
        vertex.needs.push(needed);
        // A callback may be called at once, and a function loses nothing by being made early.
        const isAtOnce = !reference.inFunction || (isFunction(needed) && !isFunction(vertex));
        if (isAtOnce && reference.meaning === "value") vertex.needsAtOnce.push(needed);
      });
    }
    vertex.needs.sort(asWritten);
    vertex.needsAtOnce.sort(asWritten);
  }
  return [...byDefinition.values()].sort(asWritten);
}

/** Each vertex after those that it leads to, and the first cycle that was in the way. */
function depthFirst(roots: Vertex[], edges: "needs" | "needsAtOnce"): { ordered: Vertex[]; cycle?: Vertex[] } {
  const ordered: Vertex[] = [];
  const states = new Map<Vertex, "open" | "done">();
  let cycle: Vertex[] | undefined;
  for (const root of roots) {
    const path = states.has(root) ? [] : [{ vertex: root, followed: 0 }];
    for (let step; (step = path.at(-1));) {
      const next = step.vertex[edges][step.followed++];
      states.set(step.vertex, next ? "open" : "done");
      if (!next) {
        ordered.push(step.vertex);
        path.pop();
      } else if (!states.has(next)) path.push({ vertex: next, followed: 0 });
      else if (states.get(next) === "open")
        cycle ??= path.slice(path.findIndex(({ vertex }) => vertex === next)).map(({ vertex }) => vertex);
    }
  }
  return { ordered, cycle };
}

function isFunction({ variable }: Vertex): boolean {
  const node = variable.value?.facts.node;
  return node !== undefined && /FunctionExpression$/.test(unwrapped(node).type);
}

const asWritten = (a: Vertex, b: Vertex): number => a.variable.definition.order - b.variable.definition.order;
