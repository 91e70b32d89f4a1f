// Evaluates one subject and all that is claimed of it.
import { asWork, catching, outcomeOfThrow, ruleOf, startApplying } from "../matchers/assertion";
import { rewound, rewoundIfRead } from "../matchers/iteration";
import { chained, isOutcome, type Judging, Misuse, misuse, type Outcome, type Reading } from "../matchers/outcome";
import { verdict, worstOf } from "../matchers/outcome";
import { panics } from "../matchers/panics";
import { isUncalled, neverCalled } from "../matchers/uncalled";
import type { Work } from "../matchers/work";
import type { Waiter } from "./assertions/eventually";
import { brokenPath, type Fetching, type Input, isInput, type Judge, readInput, readPath } from "./assertions/input";
import { subjectThrew, unseenThrow, withoutEffect, withoutValue } from "./assertions/input";
import { judgeInside } from "./assertions/inside";
import { judgeThrown } from "./assertions/panic-with";
import { judgeRereading, retry } from "./assertions/rereading";
import { Change } from "./change";
import { type Check, type CheckOf, type Checks, flatten, innerOf, labelled } from "./claims";
import { read, type Thunk, valueOf } from "./read";

export class Evaluation implements Judge {
  /** The written assertions, for `expect.assertions`. */
  count = 0;
  private reading: Reading | undefined;
  private changes: Change[] | undefined;
  private hasEventually = false;
  isProbing = false;

  constructor(
    readonly checks: Check[],
    readonly waiter: Waiter,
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
    return retry(this, this.checks[0] as CheckOf<"eventually">, () => this.run(subject), subjectThrew);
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
          ? judgeThrown(this, check.inner, input.error)
          : this.apply(panics(), input);
      case "have":
        return withoutValue(input) ?? this.judgeRead(check, valueOf(input));
      case "inside":
        return withoutValue(input) ?? judgeInside(this, check, valueOf(input));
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
      return judgeRereading(this, check.inner, () => this.fetch(check, value));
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
}

function* labelledLater(work: Work<Outcome>, check: Check): Work<Outcome> {
  return labelled(yield* catching(work), check);
}

function* chainedLater(work: Work<Outcome>): Work<Outcome> {
  return chained(yield* work);
}
