// `let`, `using` and `once`.
import { twoWordsInLet } from "../diagnostics/syntax-problems";
import type { Cursor } from "./cursor";
import type { Binding, Let, Once } from "./syntax";
import { mayEndStatement } from "./typescript/statements";
import { parseBinding } from "./values";
import { itemWord } from "./words";

export function parseLet(c: Cursor): Let {
  const { start } = c;
  const keyword = c.eat("await") ? "await using" : c.at("using") ? "using" : "let";
  c.next();
  const eager = c.eat("!");
  const bindings = parseBindings(c, keyword === "let" && !eager ? "declaration" : "definition");
  return { kind: "let", start, end: c.previousEnd, keyword, eager, bindings };
}

export function parseOnce(c: Cursor): Once {
  const { start } = c.word();
  if (c.at("let")) c.failUnexpected("a name");
  const isResource = itemWord(c) === "let";
  const keyword = !isResource ? "once" : c.eat("await") ? "once await using" : "once using";
  if (isResource) c.next();
  const bindings = parseBindings(c, "definition");
  return { kind: "once", start, end: c.previousEnd, keyword, bindings };
}

function parseBindings(c: Cursor, place: "declaration" | "definition"): Binding[] {
  const bindings: Binding[] = [];
  do {
    const binding = parseBinding(c, place);
    bindings.push(binding);
    refuseSecondWord(c, binding);
  } while (c.eat(","));
  c.eat(";");
  return bindings;
}

/** In `let async user = 1`, `user = 1` would be read as a statement of its own. */
function refuseSecondWord(c: Cursor, { pattern, value }: Binding): void {
  if (c.at(",") || c.at(";") || mayEndStatement(c) || itemWord(c)) return;
  const startsBinding = value ? c.is("name") && c.peek(() => c.at("=")) : c.is("name") || c.at("{") || c.at("[");
  if (startsBinding)
    c.report(twoWordsInLet(c.source.slice(pattern), c.is("name") ? c.token : "name", value !== undefined));
}
