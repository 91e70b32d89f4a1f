// Starts the project's `lets-expect run`, with no shell, and attaches the debugger if that is asked for.
import { spawn } from "node:child_process";
import { join } from "node:path";
import * as vscode from "vscode";
import { findTool, nodeFlagsOf } from "../project";
import type { FileReport } from "./reporter";

/** A test must not time out while it stands at a breakpoint. */
const DEBUG_TIMEOUT_MS = 24 * 60 * 60_000;

export interface JestJob {
  folder: string;
  /** Each is FILE or FILE:LINE:COLUMN. */
  targets: string[];
  reporter: string;
  isDebugged: boolean;
  token: vscode.CancellationToken;
  onOutput(text: string): void;
  onReport(report: FileReport): void;
}

/** Gives the exit code. Rejects with a message for the user if it can't start. */
export async function runJest(job: JestJob): Promise<number | null> {
  const { folder, isDebugged } = job;
  if (!vscode.workspace.isTrusted) throw new Error("Tests run the project's code, so they need a trusted workspace.");
  const settings = vscode.workspace.getConfiguration("lets-expect", vscode.Uri.file(folder));
  const node = settings.get("nodePath", "node");
  const args = [
    ...nodeFlagsOf(folder),
    ...settings.get<string[]>("nodeArguments", []),
    ...(isDebugged ? ["--inspect-brk=127.0.0.1:0"] : []),
    join(findTool("lets-expect", folder), "dist", "cli.js"),
    "run",
    ...job.targets,
    "--testLocationInResults",
    "--reporters=default",
    `--reporters=${job.reporter}`,
    ...(isDebugged ? [`--testTimeout=${DEBUG_TIMEOUT_MS}`, "--coverage=false"] : []),
    ...settings.get<string[]>("jestArguments", []),
  ];
  const env = { ...process.env, ...settings.get<Record<string, string>>("env", {}) };
  const child = spawn(node, args, { cwd: folder, env, stdio: ["ignore", "pipe", "pipe", "ipc"] });
  const stop = (): unknown => child.kill();
  const cancellation = job.token.onCancellationRequested(stop);
  for (const stream of [child.stdout, child.stderr]) stream?.setEncoding("utf8").on("data", job.onOutput);
  child.on("message", (message: { letsExpectReport?: FileReport } | null) => {
    if (message?.letsExpectReport) job.onReport(message.letsExpectReport);
  });

  let debugging: vscode.Disposable | undefined;
  let firstOutput = "";
  const attachOnceListening = (text: string): void => {
    const [address] = /ws:\/\/\S+(?=\s)/.exec((firstOutput += text)) ?? [];
    if (!address) return;
    child.stderr?.off("data", attachOnceListening);
    debugging = attach(address, folder, stop);
  };
  if (isDebugged) child.stderr?.on("data", attachOnceListening);

  try {
    return await new Promise((resolve, reject) => {
      child.on("close", resolve).on("error", ({ message }) => {
        const fix = "Install Node.js 20 or later, or put its path in the setting lets-expect.nodePath.";
        reject(new Error(`Could not start ${node} (${message}). ${fix}`));
      });
    });
  } finally {
    cancellation.dispose();
    debugging?.dispose();
  }
}

/** Calls `onEnd` when the user stops debugging, or if the debugger does not start. */
function attach(websocketAddress: string, cwd: string, onEnd: () => void): vscode.Disposable {
  const configuration = {
    type: "node",
    request: "attach",
    name: "lets-expect",
    websocketAddress,
    cwd,
    continueOnAttach: true,
    // Jest compiles in memory, so there are no output files to look for source maps in.
    outFiles: [],
    resolveSourceMapLocations: null,
    skipFiles: ["<node_internals>/**", "**/node_modules/**"],
  };
  const workspaceFolder = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(cwd));
  vscode.debug.startDebugging(workspaceFolder, configuration).then((hasStarted) => hasStarted || onEnd(), onEnd);
  return vscode.debug.onDidTerminateDebugSession((session) => {
    if (!session.parentSession && session.configuration.websocketAddress === websocketAddress) onEnd();
  });
}
