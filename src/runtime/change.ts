// One `change` or `not_change` of a test: its two readings, and the assertions on them.
import { applyCustom, asWork, catching, outcomeOfThrow, ruleOf } from "../matchers/assertion";
import * as changes from "../matchers/changes";
import { explainedNow, isOutcome, type Judging, misuse, type Outcome, worstOf } from "../matchers/outcome";
import { showError } from "../matchers/print";
import { isObject } from "../matchers/realm";
import { isThenable, type Work } from "../matchers/work";
import type { Judge } from "./assertions/input";
import { ReadingSlips } from "./change-slips";
import { type Check, type CheckOf, flatten, labelled, textOf } from "./claims";
import { read, readNow, type Thunk, valueOf } from "./read";

type ChangeCheck = CheckOf<"change" | "not_change">;
type Part = CheckOf<"part">;

const NOT_READ: changes.KeptReading = { value: undefined, original: undefined };

export class Change {
  private readonly readings: changes.Readings = { before: NOT_READ, after: NOT_READ };
  private readonly parts: Check[];
  private readonly wanted: changes.KeptReading[] = [];
  private readonly judgedEarly: Outcome[] = [];
  private readonly slips: ReadingSlips | undefined;

  constructor(
    readonly check: ChangeCheck,
    private readonly context: Judge,
  ) {
    this.parts = flatten(check.inner);
    if (check.value.naming || check.value.members) this.slips = new ReadingSlips(check.value, context);
  }

  *read(moment: keyof changes.Readings): Work<void> {
    const {
      context,
      parts,
      check: { value },
    } = this;
    const reading = changes.keep(typeof value === "function" ? readNow(value, context) : yield* read(value, context));
    this.readings[moment] = reading;
    if (this.slips) yield* this.slips.notice(reading);
    for (let index = 0, part; (part = parts[index]); index++) {
      if (part.kind !== "part" || !part.argument || (part.isLate ? "after" : "before") !== moment) continue;
      const { argument } = part;
      this.wanted[index] = changes.keep(
        typeof argument === "function" ? readNow(argument, context) : yield* read(argument, context),
      );
    }
    if (moment === "before" && !reading.threw && isObject(reading.original)) yield* this.judgeFirstReading(reading);
  }

  *judge(): Work<Outcome> {
    const { readings, parts, check } = this;
    const { before, after } = readings;
    changes.requireReadable(readings, this.wanted);
    this.slips?.refuse(readings);
    if (before.threw && !this.mayThrow("before")) return readingThrew("first", before.error);
    if (after.threw && !this.mayThrow("after")) return readingThrew("second", after.error);
    if (check.kind === "not_change") return changes.judgeUnchanged(kept(before), kept(after));

    const children: Outcome[] = [];
    let mustDiffer = parts.length === 0;
    for (let index = 0, part; (part = parts[index]); index++) {
      const judging = this.judgedEarly[index] ?? this.judgePart(part, index);
      children.push(labelled(isOutcome(judging) ? judging : yield* judging, part));
      mustDiffer ||= part.kind === "part" && part.word === "to";
    }
    const status = worstOf(children);
    const outcome: Outcome = mustDiffer && status === "pass" ? changes.judgeChanged(readings) : { status };
    outcome.children = children;
    outcome.isChain = check.inner !== undefined && !Array.isArray(check.inner);
    return outcome;
  }

  private mayThrow(moment: keyof changes.Readings): boolean {
    return this.parts.some((part) => part.kind === "reading-panic" && part.reading === moment);
  }

  /** An assertion in `from` sees an object itself, before the subject alters it: a copy has no identity or hidden state. */
  private *judgeFirstReading(before: changes.Kept): Work<void> {
    if (isThenable(before.original)) return;
    for (let index = 0, part; (part = this.parts[index]); index++) {
      if (part.kind !== "part" || part.word !== "from" || part.isLate) continue;
      const outcome = yield* asWork(this.judgePart(part, index, { ...before, value: before.original }));
      // One that names `subject` can only be judged later.
      if (outcome.status !== "misuse") this.judgedEarly[index] = explainedNow(outcome);
    }
  }

  /** Never throws. */
  private judgePart(part: Check, index: number, live?: changes.Kept): Judging {
    try {
      switch (part.kind) {
        case "part":
          return this.judgeValuePart(part, this.wanted[index] ?? NOT_READ, live);
        case "reading-panic": {
          const other = this.readings[part.reading === "before" ? "after" : "before"];
          return changes.judgeReadingPanic(this.readings[part.reading], other, part.wantsPanic);
        }
        case "is":
          return catching(this.judgeBothReadings(part));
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

  private judgeValuePart({ word, inner }: Part, wanted: changes.KeptReading, live?: changes.Kept): Judging {
    const before = live ?? kept(word === "to" && this.readings.before.threw ? NOT_READ : this.readings.before);
    const after = kept(word === "from" ? NOT_READ : this.readings.after);
    if (!inner) return changes.judgePart(word, kept(wanted), before, after);
    return shownIfFailed(this.context.judge(inner, { value: changes.assertedValue(word, before, after) }));
  }
}

/** The part's label has the text of its assertion already. */
function* shownIfFailed(judging: Judging): Work<Outcome> {
  const outcome = yield* asWork(judging);
  return { status: outcome.status, children: outcome.status === "pass" ? [] : [outcome] };
}

function aboutOneValue(check: Check): Outcome {
  return misuse(
    `This asserts something of one value, and a change has two. Write \`to(${textOf(check)})\`, \`from(...)\` or \`by(...)\`.`,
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
