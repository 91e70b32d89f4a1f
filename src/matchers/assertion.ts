// What an assertion is, and how any function is applied as one.
import { types } from "node:util";
import type { Result } from "../language/result";
import { isStrict } from "../language/strict";
import { watchForAwait } from "./await-watch";
import { isOutcome, type Judging, Misuse, misuse, type Outcome, type Reading, verdict } from "./outcome";
import { cut, received, show, showError } from "./print";
import { isError, isInstance, isObject } from "./realm";
import { renderOutcome, requireVerdict } from "./render";
import { asResult, Err, Ok } from "./variants";
import { isThenable, noting, perform, type Work } from "./work";

/** Why a custom assertion does not hold. */
export class AssertionError extends Error {
  readonly lines: readonly string[];

  constructor(lines: string | readonly string[]) {
    const list = typeof lines === "string" ? [lines] : lines;
    super(list.join("\n"));
    this.name = "AssertionError";
    this.lines = list;
  }
}

/** What a custom assertion returns: `Ok()`, `Err(new AssertionError(lines))` or `Err("message")`. */
export type AssertionResult = Result<void, AssertionError | string>;

/** A built-in assertion. A helper module may call it with a value. */
export type Assertion<T = unknown, Returned = AssertionResult> = (value: T) => Returned;

/** Any function that can stand as an assertion. */
export type AnyAssertion<T = never> = (value: T) => AssertionResult | boolean | PromiseLike<AssertionResult | boolean>;

export interface Rule {
  judge(value: unknown): Judging;
  /** For the few that are about a throw. */
  judgeThrow?(error: unknown): Outcome;
  acceptsPromise?: boolean;
  /** It has to see an iterator itself, and no stand-in. */
  isAboutIdentity?: boolean;
  /** It may hold of a property that does not exist. */
  assertsAbsence?: boolean;
  /** As `assertsAbsence`, of its negation. */
  deniesAbsence?: boolean;
  /** It is about a primitive or a throw, so a function that is only named was meant to be called. */
  wantsResultOfCall?: boolean;
  /** It writes or counts a snapshot, and so must not be applied twice. */
  isSnapshot?: boolean;
}

const RULE = Symbol.for("lets-expect.rule");
const FACTORY = Symbol.for("lets-expect.factory");

type Custom = (...values: unknown[]) => unknown;
type Marked = { [RULE]?: Rule; [FACTORY]?: string };

export const ruleOf = (value: unknown): Rule | undefined =>
  typeof value === "function" ? (value as Marked)[RULE] : undefined;

/** The name of a built-in that has yet to be given its arguments. */
export const factoryName = (value: unknown): string | undefined =>
  typeof value === "function" ? (value as Marked)[FACTORY] : undefined;

export function assertion<T = unknown, Returned = AssertionResult>(rule: Rule): Assertion<T, Returned> {
  const call = (...values: unknown[]): unknown => {
    if (values.length === 0) throw new Misuse("This assertion takes no argument: leave out the `()`.");
    const outcome = perform(apply(call, { value: values[0] }));
    return outcome instanceof Promise ? outcome.then(toResult) : toResult(outcome);
  };
  (call as Marked)[RULE] = rule;
  return call as Assertion<T, Returned>;
}

function toResult(outcome: Outcome): AssertionResult {
  requireVerdict(outcome);
  return outcome.status === "pass" ? Ok() : Err(new AssertionError(renderOutcome(outcome).split("\n")));
}

/** A built-in that takes from `least` to `most` arguments, none of them a promise. */
export function factory<Make extends (...values: never[]) => unknown>(
  name: string,
  make: Make,
  least = 1,
  most = least,
): Make {
  const checked = (...values: never[]): unknown => {
    if (values.length < least || values.length > most) {
      const wanted = least === most ? `${least} argument${least === 1 ? "" : "s"}` : `${least} or ${most} arguments`;
      throw new Misuse(`\`${name}\` takes ${wanted}, but got ${values.length}.`);
    }
    for (const value of values)
      if (isThenable(value)) throw new Misuse(needsAwait(value, `The argument of \`${name}\``));
    return make(...values);
  };
  (checked as Marked)[FACTORY] = name;
  return Object.defineProperty(checked, "name", { value: name }) as Make;
}

/** The message for a forgotten `await`. It is the failure, so the promise's own rejection is not reported beside it. */
export function needsAwait(promise: unknown, what: string): string {
  if (types.isPromise(promise)) promise.catch(() => {});
  return `${what} is a Promise, which is never awaited for you: add \`await\`.`;
}

/** Work that nothing has waited for. Under `strict` that includes a query builder, which runs only once it is awaited. */
export function isUnfinished(value: unknown): value is PromiseLike<unknown> {
  return isThenable(value) && (types.isPromise(value) || isStrict());
}

export function unfinishedSubject(value: unknown, what: string): Outcome {
  return misuse(`${needsAwait(value, what)} To start it without waiting, write \`void\`.`);
}

/** Applies a built-in or a custom assertion. It never throws. */
export function* apply(candidate: unknown, reading: Reading): Work<Outcome> {
  return yield* asWork(startApplying(candidate, reading));
}

/** As `apply`, but most built-ins give their outcome at once. */
export function startApplying(candidate: unknown, reading: Reading): Judging {
  const rule = ruleOf(candidate);
  const value = reading.threw ? reading : reading.value;
  try {
    if (reading.threw) return rule?.judgeThrow?.(reading.error) ?? neverGotValue(reading.error);
    if (rule && !rule.acceptsPromise && isThenable(value)) return misuse(needsAwait(value, "The value"));
    const judged = rule ? rule.judge(value) : applyCustom(candidate, [value]);
    return isOutcome(judged) ? noteNothing(judged, value) : finishApplying(judged, value);
  } catch (error) {
    return noteNothing(outcomeOfThrow(error), value);
  }
}

function* finishApplying(work: Work<Outcome>, value: unknown): Work<Outcome> {
  return noteNothing(yield* catching(work), value);
}

export function* catching(work: Work<Outcome>): Work<Outcome> {
  try {
    return yield* work;
  } catch (error) {
    return outcomeOfThrow(error);
  }
}

function noteNothing(outcome: Outcome, value: unknown): Outcome {
  if (outcome.status === "misuse" && (value === null || value === undefined)) outcome.metNothing ??= true;
  return outcome;
}

export function* asWork(judged: Judging): Work<Outcome> {
  return isOutcome(judged) ? judged : yield* judged;
}

export function neverGotValue(error: unknown): Outcome {
  return {
    status: "error",
    thrown: { error },
    explain: () => `There is no value to check, as it threw ${showError(error)}`,
  };
}

export function outcomeOfThrow(error: unknown): Outcome {
  if (error instanceof Misuse) return { ...misuse(error.message), metNothing: error.metNothing };
  // Jest's own `expect`, inside a custom assertion.
  if (isError(error) && "matcherResult" in error && error.matcherResult)
    return verdict(false, () => cut(error.message));
  const metNothing = isInstance(error, TypeError) && /\b(null|undefined)\b/.test((error as Error).message);
  return { status: "error", thrown: { error }, metNothing, explain: () => `It threw ${showError(error)}` };
}

const WHAT_TO_RETURN = 'An assertion returns `Ok()`, `Err("why")` or a boolean';

export function whyNoAssertion(candidate: unknown): string | undefined {
  const name = factoryName(candidate);
  if (name) return `\`${name}\` needs its argument: write \`${name}(...)\`.`;
  if (typeof candidate === "function") return undefined;
  return `${show(candidate)} is no assertion, which is a function of the value. To compare with it, write \`equal(...)\`.`;
}

/** `values` are the value, or the two readings of a change. */
export function* applyCustom(candidate: unknown, values: unknown[]): Work<Outcome> {
  const problem = whyNoAssertion(candidate);
  if (problem) return { ...misuse(problem), metNothing: false };
  const custom = candidate as Custom;
  const [value] = values;
  return yield* values.length === 1 && isUnfinished(value) ? applyToPromise(custom, value) : callCustom(custom, values);
}

/** `user => user.role !== "admin"` holds of any promise. */
function* applyToPromise(custom: Custom, promise: PromiseLike<unknown>): Work<Outcome> {
  let hasWaited = false;
  const stopWatching = types.isPromise(promise) ? watchForAwait(promise, () => (hasWaited = true)) : undefined;
  let outcome: Outcome;
  try {
    const work = callCustom(custom, [promise]);
    outcome = yield* stopWatching ? work : noting(work, () => (hasWaited = true));
  } finally {
    stopWatching?.();
  }
  if (outcome.status !== "pass" || hasWaited || (yield* apply(custom, { value: {} })).status !== "pass") return outcome;
  return misuse(`${needsAwait(promise, "The value")} The assertion never looked at it, and holds of \`{}\` too.`);
}

function* callCustom(custom: Custom, values: unknown[]): Work<Outcome> {
  let returned = custom(...values);
  if (isThenable(returned)) returned = yield returned;
  if (typeof returned === "boolean")
    return verdict(returned, () => `It returned false for ${values.map(received).join(" and ")}`);
  const result = asResult(returned);
  if (result?.name === "Err") return verdict(false, () => reasonOf(result.value));
  if (result && result.value === undefined) return { status: "pass" };
  if (typeof returned === "function")
    return misuse(`${WHAT_TO_RETURN}, but this returned a function. Does it need arguments?`);
  const fix =
    returned === undefined ? " If it checks by throwing, as Jest's `expect` does, end it with `return true`." : "";
  return misuse(`${WHAT_TO_RETURN}, but this returned ${show(returned)}.${fix}`);
}

function reasonOf(error: unknown): string {
  if (typeof error === "string") return cut(error);
  return isObject(error) && typeof error.message === "string" ? cut(error.message) : `It returned Err(${show(error)})`;
}
