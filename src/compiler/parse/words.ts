// Tells which of the language's words, if any, starts an item here. Each is an ordinary name anywhere else.
import type { Cursor } from "./cursor";
import { isIdentifier, skimArguments } from "./typescript/expressions";
import { skimParameters, skimPattern } from "./typescript/functions";

export type ItemWord =
  | "mode"
  | "let"
  | "once"
  | "hook"
  | "around"
  | "expect"
  | "when"
  | "to"
  | "story"
  | "todo"
  | "wrapper"
  | "shared"
  | "include"
  | "marker";

export const ITEM_WORDS =
  "let using once before after around expect when to story todo shared include skip only failing".split(" ");

const OPERATOR_WORDS = new Set(["in", "instanceof", "as", "satisfies"]);
export const isWord = (c: Cursor): boolean => c.is("name") && !OPERATOR_WORDS.has(c.token);
const isName = (c: Cursor): boolean => isWord(c) || c.is("string");

/** `expect(` and `when(` may yet turn out to be TypeScript: that shows only after their parentheses. */
export function itemWord(c: Cursor): ItemWord | undefined {
  if (c.is("private")) return "mode";
  const word = (found: ItemWord, follows: (cursor: Cursor) => boolean): ItemWord | undefined =>
    c.peek(follows) ? found : undefined;
  switch (c.token) {
    case "let":
      return "let";
    case "using":
      return word("let", declaresResource);
    case "await":
      return word("let", () => c.at("using") && c.peek(declaresResource));
    case "before":
    case "after":
      return word("hook", () => c.at("{"));
    case "once":
      return word("once", declaresOnce);
    case "around":
      return c.foresee(opensAround) ? "around" : undefined;
    case "expect":
      return word("expect", () => c.at("("));
    case "when":
      return word("when", () => c.at("(") || c.at("{") || isName(c));
    case "to":
      return word("to", () => isName(c) || c.at("{") || c.at("}") || c.is("end"));
    case "story":
      return word("story", () => isName(c) || c.at("{"));
    case "todo":
      return word("todo", () => c.is("string"));
    case "lets_expect":
      return word("wrapper", () => c.eat("!") && c.at("{"));
    case "export":
      return word("shared", () => c.at("shared") && c.peek(isWord));
    case "shared":
      return word("shared", isWord);
    case "include":
      return word("include", isWord);
    case "skip":
    case "only":
    case "failing":
      return c.foresee(marksAnItem) ? "marker" : undefined;
    default:
      return undefined;
  }
}

function declaresResource(c: Cursor): boolean {
  if (c.start === c.previousEnd) c.eat("!");
  return isWord(c) && isIdentifier(c) && !c.onNewLine;
}

function declaresOnce(c: Cursor): boolean {
  if (c.onNewLine) return false;
  if (c.at("{")) return c.foresee(() => (skimPattern(c), c.at("=") || c.at(":")));
  if (c.at("using") || c.at("await")) return itemWord(c) === "let" || c.peek(() => c.at("=") || c.at(":"));
  // `once let` could not be TypeScript. It is taken here so that the error can explain it.
  return c.at("let") || (isWord(c) && isIdentifier(c) && !itemWord(c));
}

function opensAround(c: Cursor): boolean {
  c.next();
  if (!c.at("(")) return false;
  skimParameters(c);
  return c.at("{") && !c.onNewLine;
}

function marksAnItem(c: Cursor): boolean {
  do {
    const takesCondition = c.at("skip");
    c.next();
    if (takesCondition && c.at("(")) skimArguments(c);
    if (c.onNewLine) return false;
  } while (c.at("skip") || c.at("only") || c.at("failing"));
  const word = itemWord(c);
  return word === "expect" || word === "when" || word === "to" || word === "story";
}

const BODY_WORDS = new Set<ItemWord | undefined>(["expect", "when", "to", "story", "include", "marker", "todo"]);

export function startsBody(c: Cursor): boolean {
  return c.at("{") || BODY_WORDS.has(itemWord(c));
}
