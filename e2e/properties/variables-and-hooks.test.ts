// Random nests of `around`, `once` and members do what a plain interpreter of the rules does, in the same order.
import fc from "fast-check";
import { checkAsync, traceOf } from "./harness";

// `shared` is a constant, `_own` a variable that `_derived` reads, and `_a` and `_b` are `once` values.
const FILE = `
const shared = { n: 0 };
const open = (name, n) => note("make " + name, { n, [Symbol.dispose]: () => note("end " + name) });
let _own = { n: 0 };
let _derived = _own.n + 1000;
once using _a = open("a0", 0);
once using _b = open("b0", _a.n);`;

const TARGETS = ["shared.n", "_own.n", "_own", "_a"] as const;
const READINGS = ["shared.n", "_own.n", "_derived", "_a.n", "_b.n"] as const;

interface Block {
  id: number;
  target: (typeof TARGETS)[number];
  /** Two make a table. */
  values: number[];
  onces: ("_a" | "_b")[];
  /** For each, whether it reads `_a`. */
  arounds: boolean[];
  hasCleanUps: boolean;
  tests: { reads: (typeof READINGS)[number][]; end: "pass" | "fail" | "throw" }[];
  children: Block[];
}

function block(depth: number): fc.Arbitrary<Block> {
  const test = fc.record({ reads: fc.subarray([...READINGS]), end: fc.constantFrom("pass", "fail", "throw") });
  return fc
    .record({
      id: fc.constant(0),
      target: fc.constantFrom(...TARGETS),
      values: fc.array(fc.nat(999), { minLength: 1, maxLength: 2 }),
      onces: fc.subarray(["_a" as const, "_b" as const]),
      arounds: fc.array(fc.boolean(), { maxLength: 2 }),
      hasCleanUps: fc.boolean(),
      tests: fc.array(test, { minLength: 1, maxLength: 2 }),
      children: depth === 0 ? fc.constant([]) : fc.array(block(depth - 1), { maxLength: 2 }),
    })
    .map((each) => ({ ...each, onces: each.onces.filter((name) => name !== each.target) }));
}

function print({ id, target, values, onces, arounds, hasCleanUps, tests, children }: Block): string {
  const rows = values.map((n) => (target.includes(".") ? `${n}` : `{ n: ${n} }`));
  const cleanUps = `after { note("after ${id} " + shared.n) }
    using! _file${id} = { [Symbol.dispose]: () => note("close ${id} " + shared.n) };`;
  return [
    `when(${target} ${rows.length > 1 ? `of [${rows}]` : `= ${rows}`}) {`,
    ...onces.map((name) => `once using ${name} = open("${name[1]}${id}", ${id}${name === "_b" ? " + _a.n" : ""});`),
    ...arounds.map(
      (readsOnce, index) =>
        `around(run) { note("in ${id}.${index} " + ${readsOnce ? "_a.n" : 0}); await run(); note("out ${id}.${index} " + shared.n) }`,
    ),
    hasCleanUps ? cleanUps : "",
    ...tests.map(
      ({ reads, end }) =>
        `expect((note("=" + [${reads}]), ${end === "throw" ? "null.n" : "1"})) to equal(${end === "pass" ? 1 : 2})`,
    ),
    ...children.map(print),
    "}",
  ].join("\n");
}

interface Once {
  name: string;
  n: number;
  needs?: Once;
  /** How many `once` values are written before it. */
  rank: number;
  /** Those of its block that have been made. */
  made: Once[];
}

interface Scope {
  blocks: Block[];
  shared: number;
  own: number;
  a: Once;
  b: Once;
  overrideOfA?: number;
}

function interpret(root: Block): string[] {
  const trace: string[] = [];
  let rank = 0;
  const define = (name: string, n: number, made: Once[], needs?: Once): Once => {
    return { name, n: n + (needs?.n ?? 0), needs, rank: rank++, made };
  };
  const end = (made: Once[]) => trace.push(...made.toReversed().map(({ name }) => `end ${name}`));

  function runTest({ reads, end }: Block["tests"][number], { blocks, shared, own, a, b, overrideOfA }: Scope) {
    const arounds = blocks.flatMap(({ id, arounds }) =>
      arounds.map((readsOnce, at) => ({ name: `${id}.${at}`, readsOnce })),
    );
    const needsA = arounds.some(({ readsOnce }) => readsOnce) || (reads.includes("_a.n") && overrideOfA === undefined);
    const needed = [...(needsA ? [a] : []), ...(reads.includes("_b.n") ? [b.needs!, b] : [])];
    for (const once of needed.sort((one, other) => one.rank - other.rank)) {
      if (once.made.includes(once)) continue;
      once.made.push(once);
      trace.push(`make ${once.name}`);
    }
    const values = { "shared.n": shared, "_own.n": own, _derived: own + 1000, "_a.n": overrideOfA ?? a.n, "_b.n": b.n };
    const cleaned = blocks.filter(({ hasCleanUps }) => hasCleanUps).toReversed();
    trace.push(
      ...arounds.map(({ name, readsOnce }) => `in ${name} ${readsOnce ? a.n : 0}`),
      `=${reads.map((each) => values[each])}`,
      ...cleaned.map(({ id }) => `after ${id} ${shared}`),
      ...cleaned.map(({ id }) => `close ${id} ${shared}`),
      ...arounds.toReversed().map(({ name }) => `out ${name} 0`),
      end === "pass" ? "passed" : "failed",
    );
  }

  function runBlock(block: Block, outer: Scope) {
    const { id, target, onces } = block;
    for (const value of block.values) {
      const made: Once[] = [];
      const scope = { ...outer, blocks: [...outer.blocks, block] };
      if (target === "shared.n") scope.shared = value;
      else if (target === "_a") scope.overrideOfA = value;
      else scope.own = value;
      if (onces.includes("_a")) Object.assign(scope, { a: define(`a${id}`, id, made), overrideOfA: undefined });
      if (onces.includes("_b")) scope.b = define(`b${id}`, id, made, scope.a);
      for (const test of block.tests) runTest(test, scope);
      for (const child of block.children) runBlock(child, scope);
      end(made);
    }
  }

  const made: Once[] = [];
  const a = define("a0", 0, made);
  runBlock(root, { blocks: [], shared: 0, own: 0, a, b: define("b0", 0, made, a) });
  end(made);
  return trace;
}

/** Gives each block an id of its own. */
function numbered(root: Block, next = { id: 1 }): Block {
  return { ...root, id: next.id++, children: root.children.map((child) => numbered(child, next)) };
}

test("a run notes what the interpreter notes, in the same order", () =>
  checkAsync(
    fc.asyncProperty(block(2), async (tree) => {
      const root = numbered(tree);
      expect(await traceOf(`${FILE}\n${print(root)}`)).toEqual(interpret(root));
    }),
    120,
  ));
