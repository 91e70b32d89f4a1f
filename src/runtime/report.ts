// Collects what goes wrong in one test, and makes the errors that Jest prints.
import { jestTools } from "../matchers/jest-tools";
import { Misuse, type Outcome, type Location } from "../matchers/outcome";
import { indent, show, showError } from "../matchers/print";
import { isError } from "../matchers/realm";
import { renderOutcome } from "../matchers/render";
import { framesAt, framesOf, printable } from "./stack";

const MOST_STEPS = 20;
const MOST_VARIABLES = 30;

/** What a report says of the block that its test stands in. */
export interface EnclosingBlock {
  /** Absent in an expanded file. */
  readonly specPath: string | undefined;
  /** Outermost first. */
  headings(): string[];
}

/** One failure, with its own code frame. */
export interface Failure {
  error: Error;
  isMisuse: boolean;
}

interface Problem {
  /** What stands under the tree. Empty if the tree says it all. */
  text: string;
  frames: string[];
  thrown?: unknown;
}

export class Report {
  readonly variables = new Map<string, () => unknown>();
  /** Passed outcomes are rendered only if the test fails; failed ones at once, while the values are as they were. */
  private readonly tree: (Outcome | string)[] = [];
  private droppedSteps = 0;
  private readonly problems: Problem[] = [];
  private hasFailedAssertion = false;
  private isMisuse = false;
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
    this.isMisuse ||= outcome.status === "misuse";
    if (this.hasFailedAssertion) return;
    this.hasFailedAssertion = true;
    const { place, thrown } = firstFailure(outcome);
    this.add({ text: "", frames: this.framesFor(thrown?.error, place), thrown: thrown?.error });
  }

  /** A story can have any number of steps, and shows the last ones. */
  addStep(outcome: Outcome): void {
    this.addOutcome(outcome);
    if (this.tree.length <= MOST_STEPS) return;
    this.tree.shift();
    this.droppedSteps += 1;
  }

  /** `lead` says who threw, as in "The subject threw". */
  addThrow(lead: string, error: unknown, place?: Location): void {
    this.isMisuse ||= error instanceof Misuse;
    const isFromJest = isError(error) && "matcherResult" in error;
    const text = isFromJest || error instanceof Misuse ? (error as Error).message : showError(error);
    this.add({ text: `${lead}:\n${indent(text, 4)}`, frames: this.framesFor(error, place), thrown: error });
  }

  addMessage(text: string, { place, isMisuse = false }: { place?: Location; isMisuse?: boolean }): void {
    this.isMisuse ||= isMisuse;
    this.add({ text, frames: this.framesFor(undefined, place) });
  }

  /** The report for the first problem, then one short error for each later one. */
  failures(): Failure[] {
    return this.problems.map((problem, index) => {
      const isMain = index === 0 || problem.text === "";
      const sections = isMain ? [this.renderTree(), problem.text, this.shownVariables] : [problem.text];
      return {
        error: printable(sections.filter(Boolean).join("\n\n"), problem.frames, problem.thrown),
        isMisuse: this.isMisuse,
      };
    });
  }

  private add(problem: Problem): void {
    if (this.problems.push(problem) > 1) return;
    const lines = [...this.variables].slice(0, MOST_VARIABLES).map(([name, read]) => `  ${name} = ${show(read(), 3)}`);
    if (this.variables.size > MOST_VARIABLES)
      lines.push(`  … and ${this.variables.size - MOST_VARIABLES} more variables`);
    this.shownVariables = lines.map((line) => jestTools().utils.DIM_COLOR(line)).join("\n");
  }

  private renderTree(): string {
    const headings = this.block.headings();
    const lines = headings.map((heading, depth) => indent(heading, 2 * depth));
    const tree = this.tree.map((entry) => (typeof entry === "string" ? entry : renderOutcome(entry)));
    if (this.droppedSteps > 0) tree.unshift(`… ${this.droppedSteps} earlier steps passed`);
    return [...lines, ...tree.map((entry) => indent(entry, 2 * headings.length))].join("\n");
  }

  /** A thrown error's own frames, and then the place in the spec unless they have it. */
  private framesFor(error: unknown, place = this.place): string[] {
    const { specPath } = this.block;
    const own = framesOf(error);
    const [here, ...uses] = framesAt(place, specPath);
    if (!here) return own.length > 0 ? own : framesOf(new Error());
    const file = here.slice(here.indexOf("(") + 1).replace(/\d+:\d+\)$/, "");
    return [...own, ...(own.some((frame) => frame.includes(file)) ? [] : [here]), ...uses];
  }
}

/** The innermost place on the way to the first assertion that failed. */
function firstFailure(outcome: Outcome): Pick<Outcome, "place" | "thrown"> {
  const child = outcome.children?.find(({ status }) => status !== "pass");
  const inner = child && firstFailure(child);
  return { place: inner?.place ?? outcome.place, thrown: inner?.thrown ?? outcome.thrown };
}
