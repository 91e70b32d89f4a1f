import { RUST_VECTOR, rustSyntax } from "../../diagnostics/syntax-problems";
import type { Cursor } from "../cursor";
import { skimClass, skimFunction, skimObject, skimSignature } from "./functions";
import { skimJsx } from "./jsx";
import { skimRegex, skimTemplate } from "./literals";
import { skimBlock } from "./statements";
import { skimType, skimTypeArguments } from "./types";

const words = (text: string): Set<string> => new Set(text.split(" "));

const LITERALS = words("this super null true false import");
export const RESERVED = words(
  "break case catch class const continue debugger default delete do else enum export extends false finally for " +
    "function if import in instanceof new null return super switch this throw true try typeof var void while with",
);
const PREFIXES = words("! ~ + - ++ -- typeof void delete await");
const BINARY = words("+ - * / % ** == != === !== & | ^ && || ?? in instanceof");
const ASSIGNING = words("= += -= *= /= %= **= &= |= ^= &&= ||= ??=");
const OPENERS = words("( [ { / /= < @ ! ~ + - ++ --");
const AFTER_PARAMETER = words(": , ) = ?");
const ANGLE_OPERATOR = /<<?=?|>{1,3}=?/y;

export function isIdentifier(c: Cursor): boolean {
  return c.is("name") && !RESERVED.has(c.token);
}

/** Whether this token, after an expression, would be a part of it. */
export function continuesExpression(c: Cursor): boolean {
  return BINARY.has(c.token) || ASSIGNING.has(c.token) || /^(?:[.([<>?,]|\?\.)$/.test(c.token) || c.is("template");
}

export function startsExpression(c: Cursor): boolean {
  if (c.is("punctuator")) return OPENERS.has(c.token);
  return !c.is("end") && !BINARY.has(c.token) && !c.at("as") && !c.at("satisfies");
}

export function skimExpression(c: Cursor): void {
  do skimAssignment(c);
  while (c.eat(","));
}

export function skimArguments(c: Cursor): void {
  c.list("(", skimElement);
}

function skimElement(c: Cursor): void {
  c.eat("...");
  skimAssignment(c);
}

/** `beforeColon` is true between the `?` and the `:` of a conditional. */
export function skimAssignment(c: Cursor, beforeColon = false): void {
  const siblings = c.descend();
  while (!skimArrowOrYield(c, beforeColon)) {
    skimBinary(c);
    if (c.eat("?")) {
      skimAssignment(c, true);
      c.take(":");
      c.link();
      continue;
    }
    if (ASSIGNING.has(c.token)) {
      c.next();
      skimAssignment(c, beforeColon);
    }
    break;
  }
  c.ascend(siblings);
}

function skimArrowOrYield(c: Cursor, beforeColon: boolean): boolean {
  if (c.eat("yield")) {
    if (!c.onNewLine && (c.eat("*") || startsExpression(c))) skimAssignment(c, beforeColon);
    return true;
  }
  const { start } = c;
  if (!mayOpenArrow(c) || c.deadEnds.has(start)) return false;
  const read = c.attempt(() => {
    if (c.at("async") && c.peek(() => !c.at("=>") && !c.onNewLine)) c.next();
    if (c.is("name")) c.next();
    else skimSignature(c);
    const hasReturnType = !c.text.startsWith(")", c.previousEnd - 1);
    if (!c.eat("=>")) return undefined;
    if (!beforeColon || !hasReturnType || c.text[start] !== "(") return "head";
    // In `a ? (b) : c => d`, `(b) : c` is a signature only if another colon follows the body.
    skimArrowBody(c, true);
    return c.at(":") ? "whole" : undefined;
  });
  if (read === "head") skimArrowBody(c, beforeColon);
  if (!read) c.deadEnds.add(start);
  return read !== undefined;
}

/** A quick look, since backtracking is slow and most parentheses open no arrow function. */
function mayOpenArrow(c: Cursor): boolean {
  if (c.at("<") || c.at("async")) return true;
  if (c.is("name")) {
    const following = c.text[c.text[c.end] === " " ? c.end + 1 : c.end] ?? "";
    return !".,()[];".includes(following) && c.peek(() => c.at("=>"));
  }
  const opensParameters = (): boolean =>
    c.is("name") ? c.peek(() => AFTER_PARAMETER.has(c.token)) : c.at(")") || c.at("...") || c.at("{") || c.at("[");
  return c.at("(") && c.peek(opensParameters);
}

function skimArrowBody(c: Cursor, beforeColon: boolean): void {
  if (c.at("{")) skimBlock(c);
  else if (!c.story?.readStep(false)) skimAssignment(c, beforeColon);
}

function skimBinary(c: Cursor): void {
  skimUnary(c);
  for (; ; c.link()) {
    if ((c.at("as") || c.at("satisfies")) && !c.onNewLine) {
      c.next();
      skimType(c);
      continue;
    }
    if (c.at("<") || c.at(">")) c.moveTo(c.endOf(ANGLE_OPERATOR, c.start));
    else if (BINARY.has(c.token)) c.next();
    else return;
    skimUnary(c);
  }
}

function skimUnary(c: Cursor): void {
  const isAssertion = c.at("<") && !c.jsx;
  if (!isAssertion && !PREFIXES.has(c.token) && !(c.at("new") && c.peek(() => !c.at(".")))) {
    skimMemberChain(c);
    if ((c.at("++") || c.at("--")) && !c.onNewLine) c.next();
    return;
  }
  const siblings = c.descend();
  if (isAssertion) skimTypeArguments(c);
  else c.next();
  skimUnary(c);
  c.ascend(siblings);
}

/** In a decorator, a `[` starts the name of the member that it decorates. */
export function skimMemberChain(c: Cursor, inDecorator = false): void {
  const { start } = c;
  skimPrimary(c);
  if (c.text.startsWith("vec![]", start) || /^vec!\[[^\]]*;/.test(c.at("!") ? c.text.slice(start, start + 40) : "")) {
    c.fail(RUST_VECTOR, { start, end: start + 4 });
  }
  for (; ; c.link()) {
    if (c.at(".") || c.at("?.")) skimMemberName(c);
    else if (c.at("(")) skimArguments(c);
    else if (c.at("[") && !inDecorator) c.bracketed("[", skimExpression);
    else if (c.is("template")) skimTemplate(c, skimExpression);
    else if (c.at("!") && !c.onNewLine) c.next();
    else if (!skimCallTypeArguments(c)) return;
  }
}

function skimMemberName(c: Cursor): void {
  const optional = c.at("?.");
  c.next();
  if (c.is("name") || c.is("private")) c.next();
  else if (!(optional && (c.at("(") || c.at("[") || c.at("<")))) c.supply("a property name", " _");
}

/** TypeScript's rule: `<...>` holds types unless what follows could only be the operand of a comparison. */
function skimCallTypeArguments(c: Cursor): boolean {
  const { start } = c;
  if (!c.at("<") || c.deadEnds.has(~start)) return false;
  const read = c.attempt(() => {
    skimTypeArguments(c);
    if (c.at("(") || c.is("template")) return true;
    if (c.at("+") || c.at("-") || c.at("<") || c.at(">") || c.text[c.previousEnd] === "=") return false;
    return c.onNewLine || !startsExpression(c);
  });
  if (!read) c.deadEnds.add(~start);
  return read === true;
}

function skimPrimary(c: Cursor): void {
  if (c.is("string") || c.is("number") || c.is("private")) c.next();
  else if (c.at("function") || (c.at("async") && c.peek(() => c.at("function") && !c.onNewLine))) skimFunction(c);
  else if (isIdentifier(c) || LITERALS.has(c.token) || c.at("new")) c.next();
  else if (c.at("(")) c.bracketed("(", skimExpression);
  else if (c.at("[")) c.list("[", () => c.at(",") || skimElement(c));
  else if (c.at("{")) skimObject(c);
  else if (c.is("template")) skimTemplate(c, skimExpression);
  else if (c.at("/") || c.at("/=")) skimRegex(c);
  else if (c.at("class") || c.at("@")) skimClass(c);
  else if (c.at("<")) skimJsx(c);
  else if (c.at("&") && /[\w$([]/.test(c.text.charAt(c.end))) c.fail(rustSyntax("&x", "Leave the `&` out."));
  else c.supply("an expression", " 0");
}
