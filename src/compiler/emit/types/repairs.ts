// What an editor needs of the typed module: half-typed text made whole, and room to complete and to insert imports.
import type { Resolved } from "../../analyze/model/plan";
import { isKnownGlobal } from "../../globals";
import type { MappedText } from "../../mapped-text";
import type { Code } from "../../parse/syntax";
import type { Edit } from "../code-writer";

/** For text that does not parse even when repaired: around a list of its variables, each makes text of its kind. */
export const STAND_INS: Record<Code["kind"], [string, string]> = {
  expression: ["([", "] as any)"],
  assertion: ["_([", "])"],
  arguments: ["(", ")"],
  block: ["{ [", "]; }"],
  body: ["{ [", "]; }"],
  function: ["() { [", "]; }"],
  statement: ["void [", "]"],
  pattern: ["[", "]"],
  type: ["any", ""],
};

/** For each character that can follow a value: what goes before the value and after that character. */
const ENDED_BY: Record<string, [string, string]> = {
  ")": ["(", ""],
  " ": ["", ""],
  "\n": ["", ""],
  "\r": ["", ""],
  ",": ["({ value: ", " }).value"],
  "}": ["({ value: ", ").value"],
  ";": ["(() => { return ", " })()"],
};

/** Puts in what the parser took as written, and leaves a place for the cursor before it. */
export function repairEdits({ code, place }: Resolved, out: MappedText): Edit[] {
  const { source } = place.unit;
  return (code.repairs ?? []).map(({ at, text }) => {
    const span = { start: at - code.start, end: at - code.start };
    const blanks = /^[ \t]*/.exec(source.text.slice(at, at + 40))?.[0].length ?? 0;
    const cursor = { start: at, end: at === code.end ? at + blanks : at };
    return { ...span, text: () => out.place(source, cursor), after: text };
  });
}

/**
 * TypeScript offers no import for a name that ends a piece, so the character after such a value is copied too.
 * Gives what then goes before the value and after that character.
 */
export function roomForImport({ code, facts, targets, place }: Resolved): [string, string] | undefined {
  const last = facts.references.at(-1);
  const mayNeedImport =
    last?.end === code.end - code.start &&
    !isKnownGlobal(last.name) &&
    targets.at(-1) === "global" &&
    !facts.awaits &&
    code.kind === "expression";
  return mayNeedImport ? ENDED_BY[place.unit.source.text.charAt(code.end)] : undefined;
}

/** An editor inserts an import on the line after the last one, so the text has to go on there, with no blank line. */
export function endsAtUsersLineStart({ pieces, text }: MappedText): boolean {
  const last = pieces.at(-1);
  return last?.length === 0 && last.at === text.length && !/[^\r\n]/.test(last.source.text.charAt(last.start - 1));
}
