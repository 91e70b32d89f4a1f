// Puts the results of one spec on its items.
import { resolve } from "node:path";
import * as vscode from "vscode";
import { readFailure } from "./failure";
import type { FileReport, TestReport } from "./reporter";
import { childrenOf, isFromRun, type TestTree } from "./test-tree";

/** An item, with the range that it had when the run started. The user may go on typing while it runs. */
export interface Placed {
  item: vscode.TestItem;
  range?: vscode.Range;
  children: Placed[];
}

export function placed(item: vscode.TestItem): Placed {
  return {
    item,
    range: item.range,
    children: childrenOf(item.children)
      .filter((each) => !isFromRun(each))
      .map(placed),
  };
}

export class Results {
  /** `folder` is where Jest runs. */
  constructor(
    private readonly run: vscode.TestRun,
    private readonly tree: TestTree,
    private readonly folder: string,
  ) {}

  show(file: Placed, { tests, error }: FileReport): void {
    const byOwner = new Map<Placed, TestReport[]>();
    for (const test of tests) {
      const owners = test.positions?.map(({ line, column }) =>
        innermost(file, new vscode.Position(line - 1, column - 1)),
      );
      const owner = owners?.find((each) => each !== file) ?? file;
      byOwner.set(owner, [...(byOwner.get(owner) ?? []), test]);
    }
    for (const [owner, own] of byOwner) this.showOn(owner, own);
    // `lets-expect run` fails if it has only skipped tests to run. Here their own marks say so.
    const areAllSkipped = tests.length > 0 && tests.every(({ status }) => status !== "passed" && status !== "failed");
    if (error && !areAllSkipped) this.run.errored(file.item, this.messagesOf(error, file.item));
  }

  private showOn({ item, children }: Placed, tests: TestReport[]): void {
    // These come from a helper function, which the outline can't see into.
    if (children.length > 0) return this.showTogether(item, tests);
    if (tests.length === 1 && item.parent) {
      this.tree.setRuns(item, []);
      return this.showTogether(item, tests);
    }
    const runs = this.tree.setRuns(item, distinctTitles(tests));
    runs.forEach((child, index) => this.showTogether(child, tests.slice(index, index + 1)));
  }

  private showTogether(item: vscode.TestItem, tests: TestReport[]): void {
    const duration = tests.reduce((sum, test) => sum + (test.duration ?? 0), 0);
    const failed = tests.filter(({ status }) => status === "failed");
    const messages = failed.flatMap((test) => test.failureMessages).flatMap((text) => this.messagesOf(text, item));
    if (failed.length > 0) this.run.failed(item, messages, duration);
    else if (tests.some(({ status }) => status === "passed")) this.run.passed(item, duration);
    else this.run.skipped(item);
  }

  /** The editor shows a diff in place of its message's text, so the whole report is a second message. */
  private messagesOf(report: string, { uri, range, parent }: vscode.TestItem): vscode.TestMessage[] {
    const { text, summary, place, difference } = readFailure(report);
    const at = place ? new vscode.Position(place.line - 1, place.column - 1) : (range ?? parent?.range)?.start;
    const file = place ? vscode.Uri.file(resolve(this.folder, place.path)) : uri;
    const messages = [new vscode.TestMessage(text.startsWith(summary) ? text : `${summary}\n\n${text}`)];
    if (difference) messages.unshift(vscode.TestMessage.diff(summary, difference.expected, difference.actual));
    for (const message of messages)
      message.location = file && new vscode.Location(file, at ?? new vscode.Position(0, 0));
    return messages;
  }
}

function innermost(parent: Placed, position: vscode.Position): Placed {
  const child = parent.children.findLast(({ range }) => range?.contains(position));
  return child ? innermost(child, position) : parent;
}

/** The titles of each test, without those that all the tests share. */
function distinctTitles(tests: TestReport[]): string[] {
  const paths = tests.map(({ ancestorTitles, title }) => [...ancestorTitles, title]);
  const differs = (title: string, depth: number): boolean => paths.some((path) => path[depth] !== title);
  const isShared = (paths[0] ?? []).map((title, depth) => !differs(title, depth));
  return paths.map((path) => path.filter((_, depth) => !isShared[depth]).join(" › ") || (path.at(-1) ?? ""));
}
