// The file and each `describe` in it, as generated code declares them.
import { asIdentifier, cutTitle, numberName, SiblingTitles, type TitleStyle } from "../language/titles";
import { MAX_TESTS } from "../language/vocabulary";
import { isIterable, itemsOf } from "../matchers/iteration";
import { Misuse, type Place } from "../matchers/outcome";
import { show } from "../matchers/print";
import { isThenable, perform } from "../matchers/work";
import { type Body, Lifetime, type TestOptions } from "./lifetime";
import { Run } from "./run";
import { framesAt, framesOf } from "./stack";

/** Makes one row afresh. */
type Row = () => unknown;

/** A binding in the title of a table: its text, or a name with its row's value. */
type TitlePart = string | [name: string, value: unknown];

interface File {
  path?: string;
  testCount: number;
  unfinished?: Lifetime;
}

export class Block {
  private titles: SiblingTitles | undefined;

  constructor(
    private readonly file: File,
    private readonly heading?: string,
    private readonly parent?: Block,
  ) {}

  get specPath(): string | undefined {
    return this.file.path;
  }

  headings(): string[] {
    return this.heading === undefined ? [] : [...(this.parent?.headings() ?? []), this.heading];
  }

  block(heading: string): Block {
    return new Block(this.file, heading, this);
  }

  /** Tells equal titles apart among blocks of which some come from a table. */
  title(title: string, style: TitleStyle = "source"): string {
    return (this.titles ??= new SiblingTitles()).unique(title, style);
  }

  /** The function for Jest's `test`. */
  test(body: Body, place?: Place, options: TestOptions = {}): () => void | Promise<void> {
    const { file } = this;
    if (++file.testCount > MAX_TESTS) throw this.error(tooMany(), place);
    return () => {
      const lifetime = (file.unfinished = new Lifetime(new Run(this, place), options));
      return perform(
        (function* () {
          try {
            yield* lifetime.live(body);
          } finally {
            if (file.unfinished === lifetime) file.unfinished = undefined;
          }
        })(),
      );
    };
  }

  /** The function for Jest's `afterEach`: it cleans up after a test that ran out of time. */
  afterTimeout(): () => void | Promise<void> {
    return () => {
      const { unfinished } = this.file;
      this.file.unfinished = undefined;
      return unfinished && perform(unfinished.afterTimeout());
    };
  }

  /** The rows of anything but an array literal, read once. */
  rows(iterable: unknown, place?: Place): Row[] {
    if (!isIterable(iterable)) {
      const fix = isThenable(iterable) ? "A table can't wait for a Promise." : "For an object, use `Object.entries`.";
      throw this.error(`A table needs an array or another iterable, but got ${show(iterable)}. ${fix}`, place);
    }
    try {
      return itemsOf(iterable, MAX_TESTS).map((row) => () => row);
    } catch (error) {
      throw error instanceof Misuse ? this.error(tooMany(), place) : error;
    }
  }

  /** Every combination of one row from each table. */
  combinations(tables: Row[][], place?: Place): Row[][] {
    const count = tables.reduce((product, rows) => product * rows.length, 1);
    if (count === 0) throw this.error("This table has no rows, so its tests would never run. Add a row.", place);
    if (count > MAX_TESTS) throw this.error(tooMany(), place);
    return tables.reduce<Row[][]>((found, rows) => found.flatMap((some) => rows.map((row) => [...some, row])), [[]]);
  }

  private error(message: string, place: Place | undefined): Error {
    const error = new Error(message);
    error.stack = `Error: ${message}\n${(place ? framesAt(place, this.specPath) : framesOf(error)).join("\n")}`;
    return error;
  }
}

// A function, since the first use of a locale costs a process some 20 ms.
const tooMany = (): string =>
  `This spec has more than ${MAX_TESTS.toLocaleString("en-US")} tests. Give its tables fewer rows, or split it.`;

/** Without `path`, failures point into the running file itself. */
export function spec(path?: string): Block {
  return new Block({ path, testCount: 0 });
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

/** The condition of `skip(...)`. A function or a promise would always skip. */
export function skips(condition: unknown): boolean {
  if (typeof condition !== "function" && !isThenable(condition)) return Boolean(condition);
  const problem = typeof condition === "function" ? "a function. Call it." : "a Promise. It can't wait for one.";
  const error = new Error(`The condition of \`skip\` is ${problem}`);
  Error.captureStackTrace(error, skips);
  throw error;
}
