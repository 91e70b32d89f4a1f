// Collects what goes wrong in one test, and makes the errors that Jest prints.
import { jestTools } from "../matchers/jest-tools";
import { Misuse, type Outcome, type Location } from "../matchers/outcome";
import { className, indent, show, showError } from "../matchers/print";
import { isError } from "../matchers/realm";
import { renderOutcome } from "../matchers/render";
import { rerunCommand } from "./rerun";
import { framesFor, printable } from "./stack";
import type { Stage } from "./stage";

const MOST_STEPS = 20;
const MOST_VARIABLES = 30;

export type NamedReader = [name: string, read: () => unknown];

/** What a report says of the block that its test stands in. */
export interface EnclosingBlock {
  /** Absent in an expanded file. */
  readonly specPath: string | undefined;
  /** Outermost first. */
  headings(): string[];
}

/**
 * What `failing` makes of a problem. A `failure` is a failed assertion or a subject that throws, and is always excused.
 * An `accident`, such as a broken hook, is excused unless the test is strict. A `misuse` never is.
 */
type Gravity = "failure" | "accident" | "misuse";

interface Blame {
  place?: Location;
  isMisuse?: boolean;
}

interface Problem {
  /** What stands under the tree. Empty if the tree says it all. */
  text: string;
  frames: string[];
  thrown?: unknown;
}

const NOT_EXCUSED =
  "Under `strict`, `failing` excuses only a failed assertion or a subject that throws. It does not excuse a " +
  "ReferenceError, a timeout, or a throw in a variable, a hook or a story's own code. Mend that, or write `skip`.";

export class Report {
  /** Those that are made, in that order. */
  readonly variables: NamedReader[] = [];
  /** Passed outcomes are rendered only if the test fails; failed ones at once, while the values are as they were. */
  private readonly tree: (Outcome | string)[] = [];
  private droppedSteps = 0;
  private readonly problems: Problem[] = [];
  private failedAssertion: Problem | undefined;
  private advice = "";
  private gravest: Gravity = "failure";
  private shownVariables = "";

  constructor(
    private readonly block: EnclosingBlock,
    private readonly place: Location | undefined,
  ) {}

  get hasFailed(): boolean {
    return this.problems.length > 0;
  }

  addOutcome(outcome: Outcome): void {
    if (outcome.status === "pass") return void this.tree.push(outcome);
    this.tree.push(renderOutcome(outcome));
    this.note(gravityOf(outcome));
    if (this.failedAssertion) return;
    const { place, thrown } = firstFailure(outcome);
    this.failedAssertion = this.add("", place, thrown?.error);
  }

  /** Shows this in place of the step that failed, with any advice under it. */
  reviseStep(outcome: Outcome, advice?: string): void {
    const { place, thrown } = firstFailure(outcome);
    this.tree.splice(-1, 1, renderOutcome(outcome));
    this.note(gravityOf(outcome));
    this.advice = advice ?? "";
    if (this.failedAssertion) Object.assign(this.failedAssertion, this.problem("", place, thrown?.error));
    // They are now those of the later try.
    if (!advice) this.showVariables();
  }

  /** A story can have any number of steps, and shows the last ones. */
  addStep(outcome: Outcome): void {
    this.addOutcome(outcome);
    if (this.tree.length <= MOST_STEPS) return;
    this.tree.shift();
    this.droppedSteps += 1;
  }

  /** For the subject. `lead` says who threw, as in "The subject threw". */
  addThrow(lead: string, error: unknown, place?: Location): void {
    this.note(error instanceof Misuse ? "misuse" : isReferenceError(error) ? "accident" : "failure");
    this.add(describeThrow(lead, error), place, error);
  }

  /** For a throw anywhere else: in a variable, a hook or a task. */
  addBreakage(lead: string, error: unknown, { place, advice, isStory, isMisuse }: Omit<Stage, "name"> & Blame): void {
    const isOurs = error instanceof Misuse;
    this.note(isMisuse || isOurs ? "misuse" : isStory && isFromJest(error) ? "failure" : "accident");
    this.add(describeThrow(lead, error) + (advice && !isOurs ? `\n\n${advice}` : ""), place, error);
  }

  addMessage(text: string, { place, isMisuse }: Blame): void {
    this.note(isMisuse ? "misuse" : "accident");
    this.add(text, place, undefined);
  }

  /** The report for the first problem, then one short error for each later one. Each gets its own code frame. */
  errors(remark?: string): Error[] {
    const { specPath } = this.block;
    const command = specPath && this.place && dim(`Run it again: ${rerunCommand(specPath, this.place)}`);
    return this.problems.map(({ text, frames, thrown }, index) => {
      const sections =
        index === 0 || text === "" ? [this.renderTree(), text || this.advice, this.shownVariables] : [text];
      if (index === 0) sections.push(remark ?? "", command ?? "");
      return printable(sections.filter(Boolean).join("\n\n"), frames, thrown);
    });
  }

  /** None if `failing` excuses all that went wrong. */
  unexcusedErrors(isStrict: boolean): Error[] {
    switch (this.gravest) {
      case "failure":
        return [];
      case "accident":
        return isStrict ? this.errors(NOT_EXCUSED) : [];
      case "misuse":
        return this.errors();
    }
  }

  private note(gravity: Gravity): void {
    if (this.gravest === "failure" || gravity === "misuse") this.gravest = gravity;
  }

  private add(text: string, place: Location | undefined, thrown: unknown): Problem {
    const problem = this.problem(text, place, thrown);
    if (this.problems.push(problem) === 1) this.showVariables();
    return problem;
  }

  private problem(text: string, place: Location | undefined, thrown: unknown): Problem {
    return { text, frames: framesFor(thrown, place ?? this.place, this.block.specPath), thrown };
  }

  private showVariables(): void {
    const variables = [...new Map(this.variables)];
    const lines = variables.slice(0, MOST_VARIABLES).map(([name, read]) => `  ${name} = ${show(read(), 3)}`);
    if (variables.length > MOST_VARIABLES) lines.push(`  … and ${variables.length - MOST_VARIABLES} more variables`);
    this.shownVariables = lines.map(dim).join("\n");
  }

  private renderTree(): string {
    const headings = this.block.headings();
    const lines = headings.map((heading, depth) => indent(heading, 2 * depth));
    const tree = this.tree.map((entry) => (typeof entry === "string" ? entry : renderOutcome(entry)));
    if (this.droppedSteps > 0) tree.unshift(`… ${this.droppedSteps} earlier steps passed`);
    return [...lines, ...tree.map((entry) => indent(entry, 2 * headings.length))].join("\n");
  }
}

export function describeThrow(lead: string, error: unknown): string {
  const text = isFromJest(error) || error instanceof Misuse ? (error as Error).message : showError(error);
  return `${lead}:\n${indent(text, 4)}`;
}

const dim = (text: string): string => jestTools().utils.DIM_COLOR(text);

const isFromJest = (error: unknown): boolean => isError(error) && "matcherResult" in error;

/** Not one of a subclass, which code throws on purpose. */
const isReferenceError = (error: unknown): boolean => isError(error) && className(error) === "ReferenceError";

function gravityOf(outcome: Outcome): Gravity {
  return outcome.status === "misuse" ? "misuse" : hasReferenceError(outcome) ? "accident" : "failure";
}

function hasReferenceError({ status, thrown, children = [] }: Outcome): boolean {
  return status !== "pass" && (isReferenceError(thrown?.error) || children.some(hasReferenceError));
}

/** The innermost place on the way to the first assertion that failed. */
function firstFailure(outcome: Outcome): Pick<Outcome, "place" | "thrown"> {
  const child = outcome.children?.find(({ status }) => status !== "pass");
  const inner = child && firstFailure(child);
  return { place: inner?.place ?? outcome.place, thrown: inner?.thrown ?? outcome.thrown };
}
