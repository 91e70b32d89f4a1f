// Skims the literals whose inside is not made of tokens.
import { unclosed } from "../../diagnostics/syntax-problems";
import type { Cursor } from "../cursor";

const FLAGS = /\w*/y;

export function skimTemplate(c: Cursor, skimHole: (cursor: Cursor) => void): void {
  const opener = { start: c.start, end: c.end };
  for (let at = c.end; at < c.text.length; at++) {
    const character = c.text[at];
    if (character === "`") return c.moveTo(at + 1);
    if (character === "\\") at += 1;
    else if (character === "$" && c.text[at + 1] === "{") {
      c.enter();
      c.moveTo(at + 2);
      skimHole(c);
      if (!c.at("}")) c.failUnexpected("`}`");
      c.leave();
      at = c.start;
    }
  }
  c.fail(unclosed("template", "backtick"), opener);
}

export function skimRegex(c: Cursor): void {
  let inClass = false;
  for (let at = c.start + 1; at < c.text.length; at++) {
    const character = c.text[at];
    if (character === "\n" || character === "\r") break;
    if (character === "\\") at += 1;
    else if (character === "[" || character === "]") inClass = character === "[";
    else if (character === "/" && !inClass) return c.moveTo(c.endOf(FLAGS, at + 1));
  }
  c.fail(unclosed("regular expression", "`/`"));
}
