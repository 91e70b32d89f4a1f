import type { Cursor } from "./cursor";
import type { PathSegment } from "./syntax";
import { skimArguments, skimExpression } from "./typescript/expressions";
import { skimTypeArguments } from "./typescript/types";

/** The member path of a `have`: `user.name`, `includes(x)`, `[0].id`. */
export function parsePath(c: Cursor): PathSegment[] {
  const siblings = c.descend();
  const path: PathSegment[] = [];
  for (let segment; (segment = parseSegment(c, path.length === 0)); c.link()) path.push(segment);
  c.ascend(siblings);
  return path;
}

function parseSegment(c: Cursor, isFirst: boolean): PathSegment | undefined {
  const start = isFirst && !c.is("name") && !c.at("[") ? c.previousEnd : c.start;
  const optional = !isFirst && c.eat("?.");
  if (c.at("[")) {
    const index = c.bracketed("[", () => c.readCode("expression", skimExpression));
    return { kind: "index", ...c.spanFrom(start), optional, index };
  }
  if (!isFirst && (c.at("(") || c.at("<"))) {
    const list = c.readCode("arguments", () => {
      if (c.at("<")) skimTypeArguments(c);
      skimArguments(c);
    });
    return { kind: "call", ...c.spanFrom(start), optional, arguments: list };
  }
  if (!isFirst && !optional) {
    if (c.eat("!")) return { kind: "non-null", ...c.spanFrom(start) };
    if (!c.eat(".")) return undefined;
  }
  const isTyped = c.is("name") && !(c.recovers && c.onNewLine && c.peek(() => c.is("name") || c.at("{")));
  if (!isTyped) c.report(c.unexpected("the name of a property or a method"));
  const name = isTyped ? c.word() : { start: c.previousEnd, end: c.previousEnd, text: "" };
  return { kind: "property", ...c.spanFrom(start), optional, name };
}
