import type { Cursor } from "./cursor";
import { nearMiss } from "./layout";
import type { ModuleLink, Statement } from "./syntax";
import { mayEndStatement, skimOpenStatement } from "./typescript/statements";
import { stringValue } from "./values";
import { itemWord } from "./words";

/** Plain TypeScript between the items. */
export function parseStatement(c: Cursor): Statement {
  const first = { start: c.start, end: c.end };
  const link = c.at("import") || c.at("export") ? peekLink(c) : undefined;
  const code = c.readCode("statement", () => {
    if (!skimOpenStatement(c) || c.eat(";")) return;
    if (c.start === first.start) c.failUnexpected("a statement");
    if (mayEndStatement(c)) return;
    const isCallOrWord = c.previousEnd === first.end || /^\s*\(/.test(c.text.slice(first.end, first.end + 9));
    const problem = isCallOrWord ? nearMiss(c, first) : undefined;
    if (problem) c.fail(problem, first);
    if (!itemWord(c)) c.supply("`;` or a line break", ";");
  });
  return { kind: "statement", start: code.start, end: code.end, code, link };
}

/** Shared blocks are found through imports, even in a file that is half typed. */
function peekLink(c: Cursor): ModuleLink | undefined {
  let link: ModuleLink | undefined;
  c.attempt(() => void (link = readLink(c)));
  return link;
}

function readLink(c: Cursor): ModuleLink | undefined {
  const keyword = c.at("import") ? "import" : "export";
  const names: ModuleLink["names"] = [];
  c.next();
  if (keyword === "import" && c.is("name") && c.peek(() => c.at(","))) {
    c.next();
    c.next();
  }
  const everything = c.eat("*");
  if (!everything) {
    if (!c.at("{")) return undefined;
    c.list("{", () => {
      if (c.at("type") && c.peek(() => c.is("name") && !c.at("as"))) c.next();
      const theirs = c.word().text;
      names.push({ theirs, ours: c.eat("as") ? c.word().text : theirs });
    });
  }
  if (!c.eat("from") || !c.is("string")) return undefined;
  return { keyword, specifier: stringValue(c), span: { start: c.start, end: c.end }, names, everything };
}
