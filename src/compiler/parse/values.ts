// Values, bindings and names: the small parts that several items share.
import { missingValue, mistypedObject, notABinding, typescriptSyntax } from "../diagnostics/syntax-problems";
import type { Span } from "../source";
import type { Cursor } from "./cursor";
import type { Binding, Code, Member, Name } from "./syntax";
import { isIdentifier, skimAssignment, skimExpression, startsExpression } from "./typescript/expressions";
import { skimObject, skimPattern } from "./typescript/functions";
import { opensLabel, skimBlock } from "./typescript/statements";
import { skimType } from "./typescript/types";

const CONTROL_WORDS = new Set(["if", "for", "while", "switch"]);

export function parseValue(c: Cursor): Code {
  if (!c.at("{") || opensObject(c)) return parseExpression(c);
  if (c.peek(() => opensLabel(c) || (c.is("string") && c.peek(() => c.at(":"))))) return parseMistypedObject(c);
  return c.readCode("block", skimBlock);
}

export function parseExpression(c: Cursor): Code {
  return c.readCode("expression", () => skimAssignment(c));
}

function opensObject(c: Cursor): boolean {
  if (c.peek(() => CONTROL_WORDS.has(c.token) && c.peek(() => c.at("(")))) return false;
  return c.foresee(() => skimObject(c) || c.at("="));
}

function parseMistypedObject(c: Cursor): Code {
  const opener = { start: c.start, end: c.end };
  const isBlock = c.foresee(() => (skimBlock(c), true));
  if (isBlock) c.fail(mistypedObject(), opener);
  // Neither a block nor an object: reading it as an object finds the slip.
  return parseExpression(c);
}

/** `mut` is ours before white space and a value or pattern. `mut - 1` and `mut` alone are TypeScript. */
export function eatMut(c: Cursor): boolean {
  const startsValue = (): boolean =>
    c.start > c.previousEnd && startsExpression(c) && !(/^[-+/<]/.test(c.token) && /[\s=]/.test(c.text.charAt(c.end)));
  const isOurs = c.at("mut") && c.peek(() => startsValue() && !(c.at("of") && c.peek(startsExpression)));
  if (isOurs) c.next();
  return isOurs;
}

export function parseBinding(c: Cursor, place: "when" | "declaration" | "definition"): Binding {
  const { start } = c;
  const mut = eatMut(c);
  const { pattern, member } = (place === "when" && parseMember(c)) || { pattern: c.readCode("pattern", skimPattern) };
  // `let db!: Db` says what `let db: Db` means here anyway.
  if (c.at("!") && c.peek(() => c.at(":"))) c.next();
  const type = !member && c.eat(":") ? c.readCode("type", () => skimType(c)) : undefined;
  const operator = c.at("=") ? "=" : place === "when" && c.at("of") ? "of" : undefined;
  if (operator) c.next();
  else if (place === "when") c.report(notABinding(c.source.slice(pattern)), { start, end: c.end });
  else if (place === "definition") c.report(missingValue(), pattern);
  const value = operator && parseValue(c);
  return { start, end: c.previousEnd, mut, pattern, member, type, operator, value };
}

/** `options.retries` or `process.env["MODE"]`, if that is what stands here. */
function parseMember(c: Cursor): Pick<Binding, "pattern" | "member"> | undefined {
  const atKey = (): boolean => c.at(".") || c.at("[") || (c.at("!") && c.peek(() => c.at(".") || c.at("[")));
  if (!isIdentifier(c) || !c.peek(atKey)) return undefined;
  const { start } = c;
  let member: Member | undefined;
  const pattern = c.readCode("expression", () => {
    const siblings = c.descend();
    for (c.next(); atKey(); c.link()) {
      c.eat("!");
      const object = { start: 0, end: c.previousEnd - start };
      const isComputed = !c.eat(".");
      const key = isComputed ? c.bracketed("[", skimKey) : skimKeyName(c);
      member = { object, key: { start: key.start - start, end: key.end - start }, isComputed };
    }
    c.ascend(siblings);
  });
  return { pattern, member };
}

function skimKey(c: Cursor): Span {
  const { start } = c;
  skimExpression(c);
  return c.spanFrom(start);
}

function skimKeyName(c: Cursor): Span {
  if (c.is("name")) return c.word();
  c.supply("a property name", " _");
  return c.spanFrom(c.previousEnd);
}

export function parseName(c: Cursor): Name {
  if (!c.is("string")) return { ...c.word("a name or a string"), quoted: false };
  const name = { start: c.start, end: c.end, text: stringValue(c), quoted: true };
  c.next();
  return name;
}

const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]+)\}|(\r\n|[^]))/gi;
const ESCAPED: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", 0: "\0" };

/** The value of the string token at the cursor. */
export function stringValue(c: Cursor): string {
  const decode = (escape: string, byte?: string, unit?: string, point?: string, other?: string): string => {
    const code = parseInt(byte ?? unit ?? point ?? "", 16);
    if (code <= 0x10ffff && !/^\\[XU]/.test(escape)) return String.fromCodePoint(code);
    if (/^\\[xu]/.test(escape)) c.fail(typescriptSyntax("This string has a bad escape sequence"));
    if (other === undefined) return escape.slice(1);
    return /^[\r\n\u2028\u2029]/.test(other) ? "" : (ESCAPED[other] ?? other);
  };
  return c.text.slice(c.start + 1, c.end - 1).replace(ESCAPE, decode);
}
