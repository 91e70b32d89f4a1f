import { setImmediate } from "node:timers";
import { peekIsSettled } from "../language/promise-state";
import { isStrict } from "../language/strict";
import { scopeHost } from "../language/test-scope";
import { type Assertion, assertion, type AssertionResult } from "./assertion";
import { misuse, type Outcome, verdict } from "./outcome";
import { show } from "./print";
import { isThenable, type Work } from "./work";

// Taken now, since fake timers may later replace the module's export.
const realSetImmediate = setImmediate;

/** One real turn of the event loop, in which a paused clock does not move. */
export function realTurn(): Promise<void> {
  const turn = new Promise<void>((resolve) => realSetImmediate(resolve));
  return scopeHost()?.current?.hold(turn) ?? turn;
}

function readiness(wanted: "pending" | "ready"): Assertion<PromiseLike<unknown>, Promise<AssertionResult>> {
  return assertion({
    acceptsPromise: true,
    *judge(value): Work<Outcome> {
      if (!isThenable(value))
        return misuse(`\`be_${wanted}\` needs a promise or a task, but got ${show(value)}. Leave out any \`await\`.`);
      let isSettled = false;
      const settle = (): boolean => (isSettled = true);
      // Awaiting a task would join it, and a task that threw unjoined has to fail its test. Under `strict`, so has
      // a promise that rejects and is only looked at.
      const isFinished =
        "isFinished" in value && typeof value.isFinished === "function" ? value.isFinished.bind(value) : undefined;
      const peek =
        isFinished ?? (isStrict() && peekIsSettled(value) !== undefined ? () => peekIsSettled(value) : undefined);
      if (!peek) value.then(settle, settle);
      yield realTurn();
      const actual = (peek?.() ?? isSettled) ? "ready" : "pending";
      return verdict(
        actual === wanted,
        () => `Expected it ${actual === wanted ? "not " : ""}to be ${wanted}, but it was ${actual}`,
      );
    },
  });
}

/** Holds of a promise or a task that has not settled once microtasks have drained. It moves no time. */
export const be_pending = readiness("pending");

/** Holds of a promise or a task that has settled once microtasks have drained. It moves no time. */
export const be_ready = readiness("ready");
