// Skims functions, classes, object literals and binding patterns: all that has parameters or members.
import type { Cursor } from "../cursor";
import { isIdentifier, skimAssignment, skimMemberChain } from "./expressions";
import { skimBlock } from "./statements";
import { skimAnnotation, skimIndexSignature, skimReturnType, skimType } from "./types";
import { skimTypeArguments, skimTypeParameters } from "./types";

const PARAMETER_MODIFIERS = new Set(["public", "private", "protected", "readonly", "override"]);
const METHOD_MODIFIERS = new Set(["async", "get", "set"]);
const MEMBER_MODIFIERS = new Set([
  ...PARAMETER_MODIFIERS,
  ...METHOD_MODIFIERS,
  ...["static", "abstract", "declare", "accessor"],
]);

export function skimPattern(c: Cursor): void {
  if (c.at("[")) c.list("[", () => c.at(",") || skimPatternElement(c));
  else if (c.at("{")) c.list("{", skimPatternProperty);
  else if (isIdentifier(c)) c.next();
  else c.failUnexpected("a name");
}

function skimPatternElement(c: Cursor): void {
  c.eat("...");
  skimPattern(c);
  if (c.eat("=")) skimAssignment(c);
}

function skimPatternProperty(c: Cursor): void {
  if (!c.at("...") && !(c.is("name") && c.peek(() => !c.at(":")))) {
    skimPropertyName(c);
    c.take(":");
  }
  skimPatternElement(c);
}

export function skimPropertyName(c: Cursor): void {
  if (c.at("[")) c.bracketed("[", () => skimAssignment(c));
  else if (c.is("name") || c.is("string") || c.is("number") || c.is("private")) c.next();
  else c.failUnexpected("a property name");
}

export function skimParameters(c: Cursor): void {
  c.list("(", () => {
    skimDecorators(c);
    while (PARAMETER_MODIFIERS.has(c.token) && c.peek(() => c.is("name") || c.at("{") || c.at("["))) c.next();
    c.eat("...");
    if (!c.eat("this")) skimPattern(c);
    c.eat("?");
    skimAnnotation(c);
    if (c.eat("=")) skimAssignment(c);
  });
}

export function skimSignature(c: Cursor): void {
  skimTypeParameters(c);
  skimParameters(c);
  if (c.eat(":")) skimReturnType(c);
}

/** False for an overload, which has no body. */
export function skimFunction(c: Cursor): boolean {
  c.eat("async");
  c.take("function");
  c.eat("*");
  if (c.is("name")) c.next();
  skimSignature(c);
  if (!c.at("{")) return false;
  skimBlock(c);
  return true;
}

export function skimDecorators(c: Cursor): void {
  while (c.eat("@")) skimMemberChain(c, true);
}

export function skimClass(c: Cursor): void {
  skimDecorators(c);
  c.eat("abstract");
  c.take("class");
  if (c.is("name") && !c.at("extends") && !c.at("implements")) c.next();
  skimTypeParameters(c);
  if (c.eat("extends")) {
    const siblings = c.descend();
    skimMemberChain(c);
    if (c.at("<")) skimTypeArguments(c);
    c.ascend(siblings);
  }
  if (c.eat("implements")) {
    do skimType(c);
    while (c.eat(","));
  }
  c.bracketed("{", () => {
    while (!c.at("}") && !c.is("end")) if (!c.eat(";")) skimClassMember(c);
  });
}

function skimClassMember(c: Cursor): void {
  skimDecorators(c);
  if (c.at("static") && c.peek(() => c.at("{"))) {
    c.next();
    return skimBlock(c);
  }
  skimModifiers(c, MEMBER_MODIFIERS);
  if (!skimIndexSignature(c)) skimPropertyName(c);
  if (c.at("?") || c.at("!")) c.next();
  if (c.at("(") || c.at("<")) {
    skimSignature(c);
    if (c.at("{")) return skimBlock(c);
  } else {
    skimAnnotation(c);
    if (c.eat("=")) skimAssignment(c);
  }
  if (!c.eat(";") && !c.at("}") && !c.onNewLine) c.failUnexpected("`;`");
}

function skimModifiers(c: Cursor, modifiers: Set<string>): void {
  while (modifiers.has(c.token) && c.peek(() => c.at("[") || c.at("*") || !c.is("punctuator"))) c.next();
  c.eat("*");
}

/** False if it can only be the target of an assignment, as `{ a = 1 }` can. */
export function skimObject(c: Cursor): boolean {
  let isValue = true;
  c.list("{", () => {
    if (c.eat("...")) return skimAssignment(c);
    skimModifiers(c, METHOD_MODIFIERS);
    const mayBeShorthand = isIdentifier(c);
    skimPropertyName(c);
    if (c.at("(") || c.at("<")) {
      skimSignature(c);
      skimBlock(c);
    } else if (!mayBeShorthand || c.at(":")) {
      c.take(":");
      skimAssignment(c);
    } else if (c.eat("=")) {
      isValue = false;
      skimAssignment(c);
    }
  });
  return isValue;
}
