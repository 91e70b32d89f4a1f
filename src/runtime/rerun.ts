// The command that ends a failure report.
import { relative, sep } from "node:path";
import type { Location } from "../matchers/outcome";

/** Read now, since a test may change it. */
const START_FOLDER = process.cwd();
const IS_WINDOWS = process.platform === "win32";

/** A test from a shared block is named by the line of its use, which is the last of its places. */
export function rerunCommand(specPath: string, place: Location): string {
  const line = /(\d+):\d+$/.exec([place].flat().at(-1) ?? "")?.[1];
  const path = relative(START_FOLDER, specPath).replaceAll(sep, "/");
  return `npx lets-expect run ${shellWord(`${path.startsWith("-") ? "./" : ""}${path}:${line}`)}`;
}

export function shellWord(text: string, isWindows = IS_WINDOWS): string {
  if (/^[\p{L}\p{N}_./:-]+$/u.test(text)) return text;
  if (!isWindows) return `'${text.replaceAll("'", "'\\''")}'`;
  // Double quotes work in cmd.exe too, but PowerShell expands what they hold.
  return /[$`%!\u201c-\u201e]/.test(text) ? `'${text.replace(/['\u2018-\u201b]/g, "$&$&")}'` : `"${text}"`;
}
