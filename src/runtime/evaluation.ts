// Evaluates one subject and all that is claimed of it.
import { apply, assertion, neverGotValue, outcomeOfThrow, ruleOf, startApplying } from "../matchers/assertion";
import { quantifying } from "../matchers/collections";
import { rewound, rewoundIfRead } from "../matchers/iteration";
import { unwrapping } from "../matchers/options";
import { chained, Misuse, misuse, type Outcome, type Reading, verdict, worstOf } from "../matchers/outcome";
import { didNotThrow } from "../matchers/panics";
import { showError } from "../matchers/print";
import { decoyOf, refusal, slipOf } from "../matchers/slips";
import { isUncalled, neverCalled } from "../matchers/uncalled";
import type { Work } from "../matchers/work";
import { DEFAULT_LIMIT, limitOf, tryUntilItHolds, type Waiter } from "./assertions/eventually";
import { brokenPath, type Input, readInput, readPath, withoutEffect, withoutValue } from "./assertions/input";
import { requireAssertions } from "./assertions/unapplied";
import { Change } from "./change";
import { type Check, type Checks, flatten, innerOf, isAboutPanic, textOf } from "./claims";
import { type Context, read, type Thunk, valueOf } from "./read";

const VARIANTS = { be_some_and: "Some", be_ok_and: "Ok", be_err_and: "Err" } as const;

type CheckOf<Kind> = Extract<Check, { kind: Kind }>;

export class Evaluation implements Context {
  /** The written assertions, for `expect.assertions`. */
  count = 0;
  private reading: Reading | undefined;
  private changes: Map<Check, Change> | undefined;
  private hasEventually = false;
  /** An assertion is being tried on a decoy, of which no snapshot may be taken. */
  private isProbing = false;

  constructor(
    readonly checks: Check[],
    private readonly waiter: Waiter,
  ) {
    for (const check of checks) this.collect(check);
  }

  get subject(): unknown {
    if (!this.reading)
      throw new Misuse("`subject` has no value yet at the first reading of a change. Name the variable itself.");
    if (this.reading.threw) throw new Misuse("`subject` has no value, as the subject threw.");
    return rewoundIfRead(this.reading.value);
  }

  /** Its one check is an `eventually`, which evaluates the subject for each try. */
  get retriesSubject(): boolean {
    return this.checks.length === 1 && this.checks[0]?.kind === "eventually";
  }

  /** The first readings, the subject, then the second readings. */
  *run(subject: Thunk<[]>): Work<Input> {
    const { changes } = this;
    if (changes) for (const change of changes.values()) yield* change.readBefore();
    const input = (this.reading = yield* readInput(subject));
    if (changes) for (const change of changes.values()) yield* change.readAfter();
    return input;
  }

  retrySubject(subject: Thunk<[]>): Work<Outcome> {
    return this.retry(this.checks[0] as CheckOf<"eventually">, () => this.run(subject), true);
  }

  /** Never throws. */
  *judge(checks: Checks, input: Input): Work<Outcome> {
    if (Array.isArray(checks)) {
      const children: Outcome[] = [];
      for (const check of flatten(checks)) children.push(yield* this.judge(check, input));
      return { status: worstOf(children), children };
    }
    try {
      const judged = this.judgeCheck(checks, input);
      return labelled("status" in judged ? judged : yield* judged, checks);
    } catch (error) {
      return labelled(outcomeOfThrow(error), checks);
    }
  }

  private collect(check: Check): void {
    if (check.kind === "change" || check.kind === "not_change")
      (this.changes ??= new Map()).set(
        check,
        new Change(check, this, (checks, value) => this.judge(checks, { value })),
      );
    this.hasEventually ||= check.kind === "eventually";
    const inner = innerOf(check);
    if (inner) for (const each of flatten(inner)) this.collect(each);
    else this.count += 1;
  }

  private judgeCheck(check: Check, input: Input): Outcome | Work<Outcome> {
    if (input.threw && input.error instanceof Misuse) throw input.error;
    switch (check.kind) {
      case "is":
      case "panics": {
        const { assertion } = check;
        return typeof assertion === "function" ? this.apply(assertion(this), input) : this.applyLater(assertion, input);
      }
      case "panic_with":
        return input.threw && !input.absence
          ? this.judgeThrown(check.inner, input.error)
          : this.apply(NEVER_THREW, input);
      case "have":
        return withoutValue(input) ?? this.judgeRead(check.inner, () => readPath(check, valueOf(input), this), true);
      case "inside":
        return withoutValue(input) ?? this.judgeInside(check, valueOf(input));
      case "make":
        return withoutEffect(input, check) ?? this.judgeRead(check.inner, () => readInput(check.value, this), false);
      case "change":
      case "not_change":
        return withoutEffect(input, check) ?? (this.changes?.get(check) as Change).judge();
      case "eventually":
        return misuse("`eventually` has nothing to read again here. Put a `make(...)` or a `have(...)` before it.");
      case "part":
      case "reading-panic":
        return withoutEffect(input, check) ?? misuse("This belongs directly inside a `change`.");
    }
  }

  private apply(candidate: unknown, input: Input): Outcome | Work<Outcome> {
    const rule = ruleOf(candidate);
    if (input.absence && !rule?.assertsAbsence) return verdict(false, input.absence);
    if (input.threw) return startApplying(candidate, input);
    if (input.isNamed && rule?.wantsResultOfCall && isUncalled(input.value)) throw neverCalled(input.value);
    if (this.isProbing && rule?.isSnapshot) return { status: "pass" };
    return startApplying(candidate, rule?.isAboutIdentity ? input : { value: rewound(input.value) });
  }

  private *applyLater(code: Thunk, input: Input): Work<Outcome> {
    const judged = this.apply(valueOf(yield* read(code, this)), input);
    return "status" in judged ? judged : yield* judged;
  }

  /** What stands after a `have` or a `make`. Each `eventually` among that reads for itself, and the rest share one reading. */
  private *judgeRead(inner: Checks, readAgain: () => Work<Input>, isPath: boolean): Work<Outcome> {
    if (!this.hasEventually || !flatten(inner).some(({ kind }) => kind === "eventually")) {
      const input = yield* readAgain();
      // A path that could not be followed is the fault of `have` itself.
      if (isPath && input.threw && input.error instanceof Misuse) throw input.error;
      return brokenPath(input) ?? chained(yield* this.judge(inner, input));
    }
    const children: Outcome[] = [];
    let shared: Input | undefined;
    for (const check of flatten(inner)) {
      if (check.kind === "eventually") children.push(yield* this.retry(check, readAgain, false));
      else children.push(yield* this.judgeInput(check, (shared ??= yield* readAgain())));
    }
    return { status: worstOf(children), children, isChain: !Array.isArray(inner) };
  }

  private *judgeInput(checks: Checks, input: Input): Work<Outcome> {
    const broken = brokenPath(input);
    return broken ? { ...broken, label: textOf(checks) } : yield* this.judge(checks, input);
  }

  private *retry(check: CheckOf<"eventually">, readAgain: () => Work<Input>, isSubject: boolean): Work<Outcome> {
    const { label, place, milliseconds, inner } = check;
    const attempt = function* (this: Evaluation): Work<Outcome> {
      const input = yield* readAgain();
      if (!input.threw || !leavesNothingToJudge(input, flatten(inner))) return yield* this.judgeInput(inner, input);
      return { ...(isSubject ? subjectThrew(input.error) : neverGotValue(input.error)), label: textOf(inner) };
    }.bind(this);
    try {
      const limit = milliseconds ? limitOf(valueOf(yield* read(milliseconds, this))) : DEFAULT_LIMIT;
      return labelled(yield* tryUntilItHolds({ label, place, limit, attempt }, this.waiter), check);
    } catch (error) {
      return labelled(outcomeOfThrow(error), check);
    }
  }

  /** A slip counts only if the assertions ask for it, which shows in that they do not hold of a decoy. */
  private *judgeThrown(inner: Checks, error: unknown): Work<Outcome> {
    const outcome = yield* this.judge(inner, { value: error });
    const slip = slipOf(error);
    if (!slip) return chained(outcome);
    if (outcome.status !== "pass") return slip.kind === "reference" ? refusal(slip, "panic_with") : chained(outcome);
    this.isProbing = true;
    const { status } = yield* this.judge(inner, { value: decoyOf(slip) });
    this.isProbing = false;
    return status === "pass" ? refusal(slip, "panic_with") : chained(outcome);
  }

  private *judgeInside({ word, inner }: CheckOf<"inside">, value: unknown): Work<Outcome> {
    let isEmpty = true;
    const judgeInner = (item: unknown): Work<Outcome> => {
      isEmpty = false;
      return this.judge(inner, { value: item });
    };
    const rule =
      word === "all" || word === "any" ? quantifying(word, judgeInner) : unwrapping(VARIANTS[word], judgeInner);
    const outcome = yield* apply(assertion(rule), { value });
    if (isEmpty && outcome.status === "pass") yield* requireAssertions(inner, this);
    return outcome;
  }
}

const NEVER_THREW = assertion({ judge: didNotThrow });

/** Whether a throw leaves these checks nothing to say. Misuse is theirs to report. */
export function leavesNothingToJudge({ error }: { error: unknown }, checks: Check[]): boolean {
  return !(error instanceof Misuse) && !checks.some(isAboutPanic);
}

export function subjectThrew(error: unknown): Outcome {
  return { status: "error", thrown: { error }, explain: () => `The subject threw ${showError(error)}` };
}

function labelled(outcome: Outcome, { label, place }: Check): Outcome {
  outcome.label = label;
  outcome.place = place;
  return outcome;
}
