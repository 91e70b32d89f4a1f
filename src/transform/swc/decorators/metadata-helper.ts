// For an imported name, SWC records whatever value it has when the code runs. That is right for a class. An enum or its
// member has to become String or Number, and any other value Object. These lines go into SWC's helper that records.
import type { JavaScript } from "../../module-options";
import { mustReplace } from "../output";

const HELPER = /^function _ts_metadata\d*\(([\w$]+), ([\w$]+)\) \{/m;

/** The filter drops a numeric enum's reverse mapping. The last line drops the `design:type` that SWC gives a class. */
const corrections = (key: string, value: string): string => `
  const constructorOf = (type) => {
    if (type === undefined || typeof type === "function") return type;
    const members = Object.entries(typeof type === "object" ? { ...type } : { type });
    const values = members.filter(([name, value]) => typeof value !== "string" || type[value] !== +name);
    const isAll = (kind) => values.length > 0 && values.every(([, value]) => typeof value === kind);
    return isAll("string") ? String : isAll("number") ? Number : Object;
  };
  ${value} = ${key} === "design:paramtypes" ? ${value}.map(constructorOf) : constructorOf(${value});
  if (${key} === "design:type" && ${value} === Function && typeof Reflect.metadata === "function")
    return (...place) => place[1] === undefined ? undefined : Reflect.metadata(${key}, ${value})(...place);`;

/** `text` is the source, which may name the metadata's keys itself. */
export function withConstructorsOnly({ code, map }: JavaScript, text: string): JavaScript {
  const keysIn = (within: string): number => within.split(/design:(?:type|paramtypes)/).length;
  if (!HELPER.test(code) && keysIn(code) <= keysIn(text)) return { code, map };
  const corrected = (head: string, key = "", value = ""): string =>
    head + corrections(key, value).replace(/\n */g, " ");
  return { code: mustReplace(code, HELPER, "correct decorator metadata", corrected), map };
}
