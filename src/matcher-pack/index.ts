// `lets-expect/matchers`: listed in `setupFilesAfterEnv`, it adds what Jest lacks to plain `expect`.
import type { MatcherContext } from "expect";
import {
  be_between,
  be_err,
  be_err_and,
  be_none,
  be_ok,
  be_ok_and,
  be_some,
  be_some_and,
  equal,
  match_pattern,
} from "../matchers";
import { apply } from "../matchers/assertion";
import { getExpect } from "../matchers/jest-tools";
import { not } from "../matchers/negation";
import { Misuse, type Outcome } from "../matchers/outcome";
import { renderOutcome, requireVerdict } from "../matchers/render";
import { perform } from "../matchers/work";
import { judgeChange } from "./to-change";
import type { LetsExpectMatchers } from "./types";

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type -- Jest's types are extended so */
declare global {
  namespace jest {
    interface Matchers<R, T = {}> extends LetsExpectMatchers<R, T> {}
  }
}

declare module "expect" {
  interface Matchers<R extends void | Promise<void>, T = unknown> extends LetsExpectMatchers<R, T> {}
}
/* eslint-enable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type */

interface MatcherResult {
  pass: boolean;
  message(): string;
}

type BuiltIn = (value: never) => unknown;
type Judge = (received: unknown, values: never[], isNot: boolean) => Outcome | Promise<Outcome>;
type Matcher = (
  this: MatcherContext,
  received: unknown,
  ...values: unknown[]
) => MatcherResult | Promise<MatcherResult>;

/** `judge` is told of `.not`, and passes if the matcher as written holds. */
function matcher(name: string, judge: Judge): Matcher {
  return function run(received, ...values) {
    const isNot = this.isNot === true;
    const hint = (): string =>
      this.utils.matcherHint(name, undefined, values.length > 0 ? "expected" : "", { isNot, promise: this.promise });
    const result = (outcome: Outcome): MatcherResult => {
      // Thrown, since `.not` would turn a returned failure into a pass.
      requireVerdict(outcome);
      return { pass: (outcome.status === "pass") !== isNot, message: () => `${hint()}\n\n${renderOutcome(outcome)}` };
    };
    try {
      const outcome = judge(received, values as never[], isNot);
      return outcome instanceof Promise ? outcome.then(result) : result(outcome);
    } catch (error) {
      // The code frame has to show the user's line, not ours.
      if (error instanceof Misuse) Error.captureStackTrace(error, run);
      throw error;
    }
  };
}

function applying(make: (...values: never[]) => BuiltIn): Judge {
  return (value, values, isNot) => perform(apply(isNot ? not(make(...values)) : make(...values), { value }));
}

function variant(alone: BuiltIn, withPayload: typeof be_ok_and): Judge {
  return applying((...values: unknown[]) => (values.length > 0 ? withPayload(equal(values[0])) : alone));
}

const JUDGES: Record<keyof LetsExpectMatchers<void, unknown>, Judge> = {
  toBeOk: variant(be_ok, be_ok_and),
  toBeErr: variant(be_err, be_err_and),
  toBeSome: variant(be_some, be_some_and),
  toBeNone: applying(() => be_none),
  toMatchPattern: applying(match_pattern),
  toBeBetween: applying(be_between),
  toChange: (action, [reading, parts], isNot) => judgeChange(action, reading, parts ?? {}, isNot),
};

getExpect().extend(Object.fromEntries(Object.entries(JUDGES).map(([name, judge]) => [name, matcher(name, judge)])));
