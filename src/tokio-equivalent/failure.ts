import { types } from "node:util";
import { placeOf, pointedAt } from "../language/place";
import { ALREADY_REPORTED } from "../language/test-scope";
import { show } from "./arguments";

export function describeThrown(thrown: unknown): string {
  return types.isNativeError(thrown) ? thrown.message : show(thrown);
}

/** What Jest's `expect` throws, and what `node:assert` and Chai do. */
export function isFailedAssertion(thrown: unknown): boolean {
  const { matcherResult, name, constructor } = Object(thrown) as Partial<Error> & { matcherResult?: unknown };
  return matcherResult !== undefined || name === "AssertionError" || constructor?.name === "JestAssertionError";
}

/** What a task threw. It fails the test unless the test handles it. */
export class TaskFailure {
  private state: "unjoined" | "unread" | "handled" = "unjoined";
  private floating: Promise<never> | undefined;

  constructor(
    private readonly thrown: unknown,
    private readonly task: { origin: Error; hasScope: boolean; isStrict: boolean },
  ) {}

  get isHandled(): boolean {
    return this.state === "handled" || ALREADY_REPORTED in Object(this.thrown);
  }

  /** Undefined once it is handled. */
  get error(): Error | undefined {
    if (this.isHandled) return undefined;
    const [headline, advice] = this.words();
    const place = placeOf(this.task.origin);
    const lines = [
      `${headline}: ${describeThrown(this.thrown)}`,
      ...(place ? [`It was started at ${place}`] : []),
      advice,
    ];
    return pointedAt(new Error(lines.join("\n")), this.thrown, this.task.origin);
  }

  /** Its handle was awaited. That is enough, except for a failed assertion and under `strict`. */
  joined(): void {
    if (!this.task.isStrict && !isFailedAssertion(this.thrown)) return this.handled();
    this.state = "unread";
    this.float();
  }

  handled(): void {
    this.state = "handled";
    this.float();
  }

  /** Call it once the joiners have heard of it. */
  announced(): void {
    if (this.state === "unjoined") this.float();
  }

  /** With no scope to report it, it is a floating rejection, which Jest forgives if it is handled in time. */
  private float(): void {
    if (this.task.hasScope) return;
    this.floating?.catch(() => {});
    const { error } = this;
    this.floating = error && Promise.reject(error);
  }

  private words(): [headline: string, advice: string] {
    const check = "If it is meant to throw, check its result, as in `expect(await handle) to be_err`.";
    const isAssertion = isFailedAssertion(this.thrown);
    if (this.state === "unjoined") {
      const isJoiningEnough = !isAssertion && !this.task.isStrict;
      return [
        "A task threw and was never awaited",
        isJoiningEnough ? "If it is meant to throw, await its handle." : check,
      ];
    }
    const what = isAssertion ? "An assertion failed inside a task" : "A task threw";
    return [`${what}, and nothing read the \`Err\` that awaiting it gave`, check];
  }
}
