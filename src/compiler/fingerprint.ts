import { createHash } from "node:crypto";
import type { Source } from "./source";

/** Tells whether a file still has the text that was compiled. The transformer drops a shebang, so that does not count. */
export function fingerprintOf({ text }: Source): string {
  return createHash("sha1").update(text.replace(/^#!.*/, "")).digest("hex");
}
