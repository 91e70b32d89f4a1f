// The `once` values of one block: each is made for the first test that needs it, and lasts until the block's last test.
import type { Location } from "../matchers/outcome";
import { disposalOf } from "./disposal";
import { describeThrow } from "./report";
import { framesFor, printable } from "./stack";
import { type CleanUp, type Stage, threw } from "./stage";

/** Gives the value of each name that the definition binds. */
export type MakeOnce = () => unknown[] | Promise<unknown[]>;

export type OnceKeyword = "using" | "await using";

export class Once implements Stage {
  readonly name: string;
  /** What generated code reads, once it is made. */
  values: unknown[] = [];
  private attempt: Promise<CleanUp | undefined> | undefined;

  constructor(
    private readonly block: OnceValues,
    private readonly names: string,
    private readonly code: MakeOnce,
    private readonly keyword: OnceKeyword | undefined,
    readonly place: Location | undefined,
  ) {
    this.name = `the \`once\` value \`${names}\``;
  }

  /** Every test and every retry gets the same attempt. */
  make(): Promise<unknown> {
    if (this.attempt) return this.attempt;
    this.attempt = this.start();
    if (this.keyword) this.block.resources.push(this.attempt);
    this.block.started.push(this);
    return this.attempt;
  }

  forget(): void {
    this.attempt = undefined;
  }

  private async start(): Promise<CleanUp | undefined> {
    // Called as a method, it would have our names in the user's stack frame.
    const { code } = this;
    this.values = await code();
    return this.keyword && disposalOf(this.names, this.values[0], this.keyword === "await using", this.place);
  }
}

export class OnceValues {
  readonly started: Once[] = [];
  /** In the order of making. One may still be on its way, if every test that waited for it ran out of time. */
  readonly resources: Promise<CleanUp | undefined>[] = [];

  constructor(private readonly specPath: string | undefined) {}

  /** Each resource has an `afterAll` of its own, so one that throws or hangs does not keep the others open. */
  async disposeOfLast(): Promise<void> {
    // Jest may run a whole block again.
    for (const once of this.started.splice(0)) once.forget();
    const disposal = await this.resources.pop()?.catch(() => undefined);
    if (!disposal) return;
    try {
      await disposal.run();
    } catch (error) {
      throw printable(describeThrow(threw(disposal), error), framesFor(error, disposal.place, this.specPath), error);
    }
  }
}
