// Writes all the changes, or none.
import {
  chmodSync,
  existsSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import type { FileChange } from "./draft";

export function apply(changes: FileChange[]): void {
  for (const { path, before } of changes) {
    const now = existsSync(path) ? readFileSync(path) : undefined;
    if (before && now ? !before.equals(now) : before !== now) throw new Error(`${path} was changed in the meantime.`);
  }
  const undo: (() => void)[] = [];
  const leftOvers: string[] = [];
  try {
    for (const { path, before, after } of changes) {
      // A symbolic link stays one.
      const target = before && after ? realpathSync(path) : path;
      const aside = `${target}.${process.pid}.lets-expect`;
      if (before && !after) {
        renameSync(target, aside);
        undo.push(() => renameSync(aside, target));
        leftOvers.push(aside);
      } else if (after) {
        replace(target, after, aside);
        undo.push(() => (before ? replace(target, before, aside) : rmSync(target)));
      }
    }
  } catch (error) {
    undo.reverse().forEach((step) => step());
    throw error;
  }
  for (const path of leftOvers) rmSync(path);
}

/** The file is whole at every moment, even if the disk fills up. */
function replace(target: string, content: Buffer, temporary: string): void {
  try {
    writeFileSync(temporary, content);
    const mode = statSync(target, { throwIfNoEntry: false })?.mode;
    if (mode !== undefined) chmodSync(temporary, mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}
