// Puts the definitions that a test needs in dependency order, ties in written order. It uses no recursion, since a
// chain of variables can be longer than the stack is deep.
import { unwrapped } from "../inspect/facts";
import type { Definition } from "./outline";
import { isVariable, type Making } from "./plan";

interface Vertex {
  making: Making;
  /** `atOnce` is false for what is only read inside a function. */
  needs: { vertex: Vertex; atOnce: boolean }[];
  neededBy: Vertex[];
  waitingFor: number;
  isMade: boolean;
}

export type Ordering = { ordered: Making[] } | { cycle: Making[] };

export function orderVariables(makings: Making[]): Ordering {
  if (makings.length < 2) return { ordered: makings };
  const vertices = buildGraph(makings);
  const ready = new Queue();
  const ordered: Making[] = [];
  for (const vertex of vertices) if (vertex.waitingFor === 0) ready.add(vertex);
  for (let unmade = 0; ordered.length < vertices.length;) {
    let vertex = ready.take();
    if (!vertex) {
      while (vertices[unmade]?.isMade) unmade += 1;
      const loop = loopFrom(vertices[unmade]);
      vertex = breakLoop(loop);
      if (!vertex) return { cycle: loop.map(({ making }) => making) };
    }
    vertex.isMade = true;
    ordered.push(vertex.making);
    for (const user of vertex.neededBy) if (--user.waitingFor === 0 && !user.isMade) ready.add(user);
  }
  return { ordered };
}

function buildGraph(makings: Making[]): Vertex[] {
  const byDefinition = new Map<Definition, Vertex>();
  for (const making of makings) {
    byDefinition.set(making.definition, { making, needs: [], neededBy: [], waitingFor: 0, isMade: false });
  }
  for (const vertex of byDefinition.values()) {
    const { pattern, type, value } = vertex.making;
    for (const part of [pattern, type, value]) {
      part?.targets.forEach((target, index) => {
        const needed = isVariable(target) ? byDefinition.get(target.definition) : undefined;
        const reference = part.facts.references[index];
        if (!needed || needed === vertex || !reference) return;
        vertex.needs.push({ vertex: needed, atOnce: !reference.inFunction && reference.meaning === "value" });
        vertex.waitingFor += 1;
        needed.neededBy.push(vertex);
      });
    }
  }
  return [...byDefinition.values()].sort((a, b) => rank(a) - rank(b));
}

/** Every unmade vertex waits for another, so following them leads into a loop. Needs that can't wait come first. */
function loopFrom(start: Vertex | undefined): Vertex[] {
  const path = new Map<Vertex, number>();
  let vertex = start;
  while (vertex && !path.has(vertex)) {
    path.set(vertex, path.size);
    const unmade = vertex.needs.filter((need) => !need.vertex.isMade);
    vertex = (unmade.find((need) => need.atOnce) ?? unmade[0])?.vertex;
  }
  return [...path.keys()].slice(vertex && path.get(vertex));
}

/** A member that reads the others only inside functions can be made first. A function itself is the safest. */
function breakLoop(loop: Vertex[]): Vertex | undefined {
  const free = loop.filter(({ needs }) => needs.every(({ vertex, atOnce }) => vertex.isMade || !atOnce));
  free.sort((a, b) => rank(a) - rank(b));
  const [first] = free;
  const isFunction = ({ making }: Vertex): boolean => {
    const node = making.value?.facts.node;
    return node !== undefined && /Function|Class/.test(unwrapped(node).type);
  };
  return free.find(isFunction) ?? first;
}

const rank = (vertex: Vertex | undefined): number => vertex?.making.definition.order ?? Infinity;

/** A binary heap that gives the earliest written first. */
class Queue {
  private readonly heap: Vertex[] = [];

  add(vertex: Vertex): void {
    let at = this.heap.length;
    for (let parent; at > 0 && (parent = this.heap[(at - 1) >> 1]) && rank(parent) > rank(vertex); at = (at - 1) >> 1) {
      this.heap[at] = parent;
    }
    this.heap[at] = vertex;
  }

  take(): Vertex | undefined {
    const [first] = this.heap;
    const last = this.heap.pop();
    if (!last || last === first) return first;
    for (let at = 0; ;) {
      const earlier = 2 * at + (rank(this.heap[2 * at + 2]) < rank(this.heap[2 * at + 1]) ? 2 : 1);
      const child = this.heap[earlier];
      if (!child || rank(child) > rank(last)) {
        this.heap[at] = last;
        return first;
      }
      this.heap[at] = child;
      at = earlier;
    }
  }
}
