// The file and each `describe` in it, as generated code declares them.
import { SiblingTitles, type TitleStyle } from "../language/titles";
import { MAX_TESTS } from "../language/vocabulary";
import type { Location } from "../matchers/outcome";
import { type Body, Lifetime, type TestOptions } from "./lifetime";
import { type MakeOnce, Once, type OnceKeyword, OnceValues } from "./once";
import type { EnclosingBlock } from "./report";
import { Run } from "./run";
import { framesAt, framesOf } from "./stack";
import { combinationsOf, type Row, rowsOf, tooManyTests } from "./tables";

interface File {
  path?: string;
  testCount: number;
  latest?: Lifetime;
}

/** By this `lets-expect run` knows where a test stands. */
const TEST_PLACE = Symbol.for("lets-expect.place");

const NO_OPTIONS: TestOptions = {};

export class Block implements EnclosingBlock {
  private titles: SiblingTitles | undefined;
  private onceValues: OnceValues | undefined;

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
  test(body: Body, place?: Location, options: TestOptions = NO_OPTIONS): () => void | Promise<void> {
    const { file } = this;
    if (++file.testCount > MAX_TESTS) throw this.error(tooManyTests(), place);
    const start = (): void | Promise<void> => (file.latest = new Lifetime(new Run(this, place), body, options)).start();
    (start as { [TEST_PLACE]?: Location })[TEST_PLACE] = place;
    return start;
  }

  /**
   * The function for Jest's `afterEach`: it cleans up after a test that ran out of time. If a clean-up hangs, Jest ends
   * this hook too, and the next such hook goes on. So a file has one more for each clean-up that may wait.
   */
  afterTimeout(): () => void | Promise<void> {
    let served: Lifetime | undefined;
    return () => {
      // After a plain test, the latest is still an earlier test.
      if (served === this.file.latest) return;
      served = this.file.latest;
      return served?.afterTimeout();
    };
  }

  once(names: string, make: MakeOnce, keyword?: OnceKeyword, place?: Location): Once {
    return new Once((this.onceValues ??= new OnceValues(this.specPath)), names, make, keyword, place);
  }

  /** The function for Jest's `afterAll`. A block has one for each `once`. */
  endOnce(): () => Promise<void> | undefined {
    return () => this.onceValues?.disposeOfLast();
  }

  rows(iterable: unknown, place?: Location): Row[] {
    return rowsOf(iterable, (message) => this.error(message, place));
  }

  combinations(tables: Row[][], place?: Location): Row[][] {
    return combinationsOf(tables, (message) => this.error(message, place));
  }

  private error(message: string, place: Location | undefined): Error {
    const error = new Error(message);
    error.stack = `Error: ${message}\n${(place ? framesAt(place, this.specPath) : framesOf(error)).join("\n")}`;
    return error;
  }
}

/** Without `path`, failures point into the running file itself. */
export function spec(path?: string): Block {
  return new Block({ path, testCount: 0 });
}
