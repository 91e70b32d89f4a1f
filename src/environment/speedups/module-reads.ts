// For each test file Jest reads every module again, and then mostly drops the text: its transformer has the result for
// that modification time. Given no text, the transformer looks at the time as ever, and reads the file only if it must.
import fs from "node:fs";
import type { RuntimeParts } from "./jest-runtime";

// Taken now, since a test may replace it.
const { statSync } = fs;

/** Jest's own modules pass no transformer, so their text is kept here. */
const internalModules = new Map<string, { stamp: string; text: string }>();

export function spareModuleReads({ transform, readFile }: RuntimeParts): void {
  if (!transform || !readFile) return;
  let unread: string | undefined;
  readFile.wrap((original, filename) => {
    if (filename !== unread) return original(filename);
    unread = undefined;
    return undefined;
  });
  transform.wrap((original, filename, options) => {
    if (options?.isInternalModule) return internalModule(filename, () => original(filename, options));
    unread = filename;
    try {
      return original(filename, options);
    } finally {
      unread = undefined;
    }
  });
}

function internalModule(filename: string, read: () => string): string {
  const { ino, size, mtimeMs, ctimeMs } = statSync(filename);
  const stamp = `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  const known = internalModules.get(filename);
  if (known?.stamp === stamp) return known.text;
  const text = read();
  internalModules.set(filename, { stamp, text });
  return text;
}
