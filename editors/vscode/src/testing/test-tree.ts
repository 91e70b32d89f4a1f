// The items of the Test Explorer: one for each spec, and under it the blocks and tests of its outline.
import { basename, dirname } from "node:path";
import * as vscode from "vscode";
import type { Source } from "../../../../src/compiler/source";
import { readSource } from "../../../../src/project/read-source";
import { type Entry, isRunnable } from "../../../../src/tooling/outline/entry";
import { type Outline, outlineOf } from "../../../../src/tooling/outline/outline";
import { outlineOfDocument, rangeOf } from "../documents";

export function childrenOf(items: vscode.TestItemCollection): vscode.TestItem[] {
  return [...items].map(([, item]) => item);
}

/** A row of a table, or a test of a shared block. It is known only from a run, and has no range of its own. */
export function isFromRun(item: vscode.TestItem): boolean {
  return item.parent !== undefined && item.range === undefined;
}

/** VS Code would draw `$(name)` in a label as an icon. */
const asText = (label: string): string => label.replace(/\$\([\w~-]+\)/g, "\\$&");
const sortText = (index: number): string => String(index).padStart(6, "0");

export class TestTree {
  constructor(private readonly controller: vscode.TestController) {}

  get files(): vscode.TestItem[] {
    return childrenOf(this.controller.items);
  }

  addFile(uri: vscode.Uri): vscode.TestItem {
    const known = this.controller.items.get(uri.toString());
    if (known) return known;
    const file = this.controller.createTestItem(uri.toString(), asText(basename(uri.fsPath)), uri);
    const path = vscode.workspace.asRelativePath(uri);
    file.description = dirname(path) === "." ? undefined : dirname(path);
    file.sortText = path;
    file.canResolveChildren = true;
    this.controller.items.add(file);
    return file;
  }

  /** Removes the spec, or all specs in the folder. */
  remove(uri: vscode.Uri): void {
    for (const { id } of this.files) if (`${id}/`.startsWith(`${uri.toString()}/`)) this.controller.items.delete(id);
  }

  /** Brings the file's items up to date with its text: that of its editor if it is open, or else that on disk. */
  load(file: vscode.TestItem): void {
    try {
      const { source, entries } = currentOutline(file);
      this.update(file, entries, source);
      file.error = undefined;
    } catch (error) {
      file.error = (error as Error).message;
    }
  }

  /** Gives `item` one child for each label, and keeps those that it has, with their results. */
  setRuns(item: vscode.TestItem, labels: string[]): vscode.TestItem[] {
    const children = this.childrenNamed(item, labels);
    item.children.replace(children);
    return children;
  }

  private update(parent: vscode.TestItem, all: Entry[], source: Source): void {
    const entries = all.filter((entry) => isRunnable(entry) && entry.kind !== "shared");
    if (entries.length === 0 && childrenOf(parent.children).every(isFromRun)) return;
    const children = this.childrenNamed(
      parent,
      entries.map(({ label }) => label),
    );
    entries.forEach((entry, index) => {
      const child = children[index] as vscode.TestItem;
      child.range = rangeOf(source, entry.span);
      this.update(child, entry.children, source);
    });
    parent.children.replace(children);
  }

  /** An id comes from the label, so an item keeps its result when lines move. */
  private childrenNamed(parent: vscode.TestItem, labels: string[]): vscode.TestItem[] {
    const counts = new Map<string, number>();
    return labels.map((label, index) => {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      const id = JSON.stringify([label, counts.get(label)]);
      const child = parent.children.get(id) ?? this.controller.createTestItem(id, asText(label), parent.uri);
      child.sortText = sortText(index);
      return child;
    });
  }
}

function currentOutline({ id, uri }: vscode.TestItem): Outline {
  const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === id);
  return document ? outlineOfDocument(document) : outlineOf(readSource(uri?.fsPath ?? ""));
}
