import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { CHECKOUT, scratchFolder } from "../support/project";
import { FakeVsCode } from "./fake-vscode";

/** The extension as it is installed. */
export const EXTENSION = scratchFolder();
execFileSync(process.execPath, [join(CHECKOUT, "editors", "vscode", "build.mjs"), EXTENSION]);

const subscriptions: { dispose(): void }[] = [];
afterAll(() => subscriptions.forEach((each) => each.dispose()));

/** Starts a fresh copy of the extension on a workspace. `prepare` sets up the editor before that. */
export async function activate(root: string, prepare?: (editor: FakeVsCode) => unknown) {
  const editor = new FakeVsCode(root);
  prepare?.(editor);
  const state = new Map<string, unknown>();
  const context = {
    extension: { id: "our.id" },
    subscriptions,
    asAbsolutePath: (path: string) => join(EXTENSION, path),
    workspaceState: { get: (key: string) => state.get(key), update: state.set.bind(state) },
  };
  const main = join(EXTENSION, "extension.js");
  const module = { exports: {} as { activate(context: unknown): Promise<void> } };
  const load = (name: string) => (name === "vscode" ? editor.api : createRequire(main)(name));
  compileFunction(readFileSync(main, "utf8"), ["module", "require"])(module, load);
  await module.exports.activate(context);
  return Object.assign(editor, { subscriptions });
}
