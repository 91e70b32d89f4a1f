// `export { Options } from "./options"` may name a type. tsc knows, and exports nothing. SWC exports `undefined`, which
// shows in a test that lists a package's exports. So such a name is dropped when the module has run.
import type { JavaScript } from "../module-options";

const RE_EXPORT =
  /(?:exports, |\bget )("[^"\n]*"|[\w$]+)(?:, \{\n.*\n {4}get: function| )\(\) \{\n +return (_[\w$]+)\.([\w$]+);/g;
const REQUIRED = /^const (_[\w$]+) = .*\brequire\(("\.[^"\n]*")\)/gm;

/** In a cycle of imports, a module that is still loading may yet get the name. */
const DROP_IF_MISSING =
  "([name, from, key, path]) => key in Object(from) || !require.cache[require.resolve(path)]?.loaded || delete exports[name]";

/** `printed` is the code as SWC gave it. */
export function withoutTypeExports(output: JavaScript, printed: string): JavaScript {
  const paths = new Map(Array.from(printed.matchAll(REQUIRED), ([, from, path]) => [from, path]));
  const rows = [...printed.matchAll(RE_EXPORT)]
    .filter(([, , from]) => paths.has(from))
    .map(([, name = "", from, key]) => `["${name.replaceAll('"', "")}", ${from}, "${key}", ${paths.get(from)}]`);
  if (rows.length === 0) return output;
  return { code: `${output.code};[${rows.join(", ")}].forEach(${DROP_IF_MISSING});\n`, map: output.map };
}
