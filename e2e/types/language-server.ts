import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import type { Project } from "../support/project";
import { TSC_7 } from "./fixtures";

interface Position {
  line: number;
  character: number;
}
export interface Range {
  start: Position;
  end: Position;
}
export interface TextEdit {
  range: Range;
  newText: string;
}

/** TypeScript's real language server over stdio, with one spec open. `‸` in a text marks the cursor. */
export class LanguageServer {
  text = "";
  readonly uri: string;
  private position: Position = { line: 0, character: 0 };
  private version = 0;
  private readonly child;
  private readonly connection;

  constructor(private readonly project: Project) {
    this.uri = pathToFileURL(join(project.root, "spec.lets")).href;
    this.child = spawn(process.execPath, [TSC_7, "--lsp", "--stdio"], { cwd: project.root });
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    this.connection.onRequest((method, params) =>
      method === "workspace/configuration" ? (params as { items: unknown[] }).items.map(() => ({})) : null,
    );
    this.connection.listen();
  }

  async start() {
    // TypeScript loads a mapper only from inside the workspace, and the packages lie above the project.
    const rootUri = pathToFileURL(join(this.project.root, "..")).href;
    const dynamic = { dynamicRegistration: true };
    const features = ["synchronization", "hover", "completion", "definition", "references", "rename", "diagnostic"];
    await this.connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri,
      workspaceFolders: [{ uri: rootUri, name: "project" }],
      initializationOptions: { runExternalCode: true },
      capabilities: { textDocument: Object.fromEntries(features.map((name) => [name, dynamic])) },
    });
    await this.connection.sendNotification("initialized", {});
    const contributions = [{ contributorId: "lets-expect", extensions: [".lets", ".letsx"] }];
    await this.connection.sendRequest("custom/setContentMapperContributions", {
      contributions,
      openDocuments: [{ uri: this.uri }],
    });
  }

  async stop() {
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    this.connection.dispose();
    this.child.stdin.end();
  }

  async type(marked: string) {
    const before = marked.split("‸")[0].split("\n");
    this.position = { line: before.length - 1, character: before[before.length - 1].length };
    this.text = marked.replace("‸", "");
    const textDocument = { uri: this.uri, version: ++this.version };
    const { text } = this;
    if (this.version > 1)
      await this.connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    else
      await this.connection.sendNotification("textDocument/didOpen", {
        textDocument: { ...textDocument, languageId: "lets", text },
      });
  }

  ask<T>(feature: string, more: object = {}): Promise<T> {
    return this.connection.sendRequest(`textDocument/${feature}`, {
      textDocument: { uri: this.uri },
      position: this.position,
      ...more,
    });
  }

  resolve<T>(completion: object): Promise<T> {
    return this.connection.sendRequest("completionItem/resolve", completion);
  }

  edited(edits: TextEdit[]): string {
    const offset = ({ line, character }: Position) =>
      this.text
        .split("\n")
        .slice(0, line)
        .reduce((sum, each) => sum + each.length + 1, character);
    const lastFirst = [...edits].sort((a, b) => offset(b.range.start) - offset(a.range.start));
    return lastFirst.reduce(
      (text, { range, newText }) => text.slice(0, offset(range.start)) + newText + text.slice(offset(range.end)),
      this.text,
    );
  }
}
