import { spawn } from "node:child_process";
import { join, relative } from "node:path";
import { createInterface } from "node:readline";
import type { Project } from "../support/project";

export interface Location {
  line: number;
  offset: number;
}
export interface Range {
  start: Location;
  end: Location;
}
export interface Edit extends Range {
  newText: string;
}
export interface FileEdits {
  fileName: string;
  textChanges: Edit[];
}

/** As VS Code sets them. */
const PREFERENCES = {
  includeCompletionsForModuleExports: true,
  includeCompletionsWithInsertText: true,
  providePrefixAndSuffixTextForRename: true,
  allowIncompleteCompletions: true,
};

/** The project's real tsserver over stdio. `‸` in a text marks the cursor. */
export class TsServer {
  private readonly texts = new Map<string, string>();
  private cursor = { file: "", line: 1, offset: 1 };
  private readonly waiting = new Map<number, (response: { success: boolean; message: string; body: never }) => void>();
  private readonly child;

  constructor(
    readonly project: Project,
    flags: string[] = [],
  ) {
    const server = join(project.root, "node_modules", "typescript", "lib", "tsserver.js");
    const usual = ["--disableAutomaticTypingAcquisition", "--pluginProbeLocations", join(project.root, "..")];
    this.child = spawn(process.execPath, [server, ...usual, ...flags], { cwd: project.root });
    createInterface({ input: this.child.stdout }).on("line", (line) => {
      const message = line.startsWith("{") ? JSON.parse(line) : {};
      this.waiting.get(message.request_seq)?.(message);
    });
    void this.send("configure", { preferences: PREFERENCES });
  }

  stop(): Promise<unknown> {
    this.child.stdin.end();
    return new Promise((resolve) => this.child.on("close", resolve));
  }

  path(name: string): string {
    return join(this.project.root, name).replaceAll("\\", "/");
  }

  nameOf(path: string): string {
    return relative(this.project.root, path).replaceAll("\\", "/");
  }

  textOf(name: string): string {
    return this.texts.get(name) ?? this.project.read(name);
  }

  /** Opens the file with this text, which is not saved. */
  async type(marked: string, name = "spec.lets"): Promise<void> {
    const before = marked.split("‸")[0].split("\n");
    const [file, text] = [this.path(name), marked.replace("‸", "")];
    const lines = this.texts.get(name)?.split("\n");
    const end = { line: lines?.length, offset: (lines?.at(-1)?.length ?? 0) + 1 };
    const changedFiles = [{ fileName: file, textChanges: [{ start: { line: 1, offset: 1 }, end, newText: text }] }];
    this.cursor = { file, line: before.length, offset: before[before.length - 1].length + 1 };
    this.texts.set(name, text);
    await this.send("updateOpen", lines ? { changedFiles } : { openFiles: [{ file, fileContent: text }] });
  }

  /** Asks about the cursor. */
  ask<T>(command: string, more: object = {}): Promise<T> {
    return this.send(command, { ...this.cursor, ...more });
  }

  /** Gives undefined where tsserver has no answer, and rejects where it fails. */
  send<T>(command: string, values: object): Promise<T> {
    return new Promise((resolve, reject) => {
      const seq = this.waiting.size + 1;
      this.waiting.set(seq, ({ success, message, body }) =>
        success || message === "No content available." ? resolve(body) : reject(new Error(message)),
      );
      this.child.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: values })}\n`);
    });
  }

  /** The text of each file after its edits. */
  edited(files: FileEdits[]): Record<string, string> {
    return Object.fromEntries(
      files.map(({ fileName, textChanges }) => {
        const name = this.nameOf(fileName);
        const at = (location: Location) => this.offsetOf(name, location);
        const lastFirst = [...textChanges].reverse().sort((a, b) => at(b.start) - at(a.start));
        const apply = (text: string, { start, end, newText }: Edit) =>
          text.slice(0, at(start)) + newText + text.slice(at(end));
        return [name, lastFirst.reduce(apply, this.textOf(name))];
      }),
    );
  }

  offsetOf(name: string, { line, offset }: Location): number {
    const lines = this.textOf(name).split("\n");
    return lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, offset - 1);
  }
}
