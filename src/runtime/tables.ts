// The rows of a `when` with `of`.
import { MAX_TESTS } from "../language/vocabulary";
import { isIterable, itemsOf } from "../matchers/iteration";
import { Misuse } from "../matchers/outcome";
import { show } from "../matchers/print";
import { isThenable } from "../matchers/work";

/** Makes one row afresh. */
export type Row = () => unknown;

/** Makes an error that points at the table. */
type Refuse = (message: string) => Error;

// A function, since the first use of a locale costs a process some 20 ms.
export const tooManyTests = (): string =>
  `This spec has more than ${MAX_TESTS.toLocaleString("en-US")} tests. Give its tables fewer rows, or split it.`;

/** The rows of anything but an array literal, read once. */
export function rowsOf(iterable: unknown, refuse: Refuse): Row[] {
  if (!isIterable(iterable)) {
    const fix = isThenable(iterable) ? "A table can't wait for a Promise." : "For an object, use `Object.entries`.";
    throw refuse(`A table needs an array or another iterable, but got ${show(iterable)}. ${fix}`);
  }
  try {
    return itemsOf(iterable, MAX_TESTS).map((row) => () => row);
  } catch (error) {
    throw error instanceof Misuse ? refuse(tooManyTests()) : error;
  }
}

/** Every combination of one row from each table. */
export function combinationsOf(tables: Row[][], refuse: Refuse): Row[][] {
  const count = tables.reduce((product, rows) => product * rows.length, 1);
  if (count === 0) throw refuse("This table has no rows, so its tests would never run. Add a row.");
  if (count > MAX_TESTS) throw refuse(tooManyTests());
  return tables.reduce<Row[][]>((found, rows) => found.flatMap((some) => rows.map((row) => [...some, row])), [[]]);
}

/** Under `strict`: gives the row if it has each name of its pattern. `paths` has the keys that lead to each. */
export function wholeRow(row: unknown, paths: [name: string, ...keys: (string | number)[]][]): unknown {
  for (const [name, ...keys] of paths) {
    if (!lacks(row, keys)) continue;
    throw new Misuse(
      `The row ${show(row)} has nothing for \`${name}\`. Add it to the row, or give it a default: \`${name} = undefined\`.`,
    );
  }
  return row;
}

function lacks(value: unknown, [key, ...rest]: (string | number)[]): boolean {
  if (key === undefined || value === undefined || value === null) return false;
  // Reading any other iterable would use it up.
  if (typeof key === "number" && !Array.isArray(value) && typeof value !== "string") return false;
  const holder: Record<string | number, unknown> = Object(value);
  return !(key in holder) || (rest.length > 0 && lacks(holder[key], rest));
}
