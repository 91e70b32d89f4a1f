// SWC defines each CommonJS export as a sealed getter, and has no option for anything else. tsc and Babel assign plain
// properties, on which `jest.spyOn`, `jest.replaceProperty` and assignment rely. These edits of SWC's own helper code
// give the same, and move no line.
import type { JavaScript } from "../contract";
import { editMap, lineAt } from "./output";

const ONE_EXPORT =
  /^Object\.defineProperty\(exports, ("(?!__esModule").*?")[^]*?\n {4}enumerable: true,\n[^]*?\n\}\);$/m;
const MANY_EXPORTS = /^_export\(exports, \{\n[^]*?\n\}\);$/m;
const EXPORT_HELPER = /(?<=^function _export\d*\(target, all\) \{\n.*\n +)enumerable: true,/m;
const STAR_HELPER = /(?<=^function _export_star\d*\(from, to\) \{\n(?:.*\n){3} +)enumerable: true,/m;
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;
const GETTER =
  /(?:exports,|\bget)\s+("[^"\n]*"|[\w$]+)\s*(?:,[^]*?get: function)?\(\) \{\s+return[\s(]+([\w$]+)[\s)]*;/g;
const TOP_LEVEL_CONSTANT = /^(?: ?(?:\S.*)?\*\/ )?(?:const|class|(?:async )?function\*?) ([\w$]+)/gm;
const VARIABLE = /\b(?:let|var) ([\w$]+)|^ *([\w$]+) = /gm;

const replaceable = (key: string): string =>
  `enumerable: true, configurable: true, set(value) { ({}).constructor.defineProperty(this, ${key}, { value, writable: true }); },`;

export function openExports(output: JavaScript, isCovered: boolean): JavaScript {
  if (!output.code.includes('Object.defineProperty(exports, "__esModule", {\n')) return output;
  let code = output.code;
  let map = output.map;
  const header = (code.includes("function _export(target, all)") ? MANY_EXPORTS : ONE_EXPORT).exec(code);
  if (header) {
    const [getters, onlyName] = header;
    if (isCovered) map = editMap(map, (lines) => unmap(lines, lineAt(code, header.index), getters));
    code = onlyName
      ? code.replace(getters, () => getters.replace("enumerable: true,", () => replaceable(onlyName)))
      : code.replace(EXPORT_HELPER, replaceable("name")).replace("for(var name in all)", "for(let name in all)");
    code += constantsAsValues(getters, code);
  }
  if (code.includes("function _export_star")) code = code.replace(STAR_HELPER, replaceable("k"));
  return { code, map };
}

/** The getters point at the user's declarations, and would count as functions that no test called. */
function unmap(lines: unknown[][], first: number, text: string): void {
  for (const line of lines.slice(first, first + text.split("\n").length)) line.length = 0;
}

/** Code for the module's end, which turns the getter of each export that can't change into a plain value. */
function constantsAsValues(getters: string, code: string): string {
  const constants = new Set(Array.from(code.matchAll(TOP_LEVEL_CONSTANT), (match) => match[1]));
  for (const match of code.matchAll(VARIABLE)) constants.delete(match[1] ?? match[2]);
  const assignments = [...getters.replace(COMMENT, "").matchAll(GETTER)]
    .filter(([, , local]) => constants.has(local))
    .map(([, name = "", local]) => `exports${name.startsWith('"') ? `[${name}]` : `.${name}`} = ${local};`);
  return `\n${assignments.join(" ")}\n`;
}
