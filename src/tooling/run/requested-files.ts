// The FILE[:LINE] arguments of `lets-expect run`, checked before Jest starts.
import { realpathSync, statSync } from "node:fs";
import { isSharedFile } from "../../language/file-kinds";
import { readSource } from "../../project/read-source";
import { UsageError } from "../cli/usage-error";
import { type Outline, outlineOf } from "../outline/outline";
import { entriesAt, type Line, nearestLine, showLine } from "./lines";
import type { RequestedFile } from "./request";

const WITH_LINE = /^(.+?):(\d+)(?::(\d+))?$/s;

export function requestedFiles(args: string[]): RequestedFile[] {
  const files = new Map<string, { name: string; lines: (Line | undefined)[] }>();
  for (const arg of args) {
    const [, name = arg, line, column] = WITH_LINE.exec(arg) ?? [];
    const path = pathOf(name);
    const file = files.get(path) ?? { name, lines: [] };
    file.lines.push(line ? { line: Number(line), column: column ? Number(column) : undefined } : undefined);
    files.set(path, file);
  }
  return [...files].map(([path, { name, lines }]) => {
    const given = lines.filter((line) => line !== undefined);
    if (given.length === 0) return { name, path };
    const outline = outlineOf(readSource(path));
    for (const line of given) checkLine(name, outline, line);
    return given.length < lines.length
      ? { name, path }
      : { name, path, part: { lines: given, text: outline.source.text } };
  });
}

function pathOf(name: string): string {
  const stats = statSync(name, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`There is no file ${name}.`);
  if (stats.isDirectory()) throw new UsageError(`${name} is a folder. To run the tests in it, use \`jest ${name}\`.`);
  if (isSharedFile(name))
    throw new UsageError(
      `${name} is a shared file, which can't run alone. Name the line of a spec that uses its block.`,
    );
  return realpathSync.native(name);
}

function checkLine(name: string, outline: Outline, line: Line): void {
  // Jest will show the syntax error, which is the better thing to hear.
  if (outline.hasSyntaxErrors || entriesAt(outline, line).length > 0) return;
  const nearest = nearestLine(outline, line.line);
  const hint = nearest === undefined ? "The file has no tests." : `The nearest is at ${name}:${nearest}.`;
  throw new UsageError(`There is no test or block at ${showLine(name, line)}. ${hint}`);
}
