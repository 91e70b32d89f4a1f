// Tells the TypeScript 7 extension to send specs to its language server. The mapper itself comes from the user's
// tsconfig, so it is always the version that their tests run with.
import * as vscode from "vscode";

/** The second is the id under which it was first published. */
const TYPESCRIPT_EXTENSIONS = ["TypeScriptTeam.vscode-typescript", "TypeScriptTeam.native-preview"];

interface TypeScriptApi {
  registerContentMappers?(contributor: string, mappers: { extensions: string[] }[]): vscode.Disposable;
}

export async function registerContentMapper(
  context: vscode.ExtensionContext,
  log: vscode.OutputChannel,
): Promise<void> {
  let registered = Promise.resolve(false);
  const registerOnce = (): Promise<boolean> =>
    (registered = registered.then((isDone) => isDone || (vscode.workspace.isTrusted && register(context, log))));
  context.subscriptions.push(
    vscode.extensions.onDidChange(registerOnce),
    vscode.workspace.onDidGrantWorkspaceTrust(registerOnce),
  );
  await registerOnce();
}

async function register(context: vscode.ExtensionContext, log: vscode.OutputChannel): Promise<boolean> {
  for (const id of TYPESCRIPT_EXTENSIONS) {
    try {
      const api = await vscode.extensions.getExtension<TypeScriptApi | undefined>(id)?.activate();
      if (!api?.registerContentMappers) continue;
      context.subscriptions.push(
        api.registerContentMappers(context.extension.id, [{ extensions: [".lets", ".letsx"] }]),
      );
      log.appendLine(`Registered .lets and .letsx with ${id}.`);
      return true;
    } catch (error) {
      log.appendLine(`Could not register with ${id}: ${String(error)}`);
    }
  }
  log.appendLine(
    "Types come from VS Code's built-in TypeScript support. To use TypeScript 7.1 instead, install or update the TypeScript 7 extension.",
  );
  return false;
}
