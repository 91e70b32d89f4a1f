// Hovers, completions and signatures as the user should see them: without the typed module's own names.
import { join } from "node:path";
import type * as ts from "typescript";
import { ITEM_WORDS } from "../../compiler/parse/words";
import { isLetsFile } from "../../language/file-kinds";
import { isOneOf, QUANTIFIERS } from "../../language/vocabulary";
import { isGeneratedName, withUsersNames } from "../types/generated-names";
import { FEATURE } from "../types/segments";
import { withSlashes } from "../types/typed-spec";
import type { SpecCode } from "./spec-code";

const OWN_TYPES = withSlashes(join(__dirname, "types", "/"));
const KEYWORD = "keyword" as ts.ScriptElementKind;

const textOf = (parts: ts.SymbolDisplayPart[]): string => parts.map(({ text }) => text).join("");

export function presentHover(info: ts.QuickInfo, code: SpecCode): ts.QuickInfo {
  const { text } = code.source;
  const { displayParts = [], textSpan } = info;
  const end = textSpan.start + textSpan.length;
  const word = text.slice(textSpan.start, end);
  const { role } = code.segmentAt(textSpan.start + 1, FEATURE.hover) ?? {};
  if (role !== "word" && role !== "explanation" && !(role === "offer" && info.kind === "property"))
    return { ...info, displayParts: displayParts.map((part) => ({ ...part, text: withUsersNames(part.text, text) })) };
  // To TypeScript the word is a member of one of our types. Of that, only the parameters mean anything to the user.
  const isCalled = /^!?[(<]/.test(text.slice(end, end + 2)) && !isOneOf(QUANTIFIERS, word);
  const name = displayParts.findIndex(({ kind }) => kind === "methodName" || kind === "propertyName");
  const parameters = isCalled ? firstParentheses(displayParts.slice(name + 1)) : [];
  return { ...info, displayParts: [{ kind: "text", text: word }, ...parameters] };
}

function firstParentheses(parts: ts.SymbolDisplayPart[]): ts.SymbolDisplayPart[] {
  const start = parts.findIndex(({ text }) => text === "(");
  let depth = 0;
  const end = parts.findIndex(({ text }) => (text === "(" ? ++depth < 0 : text === ")" && --depth === 0));
  return start < 0 ? [] : parts.slice(start, end + 1);
}

/** `code` is absent in a file that is no spec, where the exports of typed modules would be offered too. */
export function presentCompletions(
  list: ts.CompletionInfo,
  code: SpecCode | undefined,
  position: number,
): ts.CompletionInfo {
  const written = code?.source.text ?? "";
  const isOffered = ({ name, data }: ts.CompletionEntry): boolean =>
    !isInternal(data) && !((data ? isLetsFile(data.fileName ?? "") : code) && isGeneratedName(name, written));
  const hasWords = code?.segmentAt(position, FEATURE.completion)?.role === "offer";
  const isWord = ({ name, data }: ts.CompletionEntry): boolean =>
    hasWords && !data && (list.isMemberCompletion || ITEM_WORDS.includes(name));
  const entries = list.entries.filter(isOffered).map((entry) => (isWord(entry) ? { ...entry, kind: KEYWORD } : entry));
  return { ...list, entries };
}

/** A typed module brings our declarations into the project, and TypeScript would offer to import what they export. */
function isInternal(data: ts.CompletionEntryData | undefined): boolean {
  return data?.fileName?.startsWith(OWN_TYPES) === true && !/^lets-expect(?!\/dist\/)/.test(data.moduleSpecifier ?? "");
}

/** `ask` takes a position in TypeScript's text. */
export function signatureHelp(
  code: SpecCode,
  position: number,
  ask: (position: number) => ts.SignatureHelpItems | undefined,
): ts.SignatureHelpItems | undefined {
  const segment = code.segmentAt(position, FEATURE.signatureHelp);
  if (!segment) return undefined;
  const within = segment.kind === "verbatim" ? position - segment.start : segment.length;
  const help = ask(code.offset + segment.at + within);
  // The call may be one of ours, around the user's value.
  if (!help || !code.isWritten(help.applicableSpan.start - 1)) return undefined;
  const start = (code.typed?.text.originOf(help.applicableSpan.start - 1 - code.offset)?.offset ?? position) + 1;
  const isAssertion = code.segmentAt(start - 2, FEATURE.signatureHelp)?.role === "word";
  const items = help.items.map((item) => {
    const prefix = withUsersNames(textOf(item.prefixDisplayParts), code.source.text);
    // What an assertion returns is only there to take the value.
    const suffixDisplayParts = item.suffixDisplayParts.slice(0, isAssertion ? 1 : undefined);
    return { ...item, prefixDisplayParts: [{ kind: "text", text: prefix }], suffixDisplayParts };
  });
  return { ...help, items, applicableSpan: { start, length: Math.max(0, position - start) } };
}
