// Evaluates one subject and all that is claimed of it.
import {
  apply,
  assertion,
  asWork,
  catching,
  neverGotValue,
  outcomeOfThrow,
  ruleOf,
  startApplying,
} from "../matchers/assertion";
import { quantifying } from "../matchers/collections";
import { rewound, rewoundIfRead } from "../matchers/iteration";
import { unwrapping } from "../matchers/options";
import {
  isOutcome,
  type Judging,
  chained,
  Misuse,
  misuse,
  type Outcome,
  type Reading,
  verdict,
  worstOf,
} from "../matchers/outcome";
import { didNotThrow } from "../matchers/panics";
import { decoyOf, refusal, slipOf } from "../matchers/slips";
import { isUncalled, neverCalled } from "../matchers/uncalled";
import type { Work } from "../matchers/work";
import { DEFAULT_LIMIT, limitOf, tryUntilItHolds, type Waiter } from "./assertions/eventually";
import {
  brokenPath,
  fetched,
  type Fetching,
  type Input,
  isInput,
  leavesNothingToJudge,
  subjectThrew,
  unseenThrow,
  readInput,
  readPath,
  withoutEffect,
  withoutValue,
} from "./assertions/input";
import { requireAssertions } from "./assertions/unapplied";
import { Change } from "./change";
import { type Check, type Checks, flatten, innerOf, labelled, textOf } from "./claims";
import { type Context, read, type Thunk, valueOf } from "./read";

const VARIANTS = { be_some_and: "Some", be_ok_and: "Ok", be_err_and: "Err" } as const;

type CheckOf<Kind> = Extract<Check, { kind: Kind }>;

export class Evaluation implements Context {
  /** The written assertions, for `expect.assertions`. */
  count = 0;
  private reading: Reading | undefined;
  private changes: Change[] | undefined;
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
  run(subject: Thunk<[]>): Fetching {
    if (this.changes || typeof subject !== "function") return this.runInSteps(subject);
    return (this.reading = readInput(subject) as Input);
  }

  retrySubject(subject: Thunk<[]>): Work<Outcome> {
    return this.retry(this.checks[0] as CheckOf<"eventually">, () => this.run(subject), true);
  }

  /** Never throws. */
  judge(checks: Checks, input: Input): Judging {
    if (Array.isArray(checks)) return this.judgeGroup(checks, input);
    try {
      const judged = this.judgeCheck(checks, input);
      return isOutcome(judged) ? labelled(judged, checks) : labelledLater(judged, checks);
    } catch (error) {
      return labelled(outcomeOfThrow(error), checks);
    }
  }

  private *runInSteps(subject: Thunk<[]>): Work<Input> {
    const changes = this.changes ?? [];
    for (const change of changes) yield* change.read("before");
    const fetching = readInput(subject);
    const input = (this.reading = isInput(fetching) ? fetching : yield* fetching);
    for (const change of changes) yield* change.read("after");
    return input;
  }

  private *judgeGroup(checks: Checks[], input: Input): Work<Outcome> {
    const children: Outcome[] = [];
    for (const check of flatten(checks)) {
      const judged = this.judge(check, input);
      children.push(isOutcome(judged) ? judged : yield* judged);
    }
    return { status: worstOf(children), children };
  }

  private collect(check: Check): void {
    if (check.kind === "change" || check.kind === "not_change") (this.changes ??= []).push(new Change(check, this));
    this.hasEventually ||= check.kind === "eventually";
    const inner = innerOf(check);
    if (inner) for (const each of flatten(inner)) this.collect(each);
    else this.count += 1;
  }

  private judgeCheck(check: Check, input: Input): Judging {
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
        return withoutValue(input) ?? this.judgeRead(check, valueOf(input));
      case "inside":
        return withoutValue(input) ?? this.judgeInside(check, valueOf(input));
      case "make":
        return withoutEffect(input, check) ?? this.judgeRead(check, undefined);
      case "change":
      case "not_change":
        return withoutEffect(input, check) ?? (this.changes?.find((each) => each.check === check) as Change).judge();
      case "eventually":
        return misuse("`eventually` has nothing to read again here. Put a `make(...)` or a `have(...)` before it.");
      case "part":
      case "reading-panic":
        return withoutEffect(input, check) ?? misuse("This belongs directly inside a `change`.");
    }
  }

  private apply(candidate: unknown, input: Input): Judging {
    const rule = ruleOf(candidate);
    if (input.absence && !rule?.assertsAbsence) return verdict(false, input.absence);
    if (input.threw) return startApplying(candidate, input);
    if (input.isNamed && rule?.wantsResultOfCall && isUncalled(input.value)) throw neverCalled(input.value);
    if (this.isProbing && rule?.isSnapshot) return { status: "pass" };
    return startApplying(candidate, rule?.isAboutIdentity ? input : { value: rewound(input.value) });
  }

  private *applyLater(code: Thunk, input: Input): Work<Outcome> {
    return yield* asWork(this.apply(valueOf(yield* read(code, this)), input));
  }

  /** What stands after a `have` or a `make`. */
  private judgeRead(check: CheckOf<"have" | "make">, value: unknown): Judging {
    if (this.hasEventually && flatten(check.inner).some(({ kind }) => kind === "eventually"))
      return this.judgeRereading(check.inner, () => this.fetch(check, value));
    const fetching = this.fetch(check, value);
    return isInput(fetching) ? this.judgeFetched(check, fetching) : this.judgeAwaited(check, fetching);
  }

  private fetch(check: CheckOf<"have" | "make">, value: unknown): Fetching {
    return check.kind === "have" ? readPath(check, value, this) : readInput(check.value, this);
  }

  private *judgeAwaited(check: CheckOf<"have" | "make">, work: Work<Input>): Work<Outcome> {
    return yield* asWork(this.judgeFetched(check, yield* work));
  }

  private judgeFetched({ kind, inner }: CheckOf<"have" | "make">, input: Input): Judging {
    // A path that could not be followed is the fault of `have` itself.
    if (kind === "have" && input.threw && input.error instanceof Misuse) throw input.error;
    const judged = brokenPath(input) ?? unseenThrow(input, inner);
    if (judged) return judged;
    const inside = this.judge(inner, input);
    return isOutcome(inside) ? chained(inside) : chainedLater(inside);
  }

  /** Each `eventually` reads for itself, and the other checks share one reading. */
  private *judgeRereading(inner: Checks, readAgain: () => Fetching): Work<Outcome> {
    const children: Outcome[] = [];
    let shared: Input | undefined;
    for (const check of flatten(inner)) {
      if (check.kind === "eventually") children.push(yield* this.retry(check, readAgain, false));
      else children.push(yield* this.judgeInput(check, (shared ??= yield* fetched(readAgain()))));
    }
    return { status: worstOf(children), children, isChain: !Array.isArray(inner) };
  }

  private *judgeInput(checks: Checks, input: Input): Work<Outcome> {
    const broken = brokenPath(input);
    return broken ? { ...broken, label: textOf(checks) } : yield* asWork(this.judge(checks, input));
  }

  private *retry(check: CheckOf<"eventually">, readAgain: () => Fetching, isSubject: boolean): Work<Outcome> {
    const { label, place, milliseconds, inner } = check;
    const attempt = function* (this: Evaluation): Work<Outcome> {
      const input = yield* fetched(readAgain());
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
    const outcome = yield* asWork(this.judge(inner, { value: error }));
    const slip = slipOf(error);
    if (!slip) return chained(outcome);
    if (outcome.status !== "pass") return slip.kind === "reference" ? refusal(slip, "panic_with") : chained(outcome);
    this.isProbing = true;
    const { status } = yield* asWork(this.judge(inner, { value: decoyOf(slip) }));
    this.isProbing = false;
    return status === "pass" ? refusal(slip, "panic_with") : chained(outcome);
  }

  private *judgeInside({ word, inner }: CheckOf<"inside">, value: unknown): Work<Outcome> {
    let isEmpty = true;
    const judgeInner = (item: unknown): Work<Outcome> => {
      isEmpty = false;
      return asWork(this.judge(inner, { value: item }));
    };
    const rule =
      word === "all" || word === "any" ? quantifying(word, judgeInner) : unwrapping(VARIANTS[word], judgeInner);
    const outcome = yield* apply(assertion(rule), { value });
    if (isEmpty && outcome.status === "pass") yield* requireAssertions(inner, this);
    return outcome;
  }
}

const NEVER_THREW = assertion({ judge: didNotThrow });

function* labelledLater(work: Work<Outcome>, check: Check): Work<Outcome> {
  return labelled(yield* catching(work), check);
}

function* chainedLater(work: Work<Outcome>): Work<Outcome> {
  return chained(yield* work);
}
