// SWC defines each CommonJS export as a sealed getter, and has no option for anything else. tsc and Babel assign plain
// properties: `jest.spyOn` and `jest.replaceProperty` can replace them, and in a cycle of imports one that is not yet
// made reads as undefined. These edits of the code that SWC adds give the same, and move no line.
import type { JavaScript } from "../module-options";
import { editMap, lineAt, mustReplace, unknownOutput } from "./output";
import type { Original } from "./tree";
import { exportsAll, exportsValue } from "./written-exports";

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;
/** It has to stand where SWC puts it, since the user's own code may look the same. */
const ONE_EXPORT =
  /(?<=^"use strict";\n|"__esModule", \{\n {4}value: true\n\}\);\n)Object\.defineProperty\(exports, (?:\/\*[^]*?\*\/ |\/\/.*\n)*(".*?")(?:\s|\/\*[^]*?\*\/|\/\/.*)*, \{\n {4}enumerable: true,\n {4}get: function\(\) \{\n[^]*?\n {4}\}\n\}\);/;
const MANY_EXPORTS = /^_export\d*\(exports, \{\n[^]*?\n\}\);$/m;
// SWC adds a digit to each name in its helpers that the module uses too.
const EXPORT_HELPER =
  /^(function _export\d*\(target\d*, (all\d*)\) \{\n {4})for\(var ((name\d*) .*\n +)enumerable: true,\n.*/m;
const STAR_HELPER =
  /^(function _export_star\d*\(from\d*, to\d*\) \{\n.*\((k\d*)\) \{\n(?:.*\n){2} +)enumerable: true,/m;
const GETTER =
  /(?:exports,|\bget)\s+("[^"\n]*"|[\w$]+)\s*(?:,[^]*?get: function)?\(\) \{\s+return[\s(]+([\w$]+)[\s)]*;/g;
const TOP_LEVEL_CONSTANT = /^(?: ?(?:\S.*)?\*\/ )?(?:const|class|(?:async )?function\*?) ([\w$]+)/gm;
const VARIABLE = /\b(?:let|var) ([\w$]+)|^ *([\w$]+) = /gm;

const UNLESS_TOO_EARLY = 'catch (error) { if (error?.name !== "ReferenceError") throw error; }';

const replaceable = (key: string): string =>
  `enumerable: true, configurable: true, set(value) { Object.defineProperty(this, ${key}, { value, writable: true }); },`;

const PURPOSE = "let tests spy on this module's exports";

export function openExports(output: JavaScript, original: Original, isCovered: boolean): JavaScript {
  const code = output.code.replace(STAR_HELPER, `$1${replaceable("$2")}`);
  const header = (EXPORT_HELPER.test(code) ? MANY_EXPORTS : ONE_EXPORT).exec(code);
  if ((code === output.code && exportsAll(original)) || (!header && exportsValue(original)))
    throw unknownOutput(PURPOSE);
  if (!header) return { code, map: output.map };
  const [getters, onlyName] = header;
  const opened = onlyName ? code.replace(getters, () => openOne(getters, onlyName)) : openMany(code);
  return {
    code: `${opened}\n${constantsAsValues(getters, code)}\n`,
    map: isCovered ? unmapped(output.map, lineAt(code, header.index), getters) : output.map,
  };
}

function openOne(getter: string, name: string): string {
  const head = /enumerable: true,\n {4}get: function\(\) \{/;
  const tried = mustReplace(getter, head, PURPOSE, () => `${replaceable(name)}\n    get() { try {`);
  const opened = mustReplace(tried, /\}\n\}\);$/, PURPOSE, () => `} ${UNLESS_TOO_EARLY} }\n});`);
  // An ES module that imports this one finds its names by reading the text.
  return `${opened} 0 && (exports[${name}] = 0);`;
}

function openMany(code: string): string {
  const getter = `        get() { try { return $2[$4]; } ${UNLESS_TOO_EARLY} }`;
  return code.replace(EXPORT_HELPER, `$1for(let $3${replaceable("$4")}\n${getter}`);
}

/** The getters point at the user's declarations, and would count as functions that no test called. */
function unmapped(map: string, firstLine: number, text: string): string {
  return editMap(map, (lines) => lines.fill([], firstLine, firstLine + text.split("\n").length));
}

/** Code for the module's end, which turns the getter of each export that can't change into a plain value. */
function constantsAsValues(getters: string, code: string): string {
  const constants = new Set(Array.from(code.matchAll(TOP_LEVEL_CONSTANT), (match) => match[1]));
  for (const match of code.matchAll(VARIABLE)) constants.delete(match[1] ?? match[2]);
  return [...getters.replace(COMMENT, "").matchAll(GETTER)]
    .filter(([, , local]) => constants.has(local))
    .map(([, name = "", local]) => `exports${name.startsWith('"') ? `[${name}]` : `.${name}`} = ${local};`)
    .join(" ");
}
