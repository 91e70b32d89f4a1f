import * as vocabulary from "../../language/vocabulary";
import { builtInAsTitle, emptyGroup, missingAssertion } from "../diagnostics/syntax-problems";
import type { Cursor } from "./cursor";
import { parsePath } from "./path";
import type { Assertion, Call, Change, ChangePart, Claim, Eventually, Group } from "./syntax";
import type { Have, Make, PanicWith, Quantifier, Unwrap } from "./syntax";
import { skimArguments, skimAssignment } from "./typescript/expressions";
import { skimTypeArguments } from "./typescript/types";
import { eatMut, parseName, parseValue } from "./values";
import { isWord, itemWord } from "./words";

const { isOneOf } = vocabulary;

/** What follows a `to`. */
export function parseClaim(c: Cursor): Claim {
  const isTitle = c.is("name") && !isOneOf(vocabulary.UNWRAPPERS, c.token) && c.peek(() => c.at("{"));
  if (!isTitle) {
    const name = c.is("string") ? parseName(c) : undefined;
    return { name, assertion: parseAssertion(c, "to", false) };
  }
  const name = { start: c.start, end: c.end, text: c.token, quoted: false };
  const builtIn = vocabulary.ASSERTION_WORDS.find((word) => word === name.text || `not_${word}` === name.text);
  const standsAlone = isOneOf([...vocabulary.BARE_ASSERTIONS, ...vocabulary.PANIC_ASSERTIONS], builtIn ?? "");
  if (builtIn && !standsAlone) c.report(builtInAsTitle(name.text));
  const nameAssertion = standsAlone ? parseCall(c) : void c.next();
  return { name, nameAssertion, assertion: parseGroup(c, false) };
}

/** `after` is the text before it, for the error if there is none. */
function parseAssertion(c: Cursor, after: string, inChange: boolean): Assertion {
  if (c.at("{")) return parseGroup(c, inChange);
  if (!startsAssertion(c)) {
    const { previousEnd } = c;
    c.report(missingAssertion(after), { start: Math.max(0, previousEnd - after.length), end: previousEnd });
    return { kind: "missing", start: previousEnd, end: c.onNewLine ? endOfSpaces(c) : c.start };
  }
  const { token } = c;
  const isCalled = c.peek(() => c.at("(") && !c.onNewLine);
  if (isOneOf(vocabulary.UNWRAPPERS, token)) return nested(c, parseUnwrap);
  if (atPrefixWord(c)) return nested(c, token === "eventually" ? parseEventually : parsePanicWith);
  if (token === "have") return nested(c, parseHave);
  if (token === "make") return nested(c, parseMake);
  if (token === "change" || token === "not_change") return nested(c, parseChange);
  if (isOneOf(vocabulary.QUANTIFIERS, token)) return parseQuantifier(c);
  return inChange && isCalled && isOneOf(vocabulary.CHANGE_PARTS, token) ? parseChangePart(c) : parseCall(c);
}

const SPACES = /[ \t]*/y;
const endOfSpaces = (c: Cursor): number => c.endOf(SPACES, c.previousEnd);

function startsAssertion(c: Cursor): boolean {
  return c.is("name") && !c.at("else") && !itemWord(c);
}

/** `eventually` and `panic_with` are ours only if an assertion starts on their line. */
function atPrefixWord(c: Cursor): boolean {
  if (!c.at("eventually") && !c.at("panic_with")) return false;
  const takesArgument = c.at("eventually");
  return c.foresee(() => {
    c.next();
    if (takesArgument && c.at("(") && !c.onNewLine) skimArguments(c);
    return !c.onNewLine && (c.at("{") || (isWord(c) && startsAssertion(c)));
  });
}

function parseEventually(c: Cursor): Eventually {
  const { start } = c.word();
  const milliseconds = c.at("(") ? c.bracketed("(", parseValueAndComma) : undefined;
  const head = c.spanFrom(start);
  const assertion = parseAssertion(c, "eventually", false);
  return { kind: "eventually", start, end: c.previousEnd, head, milliseconds, assertion };
}

function parsePanicWith(c: Cursor): PanicWith {
  const word = c.word();
  const assertion = parseAssertion(c, word.text, false);
  return { kind: "panic_with", start: word.start, end: c.previousEnd, word, assertion };
}

function nested(c: Cursor, parse: (cursor: Cursor) => Assertion): Assertion {
  c.enter();
  const assertion = parse(c);
  c.leave();
  return assertion;
}

function parseGroup(c: Cursor, inChange: boolean): Group {
  const { start } = c;
  const assertions: Assertion[] = [];
  c.bracketed("{", () => {
    while (!c.at("}") && !c.is("end")) {
      if (!c.at("{") && !startsAssertion(c)) c.failUnexpected("an assertion or `}`");
      assertions.push(parseAssertion(c, "{", inChange));
      if (!c.eat(",") && !c.onNewLine && !c.at("}")) c.failUnexpected("`,` or a line break between assertions");
    }
  });
  if (assertions.length === 0) {
    c.report(emptyGroup(), c.spanFrom(start));
    assertions.push({ kind: "missing", start: start + 1, end: Math.max(start + 1, c.previousEnd - 1) });
  }
  return { kind: "group", start, end: c.previousEnd, assertions };
}

function parseHave(c: Cursor): Have {
  const { start } = c.word();
  const inside = c.bracketed("(", () => {
    const mut = eatMut(c);
    const awaited = c.at("await") && c.peek(() => c.is("name") || c.at("[") || c.at("(")) && c.eat("await");
    return { mut, awaited, path: parsePath(c) };
  });
  const head = c.spanFrom(start);
  const assertion = parseAssertion(c, c.source.slice(head), false);
  return { kind: "have", start, end: c.previousEnd, head, ...inside, assertion };
}

function parseMake(c: Cursor): Make {
  const { start } = c.word();
  const inside = c.bracketed("(", () => ({ mut: eatMut(c), value: parseValue(c) }));
  const head = c.spanFrom(start);
  const assertion = parseAssertion(c, c.source.slice(head), false);
  return { kind: "make", start, end: c.previousEnd, head, ...inside, assertion };
}

function parseChange(c: Cursor): Change {
  const kind = c.at("change") ? "change" : "not_change";
  const { start } = c.word();
  const value = c.bracketed("(", parseValueAndComma);
  const head = c.spanFrom(start);
  const hasAssertion = kind === "change" && (c.at("{") || (!c.onNewLine && startsAssertion(c)));
  const assertion = hasAssertion ? parseAssertion(c, kind, true) : undefined;
  return { kind, start, end: c.previousEnd, head, value, assertion };
}

function parseValueAndComma(c: Cursor): Change["value"] {
  const value = parseValue(c);
  c.eat(",");
  return value;
}

function parseUnwrap(c: Cursor): Unwrap {
  const word = c.word();
  // Helper modules have to write `be_ok_and(equal(1))`, so a spec may too.
  const inner = (): Assertion => parseAssertion(c, word.text, false);
  const assertion = c.at("(") && !c.onNewLine ? c.bracketed("(", inner) : inner();
  return { kind: "unwrap", start: word.start, end: c.previousEnd, word, assertion };
}

function parseQuantifier(c: Cursor): Quantifier {
  const word = c.word();
  const assertion = c.bracketed("(", () => {
    const inner = parseAssertion(c, `${word.text}(`, false);
    c.eat(",");
    return inner;
  });
  return { kind: "quantifier", start: word.start, end: c.previousEnd, word, assertion };
}

const STRUCTURED = ["have", "make", ...vocabulary.UNWRAPPERS, ...vocabulary.QUANTIFIERS];

function parseChangePart(c: Cursor): ChangePart {
  const word = c.word();
  const argument = c.bracketed("(", () => {
    const isTypeScript = (): boolean => c.foresee(() => (skimAssignment(c), c.at(")") || c.at(",")));
    // `all(be_truthy)` is TypeScript too, but only as an assertion does it reach Jest's matchers.
    const wrapsAssertion = (): boolean =>
      c.peek(() => c.eat("(") && c.is("name")) && c.foresee(() => (parseAssertion(c, word.text, false), c.at(")")));
    const isGroup = (): boolean => c.at("{") && c.peek(() => vocabulary.ASSERTION_WORDS.includes(c.token));
    const isAssertion = isOneOf(STRUCTURED, c.token)
      ? !isTypeScript() || wrapsAssertion()
      : isGroup() && c.peek(() => c.peek(() => c.at("("))) && !c.foresee(() => isMethod(c));
    const isOurWord = atPrefixWord(c) || vocabulary.inlineSnapshotMatcher(c.token) !== undefined;
    return isAssertion || isOurWord ? parseAssertion(c, word.text, false) : parseValueAndComma(c);
  });
  return { kind: "part", start: word.start, end: c.previousEnd, word, argument };
}

/** `{ equal(other) { ... } }` is an object with a method. */
function isMethod(c: Cursor): boolean {
  c.next();
  if (c.at("have") || c.at("make")) return false;
  c.next();
  skimArguments(c);
  return c.at("{") || c.at(":");
}

function parseCall(c: Cursor): Call {
  const word = { start: c.start, end: c.end, text: c.token };
  const calls: Call["calls"] = [];
  let dotted = false;
  const code = c.readCode("assertion", () => {
    const siblings = c.descend();
    c.next();
    for (; !c.onNewLine && c.eat("."); c.link()) {
      dotted = true;
      if (c.is("name")) c.next();
      else c.supply("a property name", " _");
    }
    if (!c.onNewLine) c.eat("!");
    for (; !c.onNewLine && (c.at("(") || c.at("<")); c.link()) {
      const { start } = c;
      if (c.at("<")) skimTypeArguments(c);
      skimArguments(c);
      calls.push(c.spanFrom(start));
    }
    c.ascend(siblings);
  });
  const [list] = calls;
  if (list && !dotted && vocabulary.inlineSnapshotMatcher(word.text)) c.snapshotArguments.set(list.start, list);
  return { kind: "call", start: code.start, end: code.end, word, dotted, calls, code };
}
