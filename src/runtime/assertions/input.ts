// The value that a check is given, and what becomes of the check where there is none.
import { types } from "node:util";
import { isStrict } from "../../language/strict";
import { isUnfinished, neverGotValue, unfinishedSubject } from "../../matchers/assertion";
import { rewound } from "../../matchers/iteration";
import { type Judging, Misuse, type Outcome, type Reading, verdict } from "../../matchers/outcome";
import { explainAbsence, Path } from "../../matchers/path";
import { showError } from "../../matchers/print";
import type { Work } from "../../matchers/work";
import { type Check, type CheckOf, type Checks, flatten, isAboutPanic } from "../claims";
import { type Context, read, readNow, type Thunk } from "../read";

export type Input = Reading & {
  /** An absent property has no value, and this says why. */
  absence?: () => string;
  /** The path went on from the absent property, so not even `be_none` holds. */
  isBroken?: boolean;
  /** It was only named, and did not come from a call. */
  isNamed?: boolean;
};

/** What a check that holds others needs of the evaluation that it is part of. */
export interface Judge extends Context {
  /** An assertion is being tried on a decoy, of which no snapshot may be taken. */
  isProbing: boolean;
  /** Never throws. */
  judge(checks: Checks, input: Input): Judging;
}

type Have = CheckOf<"have">;

/** An input at once, unless reading it awaits. */
export type Fetching = Input | Work<Input>;

export const isInput = (fetching: Fetching): fetching is Input => !("next" in fetching);

export function readInput<Parameters extends unknown[]>(code: Thunk<Parameters>, ...parameters: Parameters): Fetching {
  if (typeof code !== "function") return awaitInput(code, parameters);
  const input: Input = readNow(code, ...parameters);
  if (code.naming) input.isNamed = true;
  return input;
}

function* awaitInput<Parameters extends unknown[]>(code: Thunk<Parameters>, parameters: Parameters): Work<Input> {
  return { ...(yield* read(code, ...parameters)), isNamed: code.naming !== undefined };
}

export function* fetched(fetching: Fetching): Work<Input> {
  return isInput(fetching) ? fetching : yield* fetching;
}

export function readPath({ path: code, awaitsResult }: Have, value: unknown, context: Context): Fetching {
  const path = new Path(rewound(value));
  if (awaitsResult || "awaiting" in code) return awaitPath(path, code, awaitsResult, context);
  return endOf(path, Array.isArray(code) ? readNow(follow, path, code) : readNow(code, path, context));
}

function* awaitPath(path: Path, code: Have["path"], awaitsResult: boolean, context: Context): Work<Input> {
  const input = endOf(path, Array.isArray(code) ? readNow(follow, path, code) : yield* read(code, path, context));
  if (input.threw || input.absence || !awaitsResult) return input;
  return yield* read({ awaiting: async (): Promise<[unknown]> => [await path.value] });
}

function follow(path: Path, keys: string[]): void {
  for (const key of keys) path.get(key);
}

function endOf({ value, absent, isNamed }: Path, followed: Reading): Input {
  const reading = followed.threw ? followed : { value, isNamed };
  if (!absent || (followed.threw && followed.error instanceof Misuse)) return reading;
  return { ...reading, absence: () => explainAbsence(absent), isBroken: !absent.isLast };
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

/** Whether a throw leaves these checks nothing to say. Misuse is theirs to report. */
export function leavesNothingToJudge({ error }: { error: unknown }, checks: Check[]): boolean {
  return !(error instanceof Misuse) && !checks.some(isAboutPanic);
}

export function subjectThrew(error: unknown): Outcome {
  return { status: "error", thrown: { error }, explain: () => `The subject threw ${showError(error)}` };
}

/** Under `strict`, `have(load()) not_change(size)` may not pass because `load()` threw before it did anything. */
export function unseenThrow(input: Input, inner: Checks): Outcome | undefined {
  if (!input.threw || !isStrict()) return undefined;
  const checks = flatten(inner);
  const ignoresValue = checks.every(({ kind }) => kind === "make" || kind === "change" || kind === "not_change");
  return ignoresValue && leavesNothingToJudge(input, checks) ? neverGotValue(input.error) : undefined;
}
