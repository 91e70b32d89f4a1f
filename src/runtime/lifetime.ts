// Takes a test from its start to its report, through the clean-up that has to run whatever happens.
// A test stays synchronous, and makes no promise or generator, unless one of its stages waits.
import { setStrict } from "../language/strict";
import { type ClockMode, scopeHost, type TestScope } from "../language/test-scope";
import { getExpect } from "../matchers/jest-tools";
import type { Location } from "../matchers/outcome";
import { realTurn } from "../matchers/promises";
import { isThenable } from "../matchers/work";
import { stopWaiting } from "./assertions/judge";
import type { Once } from "./once";
import type { Run } from "./run";
import { type Stage, threw } from "./stage";
import { Stop } from "./story";

export type Body = (run: Run) => unknown;

export interface TestOptions {
  clock?: ClockMode & { mode: string; place?: Location };
  /** It is marked `failing`. */
  failing?: boolean;
  strict?: boolean;
  /** The `once` values that it needs, in the order of making. */
  once?: Once[];
}

/** What the test does next. The states come in this order, and a timeout skips ahead to "clean up". */
type State = "make once values" | "run body" | "end body" | "clean up" | "close scope" | "report" | "ended";

/** A promise only if there is something to wait for. */
type Pending = void | Promise<void>;

export class Lifetime {
  private state: State = "make once values";
  /** How often Jest's time limit has come. Each time, an `afterEach` takes the test over from whoever waited. */
  private timeouts = 0;
  private madeCount = 0;
  private scope: TestScope | undefined;
  /** Absent while the body runs, which tells `run` of its own stages. */
  private stage: Stage | undefined;

  constructor(
    private readonly run: Run,
    private readonly body: Body,
    private readonly options: TestOptions,
  ) {}

  start(): Pending {
    setStrict(this.options.strict === true);
    return this.proceed();
  }

  /** Gives up the stage that still waits, if one does, and goes on with the clean-up. */
  afterTimeout(): Pending {
    if (this.state === "ended") return;
    const { run } = this;
    this.timeouts += 1;
    run.isOver = true;
    stopWaiting(run, true);
    if (this.state !== "report") {
      const stage = this.stage ?? run.stage;
      run.report.addMessage(`Time ran out while waiting for ${stage.name}.`, { place: stage.place });
    }
    run.currentStory?.end();
    this.state = "clean up";
    return this.proceed();
  }

  private proceed(): Pending {
    const { timeouts } = this;
    while (this.state !== "ended") {
      const pending = this.step();
      if (pending) return pending.then(() => (timeouts === this.timeouts ? this.proceed() : undefined));
    }
  }

  private step(): Pending {
    const { run, body } = this;
    switch (this.state) {
      case "make once values": {
        const once = this.options.once?.[this.madeCount++];
        if (run.report.hasFailed) this.state = "report";
        else if (once) return this.runStage(() => once.make(), once);
        else this.state = this.openScope() ? "run body" : "report";
        return;
      }
      case "run body":
        this.state = "end body";
        return this.runStage(() => body(run), undefined);
      case "end body":
        this.state = "clean up";
        run.isOver = true;
        stopWaiting(run, false);
        run.currentStory?.end();
        // A failed step rejects its callback's promise, and Jest has to hear of that while this test still runs.
        return run.currentStory?.hasCallbacks && run.report.hasFailed ? realTurn() : undefined;
      case "clean up": {
        const cleanUp = run.cleanUps.pop();
        if (cleanUp) return this.runStage(cleanUp.run, cleanUp);
        this.state = "close scope";
        return;
      }
      case "close scope":
        this.state = "report";
        return this.closeScope();
      case "report":
        this.state = "ended";
        setStrict(undefined);
        return run.report.hasFailed ? this.throwFailures() : undefined;
      case "ended":
        return;
    }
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

  private closeScope(): Pending {
    const { scope } = this;
    this.scope = undefined;
    return scope?.close().then((errors) => {
      for (const error of errors) this.run.report.addBreakage("When the test ended", error, {});
    });
  }

  /** Never throws or rejects. */
  private runStage(work: () => unknown, stage: Stage | undefined): Pending {
    const { run, scope, timeouts } = this;
    this.stage = stage;
    let isGivenUp = false;
    const blame = (error: unknown): void => {
      if (error instanceof Stop || isGivenUp || timeouts !== this.timeouts) return;
      const culprit = stage ?? run.stage;
      run.report.addBreakage(threw(culprit), error, culprit);
    };
    const attempt = (): Pending => {
      try {
        const result = work();
        if (isThenable(result)) return Promise.resolve(result).then(() => {}, blame);
      } catch (error) {
        blame(error);
      }
    };
    if (!scope) return attempt();
    return scope.run(attempt).catch((error: unknown) => {
      isGivenUp = true;
      const { name, place } = stage ?? run.stage;
      run.report.addBreakage(`While waiting for ${name}`, error, { place });
    });
  }

  /** Jest prints each of `suppressedErrors` with its own code frame, and `failing` does not excuse them. */
  private throwFailures(): void {
    const { report } = this.run;
    const { failing, strict = false } = this.options;
    const { suppressedErrors } = getExpect().getState();
    if (!failing) {
      const [first, ...rest] = report.errors();
      suppressedErrors.push(...rest);
      throw first;
    }
    const unexcused = report.unexcusedErrors(strict);
    suppressedErrors.push(...unexcused);
    // To Jest, a timeout is already the failure that `failing` asks for.
    if (this.timeouts === 0) throw unexcused[0] ?? report.errors()[0];
  }
}
