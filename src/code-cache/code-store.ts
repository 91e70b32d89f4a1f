// V8's compiled code, kept on disk between runs. V8 crashes on data that it wrongly trusts, so it is given only what this
// build of Node made from this very text.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { threadId } from "node:worker_threads";
import { nodeBuild } from "./node-build";

// Taken now, since a test may replace the functions of Node's modules.
const fs = { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync };
const newHash = createHash;

const CHECKSUM_LENGTH = 20;
const nameFor = (text: string): string => newHash("sha1").update(text).digest("hex");

/** The parts of Jest's configuration that say whether and where to cache. */
export interface CacheSettings {
  cache: boolean;
  cacheDirectory: string;
}

/** Each module has one file, which holds a checksum and then V8's data. */
export class CodeStore {
  private static readonly opened = new Map<string, CodeStore>();

  /** Undefined under `--no-cache`, and in the first run with a new cache. */
  static open({ cache, cacheDirectory }: CacheSettings): CodeStore | undefined {
    if (!cache) return undefined;
    try {
      const store = this.opened.get(cacheDirectory) ?? new CodeStore(cacheDirectory);
      this.opened.set(cacheDirectory, store);
      return store.isKept ? store : undefined;
    } catch {
      // Node's own file can't be read, so its build is unknown, or the folder can't be made.
      return undefined;
    }
  }

  private readonly build = nameFor(nodeBuild());
  private readonly folder: string;
  /** Whether the cache has outlived a run. A CI job often starts with none, and would pay for code that nobody reads. */
  private readonly isKept: boolean;

  private constructor(cacheDirectory: string) {
    this.folder = join(cacheDirectory, `lets-expect-code-${this.build}`);
    this.isKept = fs.existsSync(this.folder);
    if (!this.isKept) fs.mkdirSync(this.folder, { recursive: true });
  }

  /** Undefined if the file is missing or damaged, or was made by another build or from other text. */
  read(filename: string, code: string): Buffer | undefined {
    try {
      const saved = fs.readFileSync(join(this.folder, nameFor(filename)));
      const data = saved.subarray(CHECKSUM_LENGTH);
      return this.checksum(code, data).equals(saved.subarray(0, CHECKSUM_LENGTH)) ? data : undefined;
    } catch {
      return undefined;
    }
  }

  write(filename: string, code: string, data: Buffer): void {
    const path = join(this.folder, nameFor(filename));
    const draft = `${path}.${process.pid}-${threadId}`;
    try {
      fs.mkdirSync(this.folder, { recursive: true });
      // Renamed into place, so that another process never reads half of it.
      fs.writeFileSync(draft, Buffer.concat([this.checksum(code, data), data]));
      fs.renameSync(draft, path);
    } catch {
      discard(draft);
    }
  }

  private checksum(code: string, data: Buffer): Buffer {
    return newHash("sha1").update(`${this.build} ${code.length} `).update(code).update(data).digest();
  }
}

function discard(path: string): void {
  try {
    fs.rmSync(path, { force: true });
  } catch {
    // The folder is not ours to write in. The next run is slower, and that is all.
  }
}
