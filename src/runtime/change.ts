// One `change` or `not_change` of a test: its two readings, and the assertions on them.
import { applyCustom, outcomeOfThrow, ruleOf } from "../matchers/assertion";
import * as changes from "../matchers/changes";
import { explainedNow, misuse, type Outcome, worstOf } from "../matchers/outcome";
import { showError } from "../matchers/print";
import { isObject } from "../matchers/realm";
import { isThenable, type Work } from "../matchers/work";
import { ReadingSlips } from "./change-slips";
import { type Check, type Checks, flatten } from "./claims";
import { type Context, read, type Thunk, valueOf } from "./read";

export type ChangeCheck = Extract<Check, { kind: "change" | "not_change" }>;
type Part = Extract<Check, { kind: "part" }>;
type JudgeValue = (checks: Checks, value: unknown) => Work<Outcome>;

const NOT_READ: changes.KeptReading = { value: undefined, original: undefined };

export class Change {
  private readonly readings: changes.Readings = { before: NOT_READ, after: NOT_READ };
  private readonly parts: Check[];
  private readonly wanted: changes.KeptReading[] = [];
  private readonly judgedEarly: Outcome[] = [];
  private readonly slips: ReadingSlips | undefined;

  constructor(
    private readonly check: ChangeCheck,
    private readonly context: Context,
    private readonly judgeValue: JudgeValue,
  ) {
    this.parts = flatten(check.inner);
    if (check.value.naming || check.value.members) this.slips = new ReadingSlips(check.value, context);
  }

  *readBefore(): Work<void> {
    this.readings.before = changes.keep(yield* read(this.check.value, this.context));
    if (this.slips) yield* this.slips.notice(this.readings.before);
    yield* this.readArguments(false);
    yield* this.judgeFirstReading();
  }

  *readAfter(): Work<void> {
    this.readings.after = changes.keep(yield* read(this.check.value, this.context));
    if (this.slips) yield* this.slips.notice(this.readings.after);
    yield* this.readArguments(true);
  }

  *judge(): Work<Outcome> {
    const { readings, parts, check } = this;
    const { before, after } = readings;
    changes.requireReadable(readings, this.wanted);
    this.slips?.refuse(readings);
    const isAbout = (reading: keyof changes.Readings): boolean =>
      parts.some((part) => part.kind === "reading-panic" && part.reading === reading);
    if (before.threw && !isAbout("before")) return readingThrew("first", before.error);
    if (after.threw && !isAbout("after")) return readingThrew("second", after.error);
    if (check.kind === "not_change") return changes.judgeUnchanged(kept(before), kept(after));

    const children: Outcome[] = [];
    for (let index = 0, part; (part = parts[index]); index++) {
      const outcome = this.judgedEarly[index] ?? (yield* this.outcomeOf(part, index));
      children.push({ ...outcome, label: part.label, place: part.place });
    }
    const status = worstOf(children);
    const mustDiffer = parts.length === 0 || parts.some((part) => part.kind === "part" && part.word === "to");
    const own = mustDiffer && status === "pass" ? changes.judgeChanged(readings) : { status };
    return { ...own, children, isChain: check.inner !== undefined && !Array.isArray(check.inner) };
  }

  private *readArguments(isLate: boolean): Work<void> {
    for (let index = 0, part; (part = this.parts[index]); index++) {
      if (part.kind !== "part" || !part.argument || (part.isLate ?? false) !== isLate) continue;
      this.wanted[index] = changes.keep(yield* read(part.argument, this.context));
    }
  }

  /** An assertion in `from` sees an object itself, before the subject alters it: a copy has no identity or hidden state. */
  private *judgeFirstReading(): Work<void> {
    const { before } = this.readings;
    if (before.threw || !isObject(before.original) || isThenable(before.original)) return;
    for (let index = 0, part; (part = this.parts[index]); index++) {
      if (part.kind !== "part" || part.word !== "from" || part.isLate) continue;
      const outcome = yield* this.outcomeOf(part, index, { ...before, value: before.original });
      // One that names `subject` can only be judged later.
      if (outcome.status !== "misuse") this.judgedEarly[index] = explainedNow(outcome);
    }
  }

  private *outcomeOf(part: Check, index: number, live?: changes.Kept): Work<Outcome> {
    const wanted = this.wanted[index] ?? NOT_READ;
    try {
      switch (part.kind) {
        case "part":
          return yield* this.judgeValuePart(part, wanted, live);
        case "reading-panic":
          return changes.judgeReadingPanic(
            this.readings[part.reading],
            this.readings[part.reading === "before" ? "after" : "before"],
            part.wantsPanic,
          );
        case "is":
          return yield* this.judgeBothReadings(part);
        case "panics":
        case "panic_with":
        case "eventually":
        case "have":
        case "make":
        case "change":
        case "not_change":
        case "inside":
          return aboutOneValue(part);
      }
    } catch (error) {
      return outcomeOfThrow(error);
    }
  }

  private *judgeBothReadings(part: Check & { assertion: Thunk }): Work<Outcome> {
    const { before, after } = this.readings;
    const custom = valueOf(yield* read(part.assertion, this.context));
    if (ruleOf(custom) || (typeof custom === "function" && custom.length === 1)) return aboutOneValue(part);
    return yield* applyCustom(custom, [valueOf(before), kept(after).original]);
  }

  private *judgeValuePart({ word, inner }: Part, wanted: changes.KeptReading, live?: changes.Kept): Work<Outcome> {
    const before = live ?? kept(word === "to" && this.readings.before.threw ? NOT_READ : this.readings.before);
    const after = kept(word === "from" ? NOT_READ : this.readings.after);
    if (!inner) return yield* changes.judgePart(word, kept(wanted), before, after);
    const outcome = yield* this.judgeValue(inner, changes.assertedValue(word, before, after));
    return { status: outcome.status, children: outcome.status === "pass" ? [] : [outcome] };
  }
}

function aboutOneValue({ label }: Check): Outcome {
  return misuse(
    `This asserts something of one value, and a change has two. Write \`to(${label})\`, \`from(...)\` or \`by(...)\`.`,
  );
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
