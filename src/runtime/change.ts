// One `change` or `not_change` of a test: its two readings, and the assertions on them.
import { applyCustom, outcomeOfThrow, ruleOf } from "../matchers/assertion";
import * as changes from "../matchers/changes";
import { misuse, type Outcome, worstOf } from "../matchers/outcome";
import { showError } from "../matchers/print";
import type { Work } from "../matchers/work";
import { type Claim, type Claims, type Context, flatten } from "./claims";
import { read, valueOf } from "./read";

export type ChangeClaim = Extract<Claim, { kind: "change" | "not_change" }>;
type Part = Extract<Claim, { kind: "part" }>;
type JudgeValue = (claims: Claims, value: unknown) => Work<Outcome>;

const NOT_READ: changes.KeptReading = { value: undefined, original: undefined };

export class Change {
  private readonly readings: changes.Readings = { before: NOT_READ, after: NOT_READ };
  private readonly parts: Claim[];
  private readonly wanted: changes.KeptReading[] = [];

  constructor(
    private readonly claim: ChangeClaim,
    private readonly context: Context,
  ) {
    this.parts = flatten(claim.inner);
  }

  *readBefore(): Work<void> {
    this.readings.before = changes.keep(yield* read(this.claim.value, this.context));
    yield* this.readArguments(false);
  }

  *readAfter(): Work<void> {
    this.readings.after = changes.keep(yield* read(this.claim.value, this.context));
    yield* this.readArguments(true);
  }

  *judge(judgeValue: JudgeValue): Work<Outcome> {
    const { readings, parts, claim } = this;
    const { before, after } = readings;
    changes.requireReadable(readings);
    const isAbout = (word: string): boolean =>
      parts.some(({ kind, label }) => kind === "reading-panic" && label.startsWith(word));
    if (before.threw && !isAbout("from")) return readingThrew("first", before.error);
    if (after.threw && !isAbout("to")) return readingThrew("second", after.error);
    if (claim.kind === "not_change") return changes.judgeUnchanged(readings, valueOf(before), valueOf(after));

    const children: Outcome[] = [];
    for (let index = 0, part; (part = parts[index]); index++) {
      let outcome: Outcome;
      try {
        outcome = yield* this.judgePart(part, this.wanted[index] ?? NOT_READ, judgeValue);
      } catch (error) {
        outcome = outcomeOfThrow(error);
      }
      children.push({ ...outcome, label: part.label, place: part.place });
    }
    const status = worstOf(children);
    const mustDiffer = parts.length === 0 || parts.some((part) => part.kind === "part" && part.word === "to");
    const own = mustDiffer && status === "pass" ? changes.judgeChanged(readings) : { status };
    return { ...own, children, isChain: claim.inner !== undefined && !Array.isArray(claim.inner) };
  }

  private *readArguments(isLate: boolean): Work<void> {
    for (let index = 0, part; (part = this.parts[index]); index++) {
      if (part.kind !== "part" || !part.argument || (part.isLate ?? false) !== isLate) continue;
      this.wanted[index] = changes.keep(yield* read(part.argument, this.context));
    }
  }

  private *judgePart(part: Claim, wanted: changes.KeptReading, judgeValue: JudgeValue): Work<Outcome> {
    const { before, after } = this.readings;
    if (part.kind === "reading-panic") {
      return changes.judgeReadingPanic(part.label.startsWith("from") ? before : after, !part.label.includes("not"));
    }
    if (part.kind === "part") return yield* this.judgeValuePart(part, wanted, judgeValue);
    const custom = part.kind === "is" ? valueOf(yield* read(part.assertion, this.context)) : undefined;
    if (part.kind !== "is" || ruleOf(custom) || (typeof custom === "function" && custom.length === 1)) {
      return misuse(
        `This asserts something of one value, and a change has two. Write \`to(${part.label})\`, \`from(...)\` or \`by(...)\`.`,
      );
    }
    return yield* applyCustom(custom, [valueOf(before), valueOf(after)]);
  }

  private *judgeValuePart({ word, inner }: Part, wanted: changes.KeptReading, judgeValue: JudgeValue): Work<Outcome> {
    const before = kept(word === "to" && this.readings.before.threw ? NOT_READ : this.readings.before);
    const after = kept(word === "from" ? NOT_READ : this.readings.after);
    if (!inner) return yield* changes.judgePart(word, kept(wanted), before, after);
    const outcome = yield* judgeValue(inner, changes.partValue(word, before, after));
    return { status: outcome.status, children: outcome.status === "pass" ? [] : [outcome] };
  }
}

function kept(reading: changes.KeptReading): changes.Kept {
  if (reading.threw) throw reading.error;
  return reading;
}

function readingThrew(which: string, error: unknown): Outcome {
  const outcome = outcomeOfThrow(error);
  return outcome.status === "misuse"
    ? outcome
    : { status: "error", thrown: { error }, explain: () => `The ${which} reading threw ${showError(error)}` };
}
