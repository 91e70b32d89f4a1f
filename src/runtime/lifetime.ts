// Takes a test from its start to its report: the task scope, the body, and the clean-up that has to run whatever happens.
import { type ClockMode, scopeHost, type TestScope } from "../language/test-scope";
import { getExpect } from "../matchers/jest-tools";
import type { Location } from "../matchers/outcome";
import { realTurn } from "../matchers/promises";
import { isThenable, type Work } from "../matchers/work";
import type { Run, Stage } from "./run";
import { Stop } from "./story";

export type Body = (run: Run) => unknown;

export interface TestOptions {
  clock?: ClockMode & { mode: string; place?: Location };
  /** It is marked `failing`. */
  failing?: boolean;
}

const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Who takes the test to its end: Jest's `test`, or once its time limit has come, the file's `afterEach`. */
type State = "in time" | "timed out";

export class Lifetime {
  private state: State = "in time";
  private scope: TestScope | undefined;
  private waitingFor: (() => Stage) | undefined;

  constructor(
    private readonly run: Run,
    private readonly options: TestOptions,
  ) {}

  *live(body: Body): Work<void> {
    if (this.openScope()) yield* this.runBody(body);
    yield* this.closeScope("in time");
    if (this.state === "in time") this.throwFailures();
  }

  *afterTimeout(): Work<void> {
    const { run } = this;
    this.state = "timed out";
    run.isOver = true;
    const stage = this.waitingFor?.();
    if (stage) run.report.addMessage(`Time ran out while waiting for ${stage.name}.`, stage);
    run.currentStory?.end();
    yield* this.cleanUp("timed out");
    yield* this.closeScope("timed out");
    // To Jest, the timeout is the failure that `failing` asks for.
    if (!this.options.failing) this.throwFailures();
  }

  /** All that a hook can wrap: variables, hooks, subject, assertions and clean-up. It never throws. */
  private *runBody(body: Body): Work<void> {
    const { run } = this;
    yield* this.runStage(
      () => body(run),
      () => run.stage,
    );
    if (this.state === "timed out") return;
    run.isOver = true;
    run.currentStory?.end();
    // A failed step rejects its callback's promise, and Jest has to hear of that while this test still runs.
    if (run.currentStory?.hasCallbacks && run.report.hasFailed) yield realTurn();
    yield* this.cleanUp("in time");
  }

  private openScope(): boolean {
    const { clock } = this.options;
    if (!clock) return true;
    const host = scopeHost();
    try {
      this.scope = host?.open(clock);
      if (host) return true;
      const name = `lets-expect/environment${"document" in globalThis ? "/jsdom" : ""}`;
      throw new Error(
        `\`${clock.mode}\` needs the lets-expect environment. Add this line at the top of the file:\n\n` +
          `  /** @jest-environment ${name} */\n\nor set \`testEnvironment: "${name}"\` in Jest's configuration.`,
      );
    } catch (error) {
      this.run.report.addMessage((error as Error).message, { place: clock.place, isMisuse: true });
      return false;
    }
  }

  private *runStage(work: () => unknown, stage: () => Stage): Work<void> {
    const { scope, state } = this;
    let isGivenUp = false;
    const blame = (error: unknown): void => {
      if (error instanceof Stop || isGivenUp || state !== this.state) return;
      const { name, place } = stage();
      this.run.report.addThrow(`${capitalized(name)} threw`, error, place);
    };
    const attempt = (): void | PromiseLike<void> => {
      try {
        const result = work();
        if (isThenable(result)) return result.then(() => {}, blame);
      } catch (error) {
        blame(error);
      }
    };
    this.waitingFor = stage;
    try {
      const pending = scope ? scope.run(attempt) : attempt();
      if (pending) yield pending;
    } catch (error) {
      isGivenUp = true;
      const { name, place } = stage();
      this.run.report.addThrow(`While waiting for ${name}`, error, place);
    }
  }

  /** Stops as soon as the test has left `state`. */
  private *cleanUp(state: State): Work<void> {
    while (this.state === state) {
      const cleanUp = this.run.cleanUps.pop();
      if (!cleanUp) break;
      yield* this.runStage(cleanUp.run, () => cleanUp);
    }
  }

  private *closeScope(state: State): Work<void> {
    const { scope } = this;
    if (!scope || this.state !== state) return;
    this.scope = this.waitingFor = undefined;
    for (const error of (yield scope.close()) as Error[]) this.run.report.addThrow("When the test ended", error);
  }

  /** Jest prints each of `suppressedErrors` with its own code frame, and `failing` does not excuse them. */
  private throwFailures(): void {
    if (!this.run.report.hasFailed) return;
    const [first, ...rest] = this.run.report.failures();
    const { suppressedErrors } = getExpect().getState();
    if (!this.options.failing) suppressedErrors.push(...rest.map(({ error }) => error));
    else if (first?.isMisuse) suppressedErrors.push(first.error);
    throw first?.error;
  }
}
