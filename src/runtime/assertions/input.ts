// The value that a check is given, and what becomes of the check where there is none.
import { types } from "node:util";
import { isUnfinished, neverGotValue, unfinishedSubject } from "../../matchers/assertion";
import { rewound } from "../../matchers/iteration";
import { Misuse, type Outcome, type Reading, verdict } from "../../matchers/outcome";
import { explainAbsence, Path } from "../../matchers/path";
import type { Work } from "../../matchers/work";
import type { Check } from "../claims";
import { type Context, read, type Thunk } from "../read";

export type Input = Reading & {
  /** An absent property has no value, and this says why. */
  absence?: () => string;
  /** The path went on from the absent property, so not even `be_none` holds. */
  isBroken?: boolean;
  /** It was only named, and did not come from a call. */
  isNamed?: boolean;
};

export function* readInput<Parameters extends unknown[]>(
  code: Thunk<Parameters>,
  ...parameters: Parameters
): Work<Input> {
  const input: Input = yield* read(code, ...parameters);
  if (code.naming) input.isNamed = true;
  return input;
}

export function* readPath(check: Extract<Check, { kind: "have" }>, value: unknown, context: Context): Work<Input> {
  const path = new Path(rewound(value));
  const followed = yield* read(check.path, path, context);
  const { absent, isNamed } = path;
  if (followed.threw && followed.error instanceof Misuse) return followed;
  const awaiting = async (): Promise<[unknown]> => [await path.value];
  const reading = followed.threw
    ? followed
    : check.awaitsResult
      ? yield* read({ awaiting })
      : { value: path.value, isNamed };
  return absent ? { ...reading, absence: () => explainAbsence(absent), isBroken: !absent.isLast } : reading;
}

/** The outcome of a check that needs a value, where there is none. */
export function withoutValue(input: Input): Outcome | undefined {
  if (input.absence) return verdict(false, input.absence);
  return input.threw ? neverGotValue(input.error) : undefined;
}

/**
 * A check of the subject's effect does not look at the value, so nothing else would notice that its work is unfinished.
 * A `change` shows by itself that a query builder has done something.
 */
export function withoutEffect(input: Input, { kind }: Check): Outcome | undefined {
  if (input.absence) return verdict(false, input.absence);
  if (input.threw || !(kind === "change" ? types.isPromise(input.value) : isUnfinished(input.value))) return undefined;
  return unfinishedSubject(input.value, "The subject");
}

export function brokenPath({ isBroken, absence }: Input): Outcome | undefined {
  return isBroken && absence ? verdict(false, absence) : undefined;
}
