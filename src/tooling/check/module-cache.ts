// Turning specs into modules takes longer than TypeScript 7 takes to check them, so the modules are kept between runs.
// What TypeScript finds is never kept: it depends on every other file of the project.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Source } from "../../compiler/source";

const FOLDER = join(tmpdir(), `lets-expect-check-${process.getuid?.() ?? "user"}`);
/** The threads have a bundle of their own, which is built with this one. */
const COMMAND = join(__dirname, "cli.js");
const { mtimeMs, ctimeMs, size } = statSync(COMMAND);
const BUILD = [COMMAND, mtimeMs, ctimeMs, size];

const hash = (text: string): string => createHash("sha1").update(text).digest("hex");

/** One spec's entry, which a later version of the spec overwrites. `settings` is all else that its module depends on. */
export class CachedModule {
  private readonly path: string;
  private readonly key: string;

  constructor(source: Source, settings: unknown) {
    this.path = join(FOLDER, hash(source.path));
    this.key = `${hash(JSON.stringify([BUILD, settings]) + source.text)}\n`;
  }

  read(): string | undefined {
    try {
      const saved = readFileSync(this.path, "utf8");
      return saved.startsWith(this.key) ? saved.slice(this.key.length) : undefined;
    } catch {
      return undefined;
    }
  }

  write(text: string): void {
    try {
      mkdirSync(FOLDER, { recursive: true, mode: 0o700 });
      // Renamed into place, so that a run beside this one never reads half of it.
      writeFileSync(`${this.path}.${process.pid}`, this.key + text);
      renameSync(`${this.path}.${process.pid}`, this.path);
    } catch {
      // The next run is slower, and that is all.
    }
  }
}
