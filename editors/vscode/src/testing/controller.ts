// Connects specs to VS Code's Test Explorer, and keeps its items in step with the files.
import * as vscode from "vscode";
import { isInstalled, isLetsFile, isSharedFile } from "../../../../src/language/file-kinds";
import { runTests } from "./test-run";
import { TestTree } from "./test-tree";

const SPECS = "**/*.{lets,letsx}";
const TYPING_PAUSE_MS = 300;

function isSpec({ scheme, fsPath }: vscode.Uri): boolean {
  return scheme === "file" && isLetsFile(fsPath) && !isSharedFile(fsPath) && !isInstalled(fsPath);
}

export async function registerTests(context: vscode.ExtensionContext): Promise<void> {
  const controller = vscode.tests.createTestController("lets-expect", "lets-expect");
  const tree = new TestTree(controller);
  const reporter = context.asAbsolutePath("reporter.js");
  for (const [label, kind] of [
    ["Run", vscode.TestRunProfileKind.Run],
    ["Debug", vscode.TestRunProfileKind.Debug],
  ] as const) {
    const isDebugged = kind === vscode.TestRunProfileKind.Debug;
    const start = (request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> =>
      runTests(request, controller.createTestRun(request), tree, { reporter, isDebugged, token });
    controller.createRunProfile(label, kind, start, true);
  }

  const load = (uri: vscode.Uri): void => void (isSpec(uri) && tree.load(tree.addFile(uri)));
  const findSpecs = async (): Promise<void> => {
    const found = await vscode.workspace.findFiles(SPECS, "**/node_modules/**");
    const open = vscode.workspace.textDocuments.map(({ uri }) => uri);
    const kept = new Set([...found, ...open].filter(isSpec).map((uri) => tree.addFile(uri)));
    for (const file of tree.files) if (!kept.has(file)) controller.items.delete(file.id);
  };
  controller.resolveHandler = (file) => file && tree.load(file);
  controller.refreshHandler = findSpecs;

  const typing = new Map<string, NodeJS.Timeout>();
  const specs = vscode.workspace.createFileSystemWatcher(SPECS);
  // When a folder is deleted or moved, there is one event for the folder and none for its files.
  const deletions = vscode.workspace.createFileSystemWatcher("**", true, true, false);
  context.subscriptions.push(
    controller,
    specs,
    deletions,
    specs.onDidCreate(load),
    specs.onDidChange(load),
    deletions.onDidDelete((uri) => tree.remove(uri)),
    vscode.workspace.onDidRenameFiles(findSpecs),
    vscode.workspace.onDidChangeWorkspaceFolders(findSpecs),
    vscode.workspace.onDidOpenTextDocument(({ uri }) => load(uri)),
    vscode.workspace.onDidChangeTextDocument(({ document: { uri } }) => {
      if (!isSpec(uri)) return;
      clearTimeout(typing.get(uri.fsPath));
      typing.set(uri.fsPath, setTimeout(load, TYPING_PAUSE_MS, uri));
    }),
  );
  for (const { uri } of vscode.workspace.textDocuments) load(uri);
  await findSpecs();
}
