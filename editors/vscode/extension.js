// Tells the TypeScript 7 extension to send specs to its language server. The mapper itself comes from the user's
// tsconfig, so it is always the version that their tests run with.
const vscode = require("vscode");

/** The second is the id under which it was first published. */
const TYPESCRIPT_EXTENSIONS = ["TypeScriptTeam.vscode-typescript", "TypeScriptTeam.native-preview"];

exports.activate = async function activate(context) {
  const log = vscode.window.createOutputChannel("lets-expect");
  let registered = Promise.resolve(false);
  const registerOnce = () => (registered = registered.then((isDone) => isDone || register(context, log)));
  // It may be installed or enabled later, as it is when a workspace becomes trusted.
  context.subscriptions.push(log, vscode.extensions.onDidChange(registerOnce));
  await registerOnce();
};

async function register(context, log) {
  for (const id of TYPESCRIPT_EXTENSIONS) {
    try {
      const api = await vscode.extensions.getExtension(id)?.activate();
      if (!api?.registerContentMappers) continue;
      context.subscriptions.push(
        api.registerContentMappers(context.extension.id, [{ extensions: [".lets", ".letsx"] }]),
      );
      log.appendLine(`Registered .lets and .letsx with ${id}.`);
      return true;
    } catch (error) {
      log.appendLine(`Could not register with ${id}: ${error}`);
    }
  }
  log.appendLine("Specs get no types in the editor: install or update the TypeScript 7 extension.");
  return false;
}
