// Evaluates one subject and all that is claimed of it.
import { types } from "node:util";
import {
  apply,
  assertion,
  needsAwait,
  neverGotValue,
  outcomeOfThrow,
  ruleOf,
  whyNoAssertion,
} from "../matchers/assertion";
import { quantifying } from "../matchers/collections";
import { rewound, rewoundIfRead } from "../matchers/iteration";
import { unwrapping } from "../matchers/options";
import { Misuse, misuse, type Outcome, type Reading, verdict, worstOf } from "../matchers/outcome";
import { explainAbsence, Path } from "../matchers/path";
import type { Work } from "../matchers/work";
import { Change } from "./change";
import { type Check, type Checks, type Context, flatten, innerOf, type Thunk } from "./claims";
import { read, valueOf } from "./read";

const VARIANTS = { be_some_and: "Some", be_ok_and: "Ok", be_err_and: "Err" } as const;

/** A value to judge. An absent property has none, and `absence` says why. */
type Input = Reading & { absence?: () => string };

export class Evaluation implements Context {
  /** The written assertions, for `expect.assertions`. */
  count = 0;
  private reading: Reading | undefined;
  private readonly changes = new Map<Check, Change>();

  constructor(readonly checks: Check[]) {
    for (const check of checks) this.collect(check);
  }

  get claims(): Check[] {
    return this.checks;
  }

  get subject(): unknown {
    if (!this.reading)
      throw new Misuse("`subject` has no value yet at the first reading of a change. Name the variable itself.");
    if (this.reading.threw) throw new Misuse("`subject` has no value, as the subject threw.");
    return rewoundIfRead(this.reading.value);
  }

  /** The first readings, the subject, then the second readings. */
  *run(subject: Thunk<[]>): Work<Reading> {
    for (const change of this.changes.values()) yield* change.readBefore();
    const reading = (this.reading = yield* read(subject));
    for (const change of this.changes.values()) yield* change.readAfter();
    return reading;
  }

  /** Never throws. */
  *judge(checks: Checks, input: Input): Work<Outcome> {
    if (Array.isArray(checks)) {
      const children: Outcome[] = [];
      for (const check of flatten(checks)) children.push(yield* this.judge(check, input));
      return { status: worstOf(children), children };
    }
    let outcome: Outcome;
    try {
      outcome = yield* this.judgeCheck(checks, input);
    } catch (error) {
      outcome = outcomeOfThrow(error);
    }
    outcome.label = checks.label;
    outcome.place = checks.place;
    return outcome;
  }

  private collect(check: Check): void {
    if (check.kind === "change" || check.kind === "not_change")
      this.changes.set(check, new Change(check, this, (checks, value) => this.judge(checks, { value })));
    const inner = innerOf(check);
    if (inner) for (const each of flatten(inner)) this.collect(each);
    else this.count += 1;
  }

  private *judgeCheck(check: Check, input: Input): Work<Outcome> {
    if (input.threw && input.error instanceof Misuse) throw input.error;
    switch (check.kind) {
      case "is":
      case "panics":
        return yield* this.judgeAssertion(check.assertion, input);
      case "have":
        return withoutValue(input) ?? (yield* this.judgeHave(check, valueOf(input)));
      case "inside":
        return withoutValue(input) ?? (yield* this.judgeInside(check, valueOf(input)));
      case "make":
        return withoutEffect(input) ?? (yield* this.chain(check.inner, yield* read(check.value, this)));
      case "change":
      case "not_change":
        return withoutEffect(input) ?? (yield* (this.changes.get(check) as Change).judge());
      case "part":
      case "reading-panic":
        return withoutEffect(input) ?? misuse("This belongs directly inside a `change`.");
    }
  }

  private *judgeAssertion(code: Thunk, input: Input): Work<Outcome> {
    const candidate = valueOf(yield* read(code, this));
    const rule = ruleOf(candidate);
    if (input.absence && !rule?.assertsAbsence) return verdict(false, input.absence);
    return yield* apply(candidate, input.threw || rule?.isAboutIdentity ? input : { value: rewound(input.value) });
  }

  private *judgeHave(check: Extract<Check, { kind: "have" }>, value: unknown): Work<Outcome> {
    const path = new Path(rewound(value));
    let reading = yield* read(check.path, path, this);
    if (reading.threw && reading.error instanceof Misuse) throw reading.error;
    const { absent } = path;
    if (absent && !absent.isLast) return verdict(false, () => explainAbsence(absent));
    if (!reading.threw) {
      const awaiting = async (): Promise<[unknown]> => [await path.value];
      reading = check.awaitsResult ? yield* read({ awaiting }) : { value: path.value };
    }
    return yield* this.chain(check.inner, absent ? { ...reading, absence: () => explainAbsence(absent) } : reading);
  }

  private *judgeInside({ word, inner }: Extract<Check, { kind: "inside" }>, value: unknown): Work<Outcome> {
    let isEmpty = true;
    const judgeInner = (item: unknown): Work<Outcome> => {
      isEmpty = false;
      return this.judge(inner, { value: item });
    };
    const rule =
      word === "all" || word === "any" ? quantifying(word, judgeInner) : unwrapping(VARIANTS[word], judgeInner);
    const outcome = yield* apply(assertion(rule), { value });
    if (isEmpty && outcome.status === "pass") yield* this.requireAssertions(inner);
    return outcome;
  }

  /** `all` of nothing applies no assertion, and would pass with one that is mistyped. */
  private *requireAssertions(checks: Checks | undefined): Work<void> {
    for (const check of flatten(checks)) {
      yield* this.requireAssertions(innerOf(check));
      if (check.kind !== "is") continue;
      const reading = yield* read(check.assertion, this);
      if (reading.threw && reading.error instanceof Misuse) throw reading.error;
      const problem = reading.threw ? undefined : whyNoAssertion(reading.value);
      if (problem) throw new Misuse(problem);
    }
  }

  private *chain(inner: Checks, input: Input): Work<Outcome> {
    const outcome = yield* this.judge(inner, input);
    return { status: outcome.status, children: [outcome], isChain: true };
  }
}

/** The outcome of a check that needs a value, where there is none. */
function withoutValue(input: Input): Outcome | undefined {
  if (input.absence) return verdict(false, input.absence);
  return input.threw ? neverGotValue(input.error) : undefined;
}

/** A check of the subject's effect does not look at the value, so nothing else would notice that its work is unfinished. */
function withoutEffect(input: Input): Outcome | undefined {
  if (input.absence) return verdict(false, input.absence);
  if (input.threw || !types.isPromise(input.value)) return undefined;
  return misuse(`${needsAwait(input.value, "The subject")} To start it without waiting, write \`void\`.`);
}
