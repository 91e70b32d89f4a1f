// Format Document and format on save, with the project's Prettier and the plugin of the project's lets-expect.
import { type ChildProcess, fork } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import * as vscode from "vscode";
import { LANGUAGES } from "./documents";
import type { FormatRequest, FormatResponse } from "./prettier-process";
import { findTool, MissingTool, upFrom } from "./project";

/** Prettier is kept loaded between saves. Letting it go after a while also picks up a new install. */
const IDLE_MS = 5 * 60_000;

export function registerFormatter(context: vscode.ExtensionContext, log: vscode.OutputChannel): void {
  const processes = new Map<string, PrettierProcess>();

  async function format(path: string, text: string): Promise<string> {
    const folders = upFrom(dirname(path));
    const letsExpect = findTool("lets-expect", dirname(path));
    const prettier = findTool("prettier", dirname(path));
    const ignoreFiles = folders.map((each) => join(each, ".prettierignore")).filter((each) => existsSync(each));
    const cwd = folders.find((each) => existsSync(join(each, "package.json"))) ?? dirname(path);
    const known = processes.get(cwd);
    const running = known?.isOpen ? known : new PrettierProcess(context.asAbsolutePath("prettier-process.js"), cwd);
    processes.set(cwd, running);
    return running.format({ path, text, prettier, letsExpect, ignoreFiles });
  }

  /** Every save asks for formatting, so a project that has no Prettier hears of that only once. */
  function explain(error: unknown): void {
    const message = `Not formatted: ${error instanceof Error ? error.message : String(error)}`;
    log.appendLine(message);
    vscode.window.setStatusBarMessage('The spec was not formatted: see the "lets-expect" output.', 5000);
    if (!(error instanceof MissingTool) || context.workspaceState.get("saidMissingTool")) return;
    void context.workspaceState.update("saidMissingTool", true);
    void vscode.window.showInformationMessage(message);
  }

  const provider: vscode.DocumentFormattingEditProvider = {
    async provideDocumentFormattingEdits(document) {
      if (!vscode.workspace.isTrusted) return [];
      const text = document.getText();
      try {
        const formatted = await format(document.uri.fsPath, text);
        const all = new vscode.Range(document.positionAt(0), document.positionAt(text.length));
        return formatted === text ? [] : [vscode.TextEdit.replace(all, formatted)];
      } catch (error) {
        explain(error);
        return [];
      }
    },
  };
  const selector = LANGUAGES.map((language) => ({ language, scheme: "file" }));
  context.subscriptions.push(vscode.languages.registerDocumentFormattingEditProvider(selector, provider), {
    dispose: () => processes.forEach((each) => each.close()),
  });
}

class PrettierProcess {
  private readonly child: ChildProcess;
  private readonly waiting = new Map<number, (response: FormatResponse) => void>();
  private readonly idle = setTimeout(() => this.close(), IDLE_MS);
  private lastId = 0;

  constructor(script: string, cwd: string) {
    const end = (error: string): void => this.waiting.forEach((answer, id) => answer({ id, error }));
    this.child = fork(script, { cwd, execArgv: [], stdio: ["ignore", "ignore", "ignore", "ipc"] })
      .on("message", (response: FormatResponse) => this.waiting.get(response.id)?.(response))
      .on("error", (error) => end(error.message))
      .on("exit", () => end("Prettier stopped before it answered."));
  }

  get isOpen(): boolean {
    return this.child.connected;
  }

  async format(request: Omit<FormatRequest, "id">): Promise<string> {
    const id = ++this.lastId;
    this.idle.refresh();
    this.child.send({ id, ...request } satisfies FormatRequest);
    const response = await new Promise<FormatResponse>((answer) => this.waiting.set(id, answer));
    this.waiting.delete(id);
    if ("error" in response) throw new Error(response.error);
    return response.text;
  }

  close(): void {
    clearTimeout(this.idle);
    if (this.isOpen) this.child.disconnect();
  }
}
