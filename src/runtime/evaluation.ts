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
import { type Claim, type Claims, type Context, flatten, type Later } from "./claims";
import { read, valueOf } from "./read";

const VARIANTS = { be_some_and: "Some", be_ok_and: "Ok", be_err_and: "Err" } as const;

/** A value to judge. An absent property has none, and `absence` says why. */
type Input = Reading & { absence?: () => string };

export class Evaluation implements Context {
  /** The written assertions, for `expect.assertions`. */
  count = 0;
  private reading: Reading | undefined;
  private readonly changes = new Map<Claim, Change>();

  constructor(readonly claims: Claim[]) {
    for (const claim of claims) this.collect(claim);
  }

  get subject(): unknown {
    if (!this.reading)
      throw new Misuse("`subject` has no value yet at the first reading of a change. Name the variable itself.");
    if (this.reading.threw) throw new Misuse("`subject` has no value, as the subject threw.");
    return rewoundIfRead(this.reading.value);
  }

  /** The first readings, the subject, then the second readings. */
  *run(subject: Later<[]>): Work<Reading> {
    for (const change of this.changes.values()) yield* change.readBefore();
    const reading = (this.reading = yield* read(subject));
    for (const change of this.changes.values()) yield* change.readAfter();
    return reading;
  }

  /** Never throws. */
  *judge(claims: Claims, input: Input): Work<Outcome> {
    if (Array.isArray(claims)) {
      const children: Outcome[] = [];
      for (const claim of flatten(claims)) children.push(yield* this.judge(claim, input));
      return { status: worstOf(children), children };
    }
    let outcome: Outcome;
    try {
      outcome = yield* this.judgeClaim(claims, input);
    } catch (error) {
      outcome = outcomeOfThrow(error);
    }
    outcome.label = claims.label;
    outcome.place = claims.place;
    return outcome;
  }

  private collect(claim: Claim): void {
    if (claim.kind === "change" || claim.kind === "not_change")
      this.changes.set(claim, new Change(claim, this, (claims, value) => this.judge(claims, { value })));
    if ("inner" in claim && claim.inner) for (const inner of flatten(claim.inner)) this.collect(inner);
    else this.count += 1;
  }

  private *judgeClaim(claim: Claim, input: Input): Work<Outcome> {
    if (input.threw && input.error instanceof Misuse) throw input.error;
    if (claim.kind === "is" || claim.kind === "panics") {
      const candidate = valueOf(yield* read(claim.assertion, this));
      const rule = ruleOf(candidate);
      if (input.absence && !rule?.assertsAbsence) return verdict(false, input.absence);
      return yield* apply(candidate, input.threw || rule?.isAboutIdentity ? input : { value: rewound(input.value) });
    }
    if (input.absence) return verdict(false, input.absence);
    if (claim.kind === "have" || claim.kind === "inside") {
      if (input.threw) return neverGotValue(input.error);
      return yield* claim.kind === "have" ? this.judgeHave(claim, input.value) : this.judgeInside(claim, input.value);
    }
    // These do not look at the value, so nothing else would notice that its work is unfinished.
    if (!input.threw && types.isPromise(input.value))
      return misuse(`${needsAwait(input.value, "The subject")} To start it without waiting, write \`void\`.`);
    if (claim.kind === "make") return yield* this.chain(claim.inner, yield* read(claim.value, this));
    const change = this.changes.get(claim);
    if (!change) return misuse("This belongs directly inside a `change`.");
    return yield* change.judge();
  }

  private *judgeHave(claim: Extract<Claim, { kind: "have" }>, value: unknown): Work<Outcome> {
    const path = new Path(rewound(value));
    let reading = yield* read(claim.path, path, this);
    if (reading.threw && reading.error instanceof Misuse) throw reading.error;
    const { absent } = path;
    if (absent && !absent.isLast) return verdict(false, () => explainAbsence(absent));
    if (!reading.threw) {
      const awaiting = async (): Promise<[unknown]> => [await path.value];
      reading = claim.awaitsResult ? yield* read({ awaiting }) : { value: path.value };
    }
    return yield* this.chain(claim.inner, absent ? { ...reading, absence: () => explainAbsence(absent) } : reading);
  }

  private *judgeInside({ word, inner }: Extract<Claim, { kind: "inside" }>, value: unknown): Work<Outcome> {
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
  private *requireAssertions(claims: Claims | undefined): Work<void> {
    for (const claim of flatten(claims)) {
      if ("inner" in claim) yield* this.requireAssertions(claim.inner);
      if (claim.kind !== "is") continue;
      const reading = yield* read(claim.assertion, this);
      if (reading.threw && reading.error instanceof Misuse) throw reading.error;
      const problem = reading.threw ? undefined : whyNoAssertion(reading.value);
      if (problem) throw new Misuse(problem);
    }
  }

  private *chain(inner: Claims, input: Input): Work<Outcome> {
    const outcome = yield* this.judge(inner, input);
    return { status: outcome.status, children: [outcome], isChain: true };
  }
}
