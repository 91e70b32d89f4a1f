// Follows the events of one test file: it notes where each test is defined, and runs only the selected ones.
import type { Circus, TestResult } from "@jest/types";
import type { Position } from "../../compiler/source";
import { showLine } from "./lines";
import type { RequestedFile } from "./request";
import { type DefinedTest, select, skipAllBut } from "./selection";
import { testPositions } from "./test-positions";

/** The editor's extension finds the test of a result by `positions`. */
export type PlacedResult = TestResult.AssertionResult & { positions?: Position[] };

export class FileRun {
  private readonly defined: DefinedTest[] = [];
  private selected: Set<Circus.TestEntry> | undefined;
  private problems: string[] = [];

  constructor(
    private readonly file: RequestedFile,
    private readonly realm: typeof globalThis,
  ) {}

  /** jest-circus has handled the event already. */
  handle(event: Circus.Event, state: Circus.State): void {
    const { name, path, part } = this.file;
    if (event.name === "add_test") {
      const test = state.currentDescribeBlock.children.at(-1);
      if (test?.type === "test" && !state.hasStarted)
        this.defined.push({ test, positions: testPositions(event.fn, path, this.realm) });
    } else if (event.name === "run_start" && part) {
      ({ tests: this.selected, problems: this.problems } = select({ name, path, part }, this.defined));
      skipAllBut(this.selected, this.defined, state);
    } else if (event.name === "run_finish" && part) {
      if (this.problems.length === 0 && !this.defined.some(({ test }) => test.status === "done")) {
        const lines = part.lines.map((line) => showLine(name, line)).join(", ");
        this.problems.push(`No test ran. Every test at ${lines} is skipped or is a todo.`);
      }
      if (this.problems.length > 0) state.unhandledErrors.push(this.error());
    }
  }

  /** Leaves out the tests that were not asked for, which would bury the others in the report. */
  finish(results: TestResult.AssertionResult[], { withPositions }: { withPositions: boolean }): PlacedResult[] {
    // Of a file with no results, Jest would say only that it has no tests.
    if (this.selected?.size === 0) throw this.error();
    const byTitles = new Map<string, DefinedTest[]>();
    for (const each of inRunOrder(this.defined)) {
      const key = JSON.stringify(titlesOf(each.test));
      byTitles.set(key, [...(byTitles.get(key) ?? []), each]);
    }
    return results.flatMap((result) => {
      const defined = byTitles.get(JSON.stringify([...result.ancestorTitles, result.title]))?.shift();
      if (defined && this.selected?.has(defined.test) === false) return [];
      return withPositions ? { ...result, positions: defined?.positions } : result;
    });
  }

  private error(): Error {
    const message = this.problems.join("\n");
    return Object.assign(new Error(message), { stack: message });
  }
}

/** Plain tests can have equal titles, and `--randomize` changes their order. */
function inRunOrder(defined: DefinedTest[]): DefinedTest[] {
  const byTest = new Map(defined.map((each) => [each.test, each]));
  const under = (block: Circus.DescribeBlock): DefinedTest[] =>
    block.children.flatMap((child) => (child.type === "test" ? (byTest.get(child) ?? []) : under(child)));
  let root = defined[0]?.test.parent;
  while (root?.parent) root = root.parent;
  return root ? under(root) : [];
}

function titlesOf({ name, parent }: Circus.TestEntry | Circus.DescribeBlock): string[] {
  return parent ? [...titlesOf(parent), name] : [];
}
