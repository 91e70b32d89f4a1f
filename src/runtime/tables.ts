// The rows of a `when` with `of`, and their titles.
import { asIdentifier, cutTitle, numberName, type TitleStyle } from "../language/titles";
import { MAX_TESTS } from "../language/vocabulary";
import { isIterable, itemsOf } from "../matchers/iteration";
import { Misuse } from "../matchers/outcome";
import { show } from "../matchers/print";
import { isThenable } from "../matchers/work";

/** Makes one row afresh. */
export type Row = () => unknown;

/** Makes an error that points at the table. */
type Refuse = (message: string) => Error;

/** A binding in the title of a table: its text, or a name with its row's value. */
type TitlePart = string | [name: string, value: unknown];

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

/** The bindings of one row, as its title shows them. */
export function rowText(parts: TitlePart[], style: TitleStyle = "source"): string {
  const text = (part: TitlePart): string => {
    if (typeof part === "string") return part;
    const [name, value] = part;
    if (style === "source") return `${name} = ${show(value)}`;
    return `${asIdentifier(name)}_is_${typeof value === "number" ? numberName(value) : asIdentifier(show(value)) || "empty"}`;
  };
  return cutTitle(parts.map(text).join(style === "source" ? ", " : "_"), style);
}
