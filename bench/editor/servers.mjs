// TypeScript's two servers, as far as the benchmark needs them: give a file a new text, and wait for its errors.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node.js";

function launch(typescript, root, program, flags) {
  const child = spawn(process.execPath, [join(typescript, program), ...flags], { cwd: root });
  const { version } = JSON.parse(readFileSync(join(typescript, "package.json"), "utf8"));
  return { child, version, stop: () => (child.stdin.end(), once(child, "close")) };
}

export function tsserver(typescript, root, file) {
  const flags = ["--disableAutomaticTypingAcquisition", "--pluginProbeLocations", root];
  const { child, version, stop } = launch(typescript, root, "lib/tsserver.js", flags);
  const answers = [];
  createInterface({ input: child.stdout }).on("line", (line) => {
    if (line.includes('"type":"response"')) answers.shift()(JSON.parse(line).body);
  });
  const ask = (command, values) => {
    child.stdin.write(`${JSON.stringify({ seq: 0, type: "request", command, arguments: values })}\n`);
    return new Promise((resolve) => answers.push(resolve));
  };
  async function errorsOf(fileContent) {
    await ask("updateOpen", { openFiles: [{ file, fileContent }] });
    const found = [await ask("syntacticDiagnosticsSync", { file }), await ask("semanticDiagnosticsSync", { file })];
    return found.flat().map(({ text }) => text);
  }
  return { version, stop, errorsOf };
}

export async function languageServer(typescript, root, file) {
  const { child, version, stop } = launch(typescript, root, "bin/tsc", ["--lsp", "--stdio"]);
  const connection = createMessageConnection(child.stdout, child.stdin);
  connection.onRequest(() => null);
  connection.listen();
  // TypeScript loads a mapper only from inside the workspace, and lets-expect is linked in from outside the project.
  const workspaceFolders = [root, join(typescript, "..", "..")].map((path) => ({
    uri: pathToFileURL(path).href,
    name: path,
  }));
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: workspaceFolders[0].uri,
    workspaceFolders,
    capabilities: {},
    initializationOptions: { runExternalCode: true },
  });
  await connection.sendNotification("initialized", {});
  const textDocument = { uri: pathToFileURL(file).href, languageId: "lets", version: 0 };
  async function errorsOf(text) {
    await (textDocument.version++ === 0
      ? connection.sendNotification("textDocument/didOpen", { textDocument: { ...textDocument, text } })
      : connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] }));
    const { items } = await connection.sendRequest("textDocument/diagnostic", { textDocument });
    return items.filter(({ severity }) => severity === 1).map(({ message }) => message);
  }
  return { version, stop, errorsOf };
}
