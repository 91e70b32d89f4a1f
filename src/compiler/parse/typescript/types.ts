// Skims TypeScript's types. Like its neighbours it builds no tree: it finds where a construct ends, and SWC does the rest.
import type { Cursor } from "../cursor";
import { skimParameters, skimPropertyName } from "./functions";
import { skimTemplate } from "./literals";

const PREFIXES = new Set(["keyof", "readonly", "unique"]);
const STARTS = new Set(["(", "[", "{", "<", "-", "|", "&"]);
const MODIFIERS = new Set(["const", "in", "out"]);

export function skimType(c: Cursor, mayBeConditional = true): void {
  const siblings = c.descend();
  while (skimUnconditional(c, mayBeConditional) && mayBeConditional && !c.onNewLine && c.eat("extends")) {
    skimType(c, false);
    c.take("?");
    skimType(c);
    c.take(":");
    c.link();
  }
  c.ascend(siblings);
}

export function skimAnnotation(c: Cursor): void {
  if (c.eat(":")) skimType(c);
}

/** A type, or a predicate such as `asserts x is T`. */
export function skimReturnType(c: Cursor): void {
  if (c.at("asserts") && c.peek(() => c.is("name") && !c.onNewLine && !c.at("is"))) c.next();
  if (c.is("name") && c.peek(() => c.at("is") && !c.onNewLine)) {
    c.next();
    c.next();
  }
  skimType(c);
}

export function skimTypeArguments(c: Cursor): void {
  skimAngled(c, () => skimType(c));
}

export function skimTypeParameters(c: Cursor): void {
  if (!c.at("<")) return;
  skimAngled(c, () => {
    while (MODIFIERS.has(c.token) && c.peek(() => c.is("name") && !c.at("extends"))) c.next();
    c.word();
    if (c.eat("extends")) skimType(c);
    if (c.eat("=")) skimType(c);
  });
}

function skimAngled(c: Cursor, element: () => void): void {
  c.enter();
  c.take("<");
  do element();
  while (c.eat(",") && !c.at(">"));
  c.take(">");
  c.leave();
}

/** False for a function type, which has taken all that could follow. */
function skimUnconditional(c: Cursor, mayBeConditional: boolean): boolean {
  if (c.at("|") || c.at("&")) c.next();
  for (;;) {
    if (skimFunctionHead(c)) {
      skimReturnType(c);
      return false;
    }
    skimOperand(c, mayBeConditional);
    if (!c.eat("|") && !c.eat("&")) return true;
  }
}

function skimFunctionHead(c: Cursor): boolean {
  const head = (): boolean => {
    skimTypeParameters(c);
    skimParameters(c);
    c.take("=>");
    return true;
  };
  if (c.at("abstract") && c.peek(() => c.at("new"))) c.next();
  if (c.eat("new") || c.at("<")) return head();
  const { start } = c;
  if (!c.at("(") || c.deadEnds.has(~start)) return false;
  if (c.attempt(head)) return true;
  c.deadEnds.add(~start);
  return false;
}

function skimOperand(c: Cursor, mayBeConditional: boolean): void {
  const startsType = (): boolean => (c.kind === "punctuator" ? STARTS.has(c.token) : !c.is("end"));
  while (PREFIXES.has(c.token) && c.peek(startsType)) {
    c.next();
    c.link();
  }
  if (c.at("infer") && c.peek(() => c.is("name"))) return skimInfer(c, mayBeConditional);
  skimPrimary(c);
  while (c.at("[") && !c.onNewLine) {
    c.list("[", () => skimType(c));
    c.link();
  }
}

function skimInfer(c: Cursor, mayBeConditional: boolean): void {
  c.next();
  c.next();
  // In `infer U extends X ? a : b` the `extends` belongs to the conditional.
  c.attempt(() => {
    if (!c.eat("extends")) return false;
    skimType(c, false);
    return !mayBeConditional || !c.at("?");
  });
}

function skimPrimary(c: Cursor): void {
  if (c.at("(")) return c.bracketed("(", () => skimType(c));
  if (c.at("[")) return c.list("[", skimTupleElement);
  if (c.at("{")) return skimTypeMembers(c);
  if (c.is("template")) return skimTemplate(c, () => skimType(c));
  c.eat("-");
  if (c.is("string") || c.is("number")) return c.next();
  c.eat("typeof");
  if (c.eat("import")) c.list("(", () => skimType(c));
  else c.word("a type");
  while (c.eat(".")) {
    c.next();
    c.link();
  }
  if (c.at("<") && !c.onNewLine) skimTypeArguments(c);
}

function skimTupleElement(c: Cursor): void {
  c.eat("...");
  if (c.is("name") && c.peek(() => c.at(":") || (c.eat("?") && c.at(":")))) {
    c.next();
    c.eat("?");
    c.next();
  }
  c.eat("...");
  skimType(c);
  c.eat("?");
}

/** The braces of an object type, a mapped type or an interface. */
export function skimTypeMembers(c: Cursor): void {
  c.bracketed("{", () => {
    while (!c.at("}") && !c.is("end")) {
      skimTypeMember(c);
      if (!c.eat(";") && !c.eat(",") && !c.onNewLine) break;
    }
  });
}

function skimTypeMember(c: Cursor): void {
  if (c.at("+") || c.at("-")) c.next();
  const isModifier = c.at("readonly") || c.at("get") || c.at("set");
  if (isModifier && c.peek(() => !c.onNewLine && (c.at("[") || !c.is("punctuator")))) c.next();
  if (!c.at("(") && !c.at("<") && !skimIndexSignature(c)) skimPropertyName(c);
  if (c.at("+") || c.at("-")) c.next();
  c.eat("?");
  if (!c.at("(") && !c.at("<")) return skimAnnotation(c);
  skimTypeParameters(c);
  skimParameters(c);
  if (c.eat(":")) skimReturnType(c);
}

/** `[key: string]` or `[K in T as U]`, if one starts here. */
export function skimIndexSignature(c: Cursor): boolean {
  if (!c.at("[") || !c.peek(() => c.is("name") && c.peek(() => c.at(":") || c.at("in")))) return false;
  c.bracketed("[", () => {
    c.next();
    c.next();
    skimType(c);
    if (c.eat("as")) skimType(c);
  });
  return true;
}
