// Replaces a spec on disk with one that has its snapshots. Whatever goes wrong, the old file stays whole.
import { accessSync, chmodSync, constants, readFileSync, realpathSync } from "node:fs";
import { renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fingerprintOf } from "../../compiler/fingerprint";
import type { WriteRequest, WriteResult } from "../../language/inline-snapshots";
import { cleanSource } from "../../project/read-source";
import { withSnapshots } from "./edit";

interface Encoding {
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

export function writeSnapshots({ path, fingerprint, snapshots }: WriteRequest): WriteResult {
  try {
    const bytes = readFileSync(path);
    const { decode, encode } = encodingOf(bytes);
    const saved = decode(bytes);
    const isAsCompiled = fingerprintOf(cleanSource(path, saved)) === fingerprint && encode(saved).equals(bytes);
    const isWritten = isAsCompiled && replace(realpathSync(path), bytes, encode(withSnapshots(path, saved, snapshots)));
    return { status: isWritten ? "written" : "saved-meanwhile" };
  } catch (error) {
    return { status: "failed", reason: (error as Error).message };
  }
}

/** Each keeps a byte-order mark as a character of the text. */
function encodingOf(bytes: Buffer): Encoding {
  const mark = bytes.subarray(0, 2).toString("hex");
  const name = mark === "fffe" || mark === "feff" ? "utf16le" : "utf8";
  const ordered = (each: Buffer): Buffer => (mark === "feff" ? Buffer.from(each).swap16() : each);
  return { decode: (each) => ordered(each).toString(name), encode: (text) => ordered(Buffer.from(text, name)) };
}

/** False if the file no longer holds `before`. */
function replace(path: string, before: Buffer, after: Buffer): boolean {
  // Renaming would also replace a file that is read-only.
  accessSync(path, constants.W_OK);
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
  try {
    writeFileSync(draft, after, { flush: true });
    chmodSync(draft, statSync(path).mode);
    if (!readFileSync(path).equals(before)) return false;
    renameSync(draft, path);
    return true;
  } finally {
    rmSync(draft, { force: true });
  }
}
