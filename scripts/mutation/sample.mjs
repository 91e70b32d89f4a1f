import { createHash } from "node:crypto";

/** Stryker numbers the mutants in the order of the code, so the same code and seed always give the same sample. */
export function isInSample({ id }, { share, seed }) {
  return createHash("sha1").update(`${seed} ${id}`).digest().readUInt32BE() / 2 ** 32 < share;
}
