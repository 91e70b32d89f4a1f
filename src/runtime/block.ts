// The file and each `describe` in it, as generated code declares them.
import { SiblingTitles, type TitleStyle } from "../language/titles";
import { MAX_TESTS } from "../language/vocabulary";
import type { Location } from "../matchers/outcome";
import { perform } from "../matchers/work";
import { type Body, Lifetime, type TestOptions } from "./lifetime";
import type { EnclosingBlock } from "./report";
import { Run } from "./run";
import { framesAt, framesOf } from "./stack";
import { combinationsOf, type Row, rowsOf, tooManyTests } from "./tables";

interface File {
  path?: string;
  testCount: number;
  unfinished?: Lifetime;
}

export class Block implements EnclosingBlock {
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
  test(body: Body, place?: Location, options: TestOptions = {}): () => void | Promise<void> {
    const { file } = this;
    if (++file.testCount > MAX_TESTS) throw this.error(tooManyTests(), place);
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
