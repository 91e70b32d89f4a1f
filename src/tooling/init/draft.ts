// The project's files as they will be. Nothing is written before the user has agreed.
import { accessSync, constants, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { isFile } from "../../project/config-files";
import { decode } from "./saved-text";

/** `before` is absent for a new file, and `after` for one that goes. */
export interface FileChange {
  path: string;
  before?: Buffer;
  after?: Buffer;
}

/** Its message says why a file is left alone, as the end of a sentence that starts with "because". */
export class CannotEdit extends Error {}

export class Draft {
  private files = new Map<string, FileChange>();

  get changes(): FileChange[] {
    return [...this.files.values()].filter(({ before, after }) => !(before && after?.equals(before)));
  }

  read(path: string): string {
    const bytes = this.entry(path).after;
    return bytes ? decode(bytes).text : "";
  }

  write(path: string, text: string): void {
    const entry = this.entry(path);
    if (entry.after && decode(entry.after).text === text) return;
    checkAccess(entry.before ? path : dirname(path), constants.W_OK, "it is read-only");
    this.files.set(path, { ...entry, after: decode(entry.before ?? Buffer.alloc(0)).encode(text) });
  }

  remove(path: string): void {
    checkAccess(dirname(path), constants.W_OK, "its folder is read-only");
    this.files.set(path, { ...this.entry(path), after: undefined });
  }

  /** If `edit` throws, none of its changes stays. */
  allOrNothing(edit: () => void): void {
    const files = new Map(this.files);
    try {
      edit();
    } catch (error) {
      this.files = files;
      throw error;
    }
  }

  private entry(path: string): FileChange {
    const known = this.files.get(path);
    if (known) return known;
    if (!isFile(path)) return { path };
    checkAccess(path, constants.R_OK, "it can't be read");
    const before = readFileSync(path);
    this.files.set(path, { path, before, after: before });
    return { path, before, after: before };
  }
}

function checkAccess(path: string, mode: number, reason: string): void {
  try {
    accessSync(path, mode);
  } catch {
    throw new CannotEdit(reason);
  }
}
