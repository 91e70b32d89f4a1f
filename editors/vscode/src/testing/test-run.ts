// One click on Run or Debug: which files and lines it means, and one Jest for each project among them.
import { realpathSync } from "node:fs";
import { relative, sep } from "node:path";
import { stripVTControlCharacters } from "node:util";
import * as vscode from "vscode";
import { jestFolderOf } from "../project";
import { type JestJob, runJest } from "./jest-process";
import { placed, type Placed, Results } from "./results";
import { childrenOf, isFromRun, type TestTree } from "./test-tree";

/** Windows allows a command line of 32,767 characters. */
const LONGEST_TARGETS = process.platform === "win32" ? 24_000 : 200_000;
const OUTPUT_IN_MESSAGE = 4000;

interface Spec {
  file: Placed;
  /** The file's own item, or the items in it that are to run. */
  items: vscode.TestItem[];
  targets: string[];
}

interface Batch {
  folder: string;
  /** By real path, which is how Jest names them. */
  specs: Map<string, Spec>;
  length: number;
}

type Options = Pick<JestJob, "reporter" | "isDebugged" | "token">;

export async function runTests(
  request: vscode.TestRunRequest,
  run: vscode.TestRun,
  tree: TestTree,
  options: Options,
): Promise<void> {
  try {
    const batches = batchesOf(chosenItems(request, tree));
    for (const { items } of batches.flatMap(({ specs }) => [...specs.values()]))
      for (const leaf of items.flatMap(leavesOf)) run.enqueued(leaf);
    for (const batch of batches) if (!options.token.isCancellationRequested) await runBatch(batch, run, tree, options);
  } finally {
    run.end();
  }
}

/** The items to run, by their file's item. */
function chosenItems(
  { include, exclude = [] }: vscode.TestRunRequest,
  tree: TestTree,
): Map<vscode.TestItem, vscode.TestItem[]> {
  const ancestorsOf = ({ parent }: vscode.TestItem): vscode.TestItem[] =>
    parent ? [...ancestorsOf(parent), parent] : [];
  const partial = new Set(exclude.filter((item) => !isFromRun(item)).flatMap(ancestorsOf));
  const wanted = (item: vscode.TestItem): vscode.TestItem[] =>
    exclude.includes(item) ? [] : partial.has(item) ? childrenOf(item.children).flatMap(wanted) : [item];
  const byFile = new Map<vscode.TestItem, vscode.TestItem[]>();
  // A row can't run alone: its line runs all rows.
  for (const item of new Set(include?.map((each) => (isFromRun(each) && each.parent) || each) ?? tree.files)) {
    const [file = item] = ancestorsOf(item);
    if (!byFile.has(file)) tree.load(file);
    byFile.set(file, [...(byFile.get(file) ?? []), ...wanted(item)]);
  }
  return byFile;
}

function batchesOf(byFile: Map<vscode.TestItem, vscode.TestItem[]>): Batch[] {
  const batches: Batch[] = [];
  for (const [file, items] of byFile) {
    if (!file.uri || items.length === 0) continue;
    const path = file.uri.fsPath;
    const folder = jestFolderOf(path);
    // With this start, no file's name can be taken for a flag.
    const name = `.${sep}${relative(folder, path)}`;
    const targets = items.map(({ range }) =>
      range ? `${name}:${range.start.line + 1}:${range.start.character + 1}` : name,
    );
    const { length } = targets.join(" ");
    let batch = batches.find((each) => each.folder === folder && each.length + length < LONGEST_TARGETS);
    if (!batch) batches.push((batch = { folder, specs: new Map(), length: 0 }));
    batch.specs.set(realPathOf(path), { file: placed(file), items, targets });
    batch.length += length + 1;
  }
  return batches;
}

async function runBatch(
  { folder, specs }: Batch,
  run: vscode.TestRun,
  tree: TestTree,
  options: Options,
): Promise<void> {
  const results = new Results(run, tree, folder);
  const unreported = new Set(specs.values());
  const fail = (text: string): void => {
    for (const { items } of unreported) for (const item of items) run.errored(item, new vscode.TestMessage(text));
  };
  for (const { items } of unreported) for (const leaf of items.flatMap(leavesOf)) run.started(leaf);
  let output = "";
  try {
    const exitCode = await runJest({
      ...options,
      folder,
      targets: [...specs.values()].flatMap(({ targets }) => targets),
      onOutput(text) {
        output = (output + text).slice(-OUTPUT_IN_MESSAGE);
        run.appendOutput(text.replace(/\r?\n/g, "\r\n"));
      },
      onReport(report) {
        const spec = specs.get(report.path);
        if (!spec) return;
        unreported.delete(spec);
        results.show(spec.file, report);
      },
    });
    if (exitCode !== null)
      fail(`Jest gave no result for this spec. Its last output was:\n\n${stripVTControlCharacters(output)}`);
  } catch (error) {
    const { message } = error as Error;
    fail(message);
    void vscode.window.showErrorMessage(message);
  }
}

function leavesOf(item: vscode.TestItem): vscode.TestItem[] {
  return item.children.size > 0 ? childrenOf(item.children).flatMap(leavesOf) : [item];
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // The file is gone, and `lets-expect run` will say so.
    return path;
  }
}
