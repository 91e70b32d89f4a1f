import { stepOutsideStory, testInTypeScript } from "../../diagnostics/syntax-problems";
import type { Cursor } from "../cursor";
import { itemWord } from "../words";
import { isIdentifier, skimAssignment, skimExpression } from "./expressions";
import { skimClass, skimDecorators, skimFunction, skimObject, skimPattern, skimPropertyName } from "./functions";
import { skimAnnotation, skimType, skimTypeMembers, skimTypeParameters } from "./types";

export function skimBlock(c: Cursor): void {
  c.bracketed("{", () => {
    while (!c.at("}") && !c.is("end")) skimStatement(c);
  });
}

function skimStatement(c: Cursor): void {
  const { start, token } = c;
  if (c.at("}") || c.is("end")) return c.supply("a statement", ";");
  if (!skimOpenStatement(c) || c.eat(";")) return;
  if (c.start === start) c.failUnexpected("a statement");
  if (token === "expect" && (itemWord(c) === "to" || (c.at("{") && !c.onNewLine))) {
    c.fail(stepOutsideStory(), c.spanFrom(start));
  }
  if (token === "to" && c.previousEnd === start + token.length && c.is("name") && !c.onNewLine && !c.story) {
    c.fail(testInTypeScript(), c.spanFrom(start));
  }
  if (!mayEndStatement(c)) c.supply("`;` or a line break", ";");
}

export function mayEndStatement(c: Cursor): boolean {
  return c.onNewLine || c.at("}") || c.is("end");
}

/** Skims a statement up to its `;`. False if it takes none. */
export function skimOpenStatement(c: Cursor): boolean {
  const siblings = c.descend();
  const takesSemicolon = skimDeclaration(c) ?? skimControl(c);
  c.ascend(siblings);
  return takesSemicolon;
}

function skimControl(c: Cursor): boolean {
  if (c.at("{")) skimBlock(c);
  else if (c.at("if")) skimIf(c);
  else if (c.eat("for")) skimFor(c);
  else if (c.eat("while") || c.eat("with")) {
    c.bracketed("(", skimExpression);
    skimStatement(c);
  } else if (c.eat("do")) {
    skimStatement(c);
    c.take("while");
    c.bracketed("(", skimExpression);
    c.eat(";");
  } else if (c.eat("switch")) skimSwitch(c);
  else if (c.eat("try")) skimTry(c);
  else if (opensLabel(c)) {
    c.next();
    c.next();
    skimStatement(c);
  } else if (!c.eat(";") && !c.story?.readStep(true)) {
    skimSimpleStatement(c);
    return true;
  }
  return false;
}

export function opensLabel(c: Cursor): boolean {
  return isIdentifier(c) && c.peek(() => c.at(":") && c.text[c.end] !== ":");
}

function skimSimpleStatement(c: Cursor): void {
  const isJump = c.eat("return") || c.eat("throw") || c.eat("break") || c.eat("continue") || c.eat("debugger");
  if (!isJump || !(c.at(";") || mayEndStatement(c))) skimExpression(c);
}

function skimIf(c: Cursor): void {
  while (c.eat("if")) {
    c.bracketed("(", skimExpression);
    skimStatement(c);
    if (!c.eat("else")) return;
    c.link();
  }
  skimStatement(c);
}

function skimFor(c: Cursor): void {
  c.eat("await");
  c.bracketed("(", () => {
    if (!c.at(";") && !skimVariables(c)) skimExpression(c);
    if (c.eat("of") || c.eat("in")) skimExpression(c);
    while (c.eat(";")) if (!c.at(";") && !c.at(")")) skimExpression(c);
  });
  skimStatement(c);
}

function skimSwitch(c: Cursor): void {
  c.bracketed("(", skimExpression);
  c.bracketed("{", () => {
    while (!c.at("}") && !c.is("end")) {
      if (c.eat("case")) skimAssignment(c, true);
      else if (!c.eat("default")) {
        skimStatement(c);
        continue;
      }
      c.take(":");
    }
  });
}

function skimTry(c: Cursor): void {
  skimBlock(c);
  if (c.eat("catch")) {
    if (c.at("(")) c.bracketed("(", skimDeclarator);
    skimBlock(c);
  }
  if (c.eat("finally")) skimBlock(c);
}

function skimDeclarator(c: Cursor): void {
  skimPattern(c);
  if (!c.onNewLine) c.eat("!");
  skimAnnotation(c);
  if (c.eat("=")) skimAssignment(c);
}

const nameFollows = (c: Cursor): boolean => c.peek(() => isIdentifier(c) && !c.onNewLine && !c.at("as"));

function skimVariables(c: Cursor): boolean {
  if (c.at("await") && c.peek(() => c.at("using") && nameFollows(c))) c.next();
  const declares =
    c.at("var") ||
    c.at("const") ||
    (c.at("let") && c.peek(() => isIdentifier(c) || c.at("[") || c.at("{"))) ||
    (c.at("using") && nameFollows(c) && c.peek(() => !c.at("of")));
  if (!declares) return false;
  c.next();
  do skimDeclarator(c);
  while (c.eat(","));
  return true;
}

/** Whether the declaration takes a `;`, or undefined if none starts here. */
function skimDeclaration(c: Cursor): boolean | undefined {
  skimDecorators(c);
  if (c.at("import") && c.peek(() => !c.at("(") && !c.at("."))) return skimModuleClause(c);
  if (c.eat("export")) return skimExport(c);
  if (c.at("declare") && c.peek(() => c.is("name") && !c.onNewLine && !/^(in|instanceof|as)$/.test(c.token))) c.next();
  if (c.at("const") && c.peek(() => c.at("enum"))) c.next();
  if (c.at("function") || (c.at("async") && c.peek(() => c.at("function") && !c.onNewLine))) return !skimFunction(c);
  if (c.at("type") && nameFollows(c)) return skimTypeAlias(c);

  if (c.at("class") || (c.at("abstract") && c.peek(() => c.at("class") && !c.onNewLine))) skimClass(c);
  else if (c.at("interface") && nameFollows(c)) skimInterface(c);
  else if (c.eat("enum")) skimEnum(c);
  else if (opensNamespace(c)) return skimNamespace(c);
  else return skimVariables(c) || undefined;
  return false;
}

function skimTypeAlias(c: Cursor): true {
  c.next();
  c.next();
  skimTypeParameters(c);
  c.take("=");
  skimType(c);
  return true;
}

function skimInterface(c: Cursor): void {
  c.next();
  c.next();
  skimTypeParameters(c);
  if (c.eat("extends")) {
    do skimType(c);
    while (c.eat(","));
  }
  skimTypeMembers(c);
}

function skimEnum(c: Cursor): void {
  c.word();
  c.list("{", () => {
    skimPropertyName(c);
    if (c.eat("=")) skimAssignment(c);
  });
}

function opensNamespace(c: Cursor): boolean {
  if (c.at("global")) return c.peek(() => c.at("{") && !c.onNewLine);
  return (c.at("namespace") || c.at("module")) && (nameFollows(c) || c.peek(() => c.is("string") && !c.onNewLine));
}

function skimNamespace(c: Cursor): boolean {
  if (!c.eat("global")) {
    c.next();
    do c.next();
    while (c.eat("."));
  }
  if (!c.at("{")) return true;
  skimBlock(c);
  return false;
}

function skimExport(c: Cursor): boolean {
  if (c.at("{") || c.at("*") || (c.at("type") && c.peek(() => c.at("{") || c.at("*")))) return skimModuleClause(c);
  if (c.eat("as")) {
    c.take("namespace");
    c.word();
    return true;
  }
  if (!c.eat("=")) c.eat("default");
  if (c.at("export")) c.failUnexpected("a declaration");
  const takesSemicolon = skimDeclaration(c);
  if (takesSemicolon === undefined) skimAssignment(c);
  return takesSemicolon ?? true;
}

/** All of an import, or of an export that declares nothing. */
function skimModuleClause(c: Cursor): true {
  for (;;) {
    if (c.at("{")) {
      c.list("{", () => {
        while (c.is("name") || c.is("string")) c.next();
      });
      if (!c.eat("from")) return true;
    }
    if (c.is("string")) break;
    if (c.eat("=")) {
      skimAssignment(c);
      return true;
    }
    if (!c.is("name") && !c.at(",") && !c.at("*")) c.failUnexpected("the name of a module, in quotes");
    c.next();
  }
  c.next();
  if (c.eat("with") || (!c.onNewLine && c.eat("assert"))) skimObject(c);
  return true;
}
