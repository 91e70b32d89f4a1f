import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { server } from "typescript";
import type { Project } from "../support/project";
import { Editor, endOf, type Location, type Position, type Range, type TextEdit } from "./editor";

/** As VS Code sets them. */
const PREFERENCES = {
  includeCompletionsForModuleExports: true,
  includeCompletionsWithInsertText: true,
  providePrefixAndSuffixTextForRename: true,
  allowIncompleteCompletions: true,
};

const positionOf = ({ line, offset }: server.protocol.Location): Position => ({
  line: line - 1,
  character: offset - 1,
});
const locationOf = ({ line, character }: Position): server.protocol.Location => ({
  line: line + 1,
  offset: character + 1,
});
const rangeOf = ({ start, end }: server.protocol.TextSpan): Range => ({
  start: positionOf(start),
  end: positionOf(end),
});
const located = (span: server.protocol.FileSpan): Location => ({ path: span.file, range: rangeOf(span) });
const editOf = (edit: server.protocol.CodeEdit): TextEdit => ({ range: rangeOf(edit), newText: edit.newText });
const editsOf = (files: server.protocol.FileCodeEdits[]) => files.flatMap(({ textChanges }) => textChanges.map(editOf));

/** The tsserver of the project's TypeScript 5 or 6, which reads specs through the plugin. */
export class TsServer extends Editor {
  private readonly waiting = new Map<number, (response: server.protocol.Response) => void>();
  private readonly child;

  constructor(project: Project, flags: string[] = []) {
    super(project);
    const program = join(project.root, "node_modules", "typescript", "lib", "tsserver.js");
    const usual = ["--disableAutomaticTypingAcquisition", "--pluginProbeLocations", join(project.root, "..")];
    this.child = spawn(process.execPath, [program, ...usual, ...flags], { cwd: project.root });
  }

  async start() {
    createInterface({ input: this.child.stdout }).on("line", (line) => {
      const message = line.startsWith("{") ? JSON.parse(line) : {};
      this.waiting.get(message.request_seq)?.(message);
    });
    await this.ask("configure", { file: undefined, preferences: PREFERENCES });
  }

  async stop() {
    this.child.stdin.end();
    await once(this.child, "close");
  }

  /** Asks about the cursor. Gives undefined where tsserver has no answer, and rejects where it fails. */
  ask<T>(command: string, more: object = {}): Promise<T> {
    return new Promise((resolve, reject) => {
      const seq = this.waiting.size + 1;
      this.waiting.set(seq, ({ success, message, body }) =>
        success || message === "No content available." ? resolve(body) : reject(new Error(message)),
      );
      const values = { file: this.path, ...locationOf(this.cursor), ...more };
      this.child.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: values })}\n`);
    });
  }

  protected async sync(text: string, before: string | undefined) {
    const change = { start: { line: 1, offset: 1 }, end: locationOf(endOf(before ?? "")), newText: text };
    const opened = { openFiles: [{ file: this.path, fileContent: text }] };
    const changed = { changedFiles: [{ fileName: this.path, textChanges: [change] }] };
    await this.ask("updateOpen", before === undefined ? opened : changed);
  }

  private async diagnostics() {
    const kinds = ["syntacticDiagnosticsSync", "semanticDiagnosticsSync"];
    return (await Promise.all(kinds.map((kind) => this.ask<server.protocol.Diagnostic[]>(kind)))).flat();
  }

  private async entries() {
    return (await this.ask<server.protocol.CompletionInfo | undefined>("completionInfo"))?.entries ?? [];
  }

  async errors() {
    return (await this.diagnostics()).map((each) => ({ range: rangeOf(each), message: each.text }));
  }

  /** The edits of each quick fix for the first error. */
  async fixes() {
    const [{ start, end, code }] = await this.diagnostics();
    const span = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
    const fixes = await this.ask<server.protocol.CodeFixAction[]>("getCodeFixes", { ...span, errorCodes: [code] });
    return fixes.map(({ changes }) => editsOf(changes));
  }

  async hover() {
    const info = await this.ask<server.protocol.QuickInfoResponseBody | undefined>("quickinfo");
    return info && `${info.displayString}\n${info.documentation}`;
  }

  async signature() {
    const [item] = (await this.ask<server.protocol.SignatureHelpItems | undefined>("signatureHelp"))?.items ?? [];
    const parameters = item?.parameters.map(({ displayParts }) => displayParts.map(({ text }) => text).join(""));
    return item && `${item.prefixDisplayParts.map(({ text }) => text).join("")}${parameters.join(", ")})`;
  }

  async completions() {
    return (await this.entries()).map(({ name }) => name);
  }

  async importFor(label: string) {
    const { name, source, data } = (await this.entries()).find((each) => each.name === label)!;
    const entryNames = [{ name, source, data }];
    const [details] = await this.ask<server.protocol.CompletionEntryDetails[]>("completionEntryDetails", {
      entryNames,
    });
    return editsOf(details.codeActions![0].changes);
  }

  async definitions() {
    return (await this.ask<server.protocol.DefinitionInfoAndBoundSpan>("definitionAndBoundSpan")).definitions.map(
      located,
    );
  }

  async references() {
    return (await this.ask<server.protocol.ReferencesResponseBody>("references")).refs.map(located);
  }

  async rename(newName: string) {
    const { locs } = await this.ask<server.protocol.RenameResponseBody>("rename");
    const edit = ({ prefixText = "", suffixText = "", ...span }: server.protocol.RenameTextSpan) =>
      editOf({ ...span, newText: prefixText + newName + suffixText });
    return Object.fromEntries(locs.map((each) => [each.file, each.locs.map(edit)]));
  }

  async moveFile(from: string, to: string) {
    const paths = { oldFilePath: this.pathOf(from), newFilePath: this.pathOf(to) };
    const files = await this.ask<server.protocol.FileCodeEdits[]>("getEditsForFileRename", paths);
    return Object.fromEntries(files.map((file) => [file.fileName, editsOf([file])]));
  }

  async organizeImports() {
    return editsOf(await this.ask("organizeImports", { scope: { type: "file", args: { file: this.path } } }));
  }

  async coloured() {
    const text = this.textOf();
    const all = { start: 0, length: text.length, format: "2020" };
    const { spans } = await this.ask<{ spans: number[] }>("encodedSemanticClassifications-full", all);
    const at = (offset: number) => endOf(text.slice(0, offset));
    return spans.flatMap((start, index) => (index % 3 ? [] : { start: at(start), end: at(start + spans[index + 1]) }));
  }
}
