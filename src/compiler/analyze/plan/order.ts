// Puts the definitions that a test needs in written order, each after what it reads. It uses no recursion, since a
// chain of variables can be longer than the stack is deep.
import { cycle as cycleProblem } from "../../diagnostics/meaning-problems";
import { unwrapped } from "../../inspect/facts";
import { type Definition, isOnce, type Variable } from "../model/outline";
import { isVariable, type PlannedVariable } from "../model/plan";
import type { Reporter } from "../model/reporter";

interface Vertex {
  variable: PlannedVariable;
  needs: Vertex[];
  /** Those of `needs` that have to be made first, even where variables read each other. */
  needsAtOnce: Vertex[];
}

/** Reports a cycle, and then gives them as they came. */
export function inOrder<Planned extends PlannedVariable>(planned: Planned[], reporter: Reporter): Planned[] {
  if (planned.length < 2) return planned;
  const wished = depthFirst(buildGraph(planned), "needs");
  const { ordered, cycle } = wished.cycle ? depthFirst(wished.ordered, "needsAtOnce") : wished;
  if (!cycle) return ordered.map(({ variable }) => variable as Planned);
  reportCycle(cycle, reporter);
  return planned;
}

/** The loop is shown from its innermost definition, which is the likeliest to have closed it. */
function reportCycle(cycle: Vertex[], reporter: Reporter): void {
  const startingAt = (loop: Vertex[], isBefore: (a: Vertex, b: Vertex) => boolean): Vertex[] => {
    const at = loop.indexOf(loop.reduce((a, b) => (isBefore(b, a) ? b : a)));
    return [...loop.slice(at), ...loop.slice(0, at)];
  };
  const depthOf = ({ variable }: Vertex): number => variable.definition.place.depth;
  const written = startingAt(cycle, (a, b) => asWritten(a, b) < 0);
  const patterns = startingAt(written, (a, b) => depthOf(a) > depthOf(b)).map(({ variable }) => variable.pattern);
  const names = patterns.map(({ place, code }) => place.unit.source.slice(code));
  if (patterns[0]) reporter.at(patterns[0].place, patterns[0].code, cycleProblem(names));
}

function buildGraph(planned: PlannedVariable[]): Vertex[] {
  const vertices = planned.map((variable): Vertex => ({ variable, needs: [], needsAtOnce: [] })).sort(asWritten);
  const byDefinition = new Map<Definition, Vertex>(vertices.map((vertex) => [vertex.variable.definition, vertex]));
  const members = vertices.filter(({ variable }) => variable.definition.member);

  /** Whoever reads a variable needs its members too. A member needs only those that are set before it. */
  const neededFor = (read: Variable, reader: Vertex): (Vertex | undefined)[] => {
    const { stage, root } = reader.variable;
    const isSetBefore = (member: Vertex): boolean =>
      member.variable.root === read && (root !== read || asWritten(member, reader) < 0);
    const needed = byDefinition.get(read.definition);
    return stage === "test" && needed !== reader ? [needed, ...members.filter(isSetBefore)] : [needed];
  };

  for (const vertex of vertices) {
    const { pattern, type, value, stage } = vertex.variable;
    for (const part of [pattern, type, value]) {
      part?.targets.forEach((target, index) => {
        const reference = part.facts.references[index];
        // Its written type may mention a variable that is made later.
        if (!isVariable(target) || !reference || stage === "around") return;
        for (const needed of neededFor(target, vertex)) {
          if (!needed || needed === vertex) continue;
          vertex.needs.push(needed);
          // A callback may be called at once, and a function loses nothing by being made early.
          const isAtOnce = !reference.inFunction || stage === "once" || (isFunction(needed) && !isFunction(vertex));
          if (isAtOnce && reference.meaning === "value") vertex.needsAtOnce.push(needed);
        }
      });
    }
    vertex.needs.sort(asWritten);
    vertex.needsAtOnce.sort(asWritten);
  }
  return vertices;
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

/** A member of a constant, an import or a global is set before the variables, which may read it without naming it. */
function rankOf({ stage, definition, root }: PlannedVariable): number {
  if (stage !== "test") return stage === "once" ? 0 : 1;
  return definition.member && (!root || isOnce(root.definition)) ? 2 : 3;
}

/** Written order, except that the members of a variable follow it at once. */
function asWritten({ variable: a }: Vertex, { variable: b }: Vertex): number {
  const positionOf = (each: PlannedVariable): number => ((rankOf(each) === 3 && each.root) || each).definition.order;
  const isMember = (each: PlannedVariable): number => Number(each.definition.member !== undefined);
  return (
    rankOf(a) - rankOf(b) ||
    positionOf(a) - positionOf(b) ||
    isMember(a) - isMember(b) ||
    a.definition.order - b.definition.order
  );
}
