import * as vscode from "vscode";
import { registerContentMapper } from "./content-mapper";
import { LANGUAGES } from "./documents";
import { registerFormatter } from "./formatter";
import { registerSymbols } from "./symbols";
import { registerTests } from "./testing/controller";

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("lets-expect");
  context.subscriptions.push(log);
  registerSymbols(context);
  registerFormatter(context, log);
  startTypeScript(context);
  await Promise.all([registerTests(context), registerContentMapper(context, log)]);
}

/** VS Code's built-in TypeScript support starts by itself only for its own languages. It is off without trust. */
function startTypeScript({ subscriptions }: vscode.ExtensionContext): void {
  const start = (): void => {
    if (vscode.workspace.textDocuments.some(({ languageId }) => LANGUAGES.includes(languageId)))
      void vscode.extensions.getExtension("vscode.typescript-language-features")?.activate();
  };
  subscriptions.push(vscode.workspace.onDidOpenTextDocument(start), vscode.extensions.onDidChange(start));
  start();
}
