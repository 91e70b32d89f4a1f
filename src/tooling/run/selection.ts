// Narrows the tests of one file down to those at the requested lines.
import type { Circus } from "@jest/types";
import { type Position, Source } from "../../compiler/source";
import { readSource } from "../../project/read-source";
import { contains } from "../outline/entry";
import { outlineOf } from "../outline/outline";
import { entriesAt, follow, showLine } from "./lines";
import type { RequestedFile } from "./request";

export interface DefinedTest {
  test: Circus.TestEntry;
  positions: Position[];
}

export interface Selection {
  tests: Set<Circus.TestEntry>;
  /** One sentence for each line that selects nothing. */
  problems: string[];
}

export function select({ name, path, part }: Required<RequestedFile>, defined: DefinedTest[]): Selection {
  const now = outlineOf(readSource(path));
  const atStart = now.source.text === part.text ? now : outlineOf(new Source(path, part.text));
  const offsetOf = ({ line, column }: Position): number => (now.source.lineStarts[line - 1] ?? NaN) + column - 1;
  const selection: Selection = { tests: new Set(), problems: [] };
  for (const line of part.lines) {
    const entries = entriesAt(atStart, line).flatMap((entry) => follow(entry, atStart.entries, now.entries) ?? []);
    const found = defined.filter(({ positions }) =>
      positions.some((position) => entries.some(({ span }) => contains(span, offsetOf(position)))),
    );
    for (const { test } of found) selection.tests.add(test);
    if (found.length > 0) continue;
    selection.problems.push(
      entries.length === 0 && atStart !== now
        ? `The test that stood at ${showLine(name, line)} is gone. Start \`lets-expect run\` again with another line.`
        : `No test was defined at ${showLine(name, line)} when the file loaded.`,
    );
  }
  return selection;
}

/** The others are skipped, not removed, so that Jest keeps their snapshots. An `only` among them has no say. */
export function skipAllBut(tests: Set<Circus.TestEntry>, defined: DefinedTest[], state: Circus.State): void {
  for (const { test } of defined) if (!tests.has(test)) test.mode = "skip";
  state.hasFocusedTests &&= [...tests].some(({ mode }) => mode === "only");
}
