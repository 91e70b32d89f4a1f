// In CommonJS output SWC rewrites `import.meta.url` and a few others. Any other use of `import.meta` is a syntax error there.
import type { JavaScript } from "../module-options";
import { withPrelude } from "./output";
import { JAVASCRIPT, nodesIn, parseTree } from "./tree";

/** As long as `import.meta`, so that no column moves. */
const STAND_IN = "$importMeta";

const DECLARATION =
  `const ${STAND_IN} = { get env() { return globalThis.process.env; }, filename: __filename, dirname: __dirname, ` +
  `get url() { return require("node:url").pathToFileURL(__filename).href; } };`;

export function withImportMeta(output: JavaScript): JavaScript {
  if (!output.code.includes("import.meta")) return output;
  const tree = parseTree(output.code, JAVASCRIPT);
  let { code } = output;
  for (const node of nodesIn(tree.body)) {
    if (node.type !== "MetaProperty" || !("kind" in node) || node.kind !== "import.meta") continue;
    const { start, end } = tree.rangeOf(node);
    code = code.slice(0, start) + STAND_IN + code.slice(end);
  }
  return code === output.code ? output : withPrelude(DECLARATION, { code, map: output.map });
}
