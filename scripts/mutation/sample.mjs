import { createHash } from "node:crypto";
import { basename } from "node:path";

/** The same code and seed always give the same sample. */
export function isInSample({ fileName, location: { start, end }, replacement }, { share, seed }) {
  const key = [seed, basename(fileName), start.line, start.column, end.line, end.column, replacement].join();
  return createHash("sha1").update(key).digest().readUInt32BE() / 2 ** 32 < share;
}
