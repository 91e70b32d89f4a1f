import { spawn } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { Editor, type Location, type Position, type Range, type TextEdit } from "./editor";
import { TSC_7 } from "./fixtures";

interface WorkspaceEdit {
  changes?: Record<string, TextEdit[]>;
  documentChanges?: { textDocument: { uri: string }; edits: TextEdit[] }[];
}

const uriOf = (path: string) => pathToFileURL(path).href;
const located = ({ uri, range }: { uri: string; range: Range }): Location => ({ path: fileURLToPath(uri), range });

function byPath(edit: WorkspaceEdit | null | undefined): Record<string, TextEdit[]> {
  const documents = edit?.documentChanges?.map(({ textDocument, edits }) => [textDocument.uri, edits] as const);
  const files = documents ?? Object.entries(edit?.changes ?? {});
  return Object.fromEntries(files.map(([uri, edits]) => [fileURLToPath(uri), edits]));
}

/** TypeScript 7's language server, which reads specs through the content mapper. */
export class LanguageServer extends Editor {
  private version = 0;
  private readonly child = spawn(process.execPath, [TSC_7, "--lsp", "--stdio"], { cwd: this.project.root });
  private readonly connection = createMessageConnection(this.child.stdout, this.child.stdin);

  async start() {
    this.connection.onRequest((method, params) =>
      method === "workspace/configuration" ? (params as { items: unknown[] }).items.map(() => ({})) : null,
    );
    this.connection.listen();
    // TypeScript loads a mapper only from inside the workspace, and the packages lie above the project.
    const rootUri = uriOf(join(this.project.root, ".."));
    const dynamic = { dynamicRegistration: true };
    const features = ["synchronization", "hover", "completion", "definition", "references", "rename", "diagnostic"];
    const tokenTypes = ["variable", "property", "method", "function", "parameter", "class", "interface", "type"];
    const semanticTokens = { requests: { full: true }, tokenTypes, tokenModifiers: [], formats: ["relative"] };
    await this.connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri,
      workspaceFolders: [{ uri: rootUri, name: "project" }],
      initializationOptions: { runExternalCode: true },
      capabilities: {
        textDocument: { ...Object.fromEntries(features.map((name) => [name, dynamic])), semanticTokens },
      },
    });
    await this.connection.sendNotification("initialized", {});
    const contributions = [{ contributorId: "lets-expect", extensions: [".lets", ".letsx"] }];
    await this.connection.sendRequest("custom/setContentMapperContributions", {
      contributions,
      openDocuments: [{ uri: uriOf(this.pathOf("spec.lets")) }],
    });
  }

  async stop() {
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    this.connection.dispose();
    this.child.stdin.end();
  }

  protected sync(text: string, before: string | undefined) {
    const textDocument = { uri: uriOf(this.path), version: ++this.version };
    const languageId = this.path.endsWith(".ts") ? "typescript" : "lets";
    return before === undefined
      ? this.connection.sendNotification("textDocument/didOpen", {
          textDocument: { ...textDocument, languageId, text },
        })
      : this.connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
  }

  private ask<T>(feature: string, more: object = {}): Promise<T | null> {
    const textDocument = { uri: uriOf(this.path) };
    return this.connection.sendRequest(`textDocument/${feature}`, { textDocument, position: this.cursor, ...more });
  }

  private async items() {
    return (await this.ask<{ items: { label: string }[] }>("completion"))?.items ?? [];
  }

  async errors() {
    const report = await this.ask<{ items: { range: Range; message: string; severity: number }[] }>("diagnostic");
    return report!.items.filter(({ severity }) => severity === 1);
  }

  async hover() {
    return (await this.ask<{ contents: { value: string } }>("hover"))?.contents.value;
  }

  async signature() {
    return (await this.ask<{ signatures: { label: string }[] }>("signatureHelp"))?.signatures[0].label;
  }

  async completions() {
    return (await this.items()).map(({ label }) => label);
  }

  async importFor(wanted: string) {
    const item = (await this.items()).find(({ label }) => label === wanted);
    const resolved = await this.connection.sendRequest("completionItem/resolve", item);
    return (resolved as { additionalTextEdits: TextEdit[] }).additionalTextEdits;
  }

  async definitions() {
    return (await this.ask<{ uri: string; range: Range }[]>("definition"))!.map(located);
  }

  async references() {
    const context = { includeDeclaration: true };
    return (await this.ask<{ uri: string; range: Range }[]>("references", { context }))!.map(located);
  }

  async rename(newName: string) {
    return byPath(await this.ask<WorkspaceEdit>("rename", { newName }));
  }

  async moveFile(from: string, to: string) {
    const files = [{ oldUri: uriOf(this.pathOf(from)), newUri: uriOf(this.pathOf(to)) }];
    return byPath(await this.connection.sendRequest<WorkspaceEdit>("workspace/willRenameFiles", { files }));
  }

  async organizeImports() {
    const range = { start: this.cursor, end: this.cursor };
    const context = { diagnostics: [], only: ["source.organizeImports"] };
    const [action] = (await this.ask<{ edit: WorkspaceEdit }[]>("codeAction", { range, context }))!;
    return Object.values(byPath(action.edit)).flat();
  }

  async coloured() {
    const { data } = (await this.ask<{ data: number[] }>("semanticTokens/full"))!;
    const ranges: Range[] = [];
    let start: Position = { line: 0, character: 0 };
    for (let index = 0; index < data.length; index += 5) {
      const [lines, columns, length] = data.slice(index);
      start = { line: start.line + lines, character: (lines ? 0 : start.character) + columns };
      ranges.push({ start, end: { ...start, character: start.character + length } });
    }
    return ranges;
  }
}
