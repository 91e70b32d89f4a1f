import { unclosed } from "../../diagnostics/syntax-problems";
import type { Cursor } from "../cursor";
import { skimExpression } from "./expressions";
import { skimTypeArguments } from "./types";

const TEXT = /[^<{]*/y;
const NAME = /[^\s<>{}()[\]/="'`,;]*/y;

/** Skims an element or a fragment. */
export function skimJsx(c: Cursor): void {
  c.moveTo(endOfElement(c));
}

// Text may follow any `>` or `}`, so these give an offset and leave the scanner on that token.
function endOfElement(c: Cursor): number {
  const opener = { start: c.start, end: c.end };
  c.enter();
  c.next();
  if (!c.at(">")) skimNameAndAttributes(c);
  if (!c.eat("/")) {
    let at = endOfTag(c);
    for (;;) {
      c.moveTo(c.endOf(TEXT, at));
      if (c.is("end")) c.fail(unclosed("JSX element", "tag"), opener);
      if (c.at("<") && c.text[c.end] === "/") break;
      at = c.at("{") ? endOfContainer(c) : endOfElement(c);
    }
    c.moveTo(c.end + 1);
    if (!c.at(">")) skimName(c);
  }
  c.leave();
  return endOfTag(c);
}

function endOfTag(c: Cursor): number {
  if (!c.at(">")) c.failUnexpected("`>`");
  return c.end;
}

function endOfContainer(c: Cursor): number {
  c.next();
  c.eat("...");
  if (!c.at("}")) skimExpression(c);
  if (!c.at("}")) c.failUnexpected("`}`");
  return c.end;
}

function skimName(c: Cursor): void {
  if (!c.is("name")) c.failUnexpected("a JSX name");
  c.moveTo(c.endOf(NAME, c.start));
}

function skimNameAndAttributes(c: Cursor): void {
  skimName(c);
  if (c.at("<")) skimTypeArguments(c);
  while (!c.at(">") && !c.at("/")) {
    if (!c.at("{")) {
      skimName(c);
      if (!c.eat("=")) continue;
    }
    c.moveTo(endOfAttributeValue(c));
  }
}

function endOfAttributeValue(c: Cursor): number {
  if (c.at("{")) return endOfContainer(c);
  if (c.at("<")) return endOfElement(c);
  // A JSX string has no escapes, and may span lines.
  const quote = c.text.charAt(c.start);
  if (quote !== '"' && quote !== "'") c.failUnexpected("a string or `{`");
  return c.text.indexOf(quote, c.start + 1) + 1 || c.fail(unclosed("string", quote));
}
