// Random nests of variables, tables and shared blocks give what a plain interpreter of the rules gives.
import fc from "fast-check";
import { check, errorsOf, resultsOf } from "./harness";

// A name that starts with `_` may go unread.
const NAMES = ["_a", "_b", "_c", "_d"];

interface Value {
  constant: number;
  reads: string[];
}
interface Definition extends Value {
  name: string;
}
interface Use {
  /** The shared block's parameter, which has the name of a variable, so that they can clash. */
  parameter: string;
  argument: Value;
  lets: Definition[];
}
interface Block {
  binding: Definition;
  table?: { name: string; rows: number[] };
  lets: Definition[];
  use?: Use;
  subject: Value;
  children: Block[];
}

const name = fc.constantFrom(...NAMES);
const value = fc.record({ constant: fc.nat(1e6), reads: fc.array(name, { maxLength: 2 }) });
const definition = fc.record({ name, constant: fc.nat(1e6), reads: fc.array(name, { maxLength: 1 }) });
const lets = fc.uniqueArray(definition, { selector: (each) => each.name, maxLength: 2 });
const optional = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 2 });

function block(depth: number): fc.Arbitrary<Block> {
  return fc
    .record({
      binding: definition,
      table: optional(fc.record({ name, rows: fc.array(fc.nat(99), { minLength: 1, maxLength: 2 }) })),
      lets,
      use: optional(fc.record({ parameter: name, argument: value, lets })),
      subject: value,
      children: depth === 0 ? fc.constant([]) : fc.array(block(depth - 1), { maxLength: 2 }),
    })
    .map(({ binding, table, lets, use, ...rest }) => ({
      ...rest,
      binding,
      table: table?.name === binding.name ? undefined : table,
      lets: lets.filter((each) => each.name !== binding.name && each.name !== table?.name),
      use: use && { ...use, lets: use.lets.filter((each) => each.name !== use.parameter) },
    }));
}

function print(root: Block): string {
  const shared: string[] = [];
  const sum = ({ constant, reads }: Value) => [`note(${constant})`, ...reads].join(" + ");
  const letsOf = (definitions: Definition[]) => definitions.map((each) => `let ${each.name} = ${sum(each)};`).join(" ");
  const text = ({ binding, table, lets, use, subject, children }: Block): string => {
    const id = use && shared.push(`shared s${shared.length + 1}(${use.parameter}) { ${letsOf(use.lets)} }`);
    return `when(${binding.name} = ${sum(binding)}${table ? `, ${table.name} of [${table.rows}]` : ""}) {
      ${letsOf(lets)} ${use ? `include s${id}(${sum(use.argument)})` : ""}
      expect(note("=" + (${sum(subject)}))) to be_some\n${children.map(text).join("\n")}\n}`;
  };
  return `${NAMES.map((each) => `let ${each} = 0;`).join(" ")}\n${text(root)}\n${shared.join("\n")}`;
}

/** A definition in scope, outermost first. A table's row and the file's own variables note nothing. */
type Entry = Definition & { use?: Use; isSilent?: boolean };

class Cycle {}

/** What each test notes: the constant of every definition that it evaluates, and its subject's value. */
function interpret({ binding, table, lets, use, subject, children }: Block, outer: Entry[]): unknown[][] {
  return (table?.rows ?? [0]).flatMap((row) => {
    const included = use ? use.lets.map((each) => ({ ...each, use })) : [];
    const rowEntry = table ? [{ name: table.name, constant: row, reads: [], isSilent: true }] : [];
    const scope: Entry[] = [...outer, ...included, { ...binding }, ...rowEntry, ...lets.map((each) => ({ ...each }))];
    const notes: unknown[] = [];
    const values = new Map<object, number | undefined>();
    const once = (key: object, evaluate: () => number): number => {
      if (values.has(key) && values.get(key) === undefined) throw new Cycle();
      if (!values.has(key)) values.set(key, undefined).set(key, evaluate());
      return values.get(key)!;
    };
    const evaluate = ({ constant, reads }: Value, read: (name: string) => number, isSilent = false) => {
      if (!isSilent) notes.push(constant);
      return reads.reduce((total, each) => total + read(each), constant);
    };
    const innermost = (name: string, among: Entry[]): number => {
      const entry = among.findLast((each) => each.name === name)!;
      const read = (wanted: string): number => {
        const { use } = entry;
        if (use?.parameter !== wanted)
          return innermost(wanted, wanted === name ? scope.slice(0, scope.indexOf(entry)) : scope);
        return once(use, () =>
          evaluate(use.argument, (each) =>
            innermost(
              each,
              scope.filter((other) => other.use !== use),
            ),
          ),
        );
      };
      return once(entry, () => evaluate(entry, read, entry.isSilent));
    };
    notes.push(`=${evaluate(subject, (each) => innermost(each, scope))}`);
    return [notes.sort(), ...children.flatMap((child) => interpret(child, scope))];
  });
}

test("each test evaluates just the definitions that it needs, once, and gets the interpreter's value", () => {
  const outcomes = { values: 0, cycles: 0 };
  const file = NAMES.map((name) => ({ name, constant: 0, reads: [], isSilent: true }));
  check(
    fc.property(block(2), (root) => {
      const text = print(root);
      let wanted: unknown[][];
      try {
        wanted = interpret(root, file);
      } catch (error) {
        if (!(error instanceof Cycle)) throw error;
        outcomes.cycles += 1;
        return void expect(new Set(errorsOf(text).map(({ code }) => code))).toEqual(new Set([2003]));
      }
      outcomes.values += 1;
      expect(resultsOf(text).map(({ notes }) => notes.sort())).toEqual(wanted);
    }),
    300,
  );
  expect(Math.min(outcomes.values, outcomes.cycles)).toBeGreaterThan(10);
});
