import * as vscode from "vscode";
import { registerContentMapper } from "./content-mapper";
import { registerFormatter } from "./formatter";
import { registerSymbols } from "./symbols";
import { registerTests } from "./testing/controller";

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("lets-expect");
  context.subscriptions.push(log);
  registerSymbols(context);
  registerFormatter(context, log);
  await Promise.all([registerTests(context), registerContentMapper(context, log)]);
}
