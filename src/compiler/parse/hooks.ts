// `before`, `after` and `around`.
import { aroundParameter } from "../diagnostics/syntax-problems";
import type { Cursor } from "./cursor";
import type { Around, Hook } from "./syntax";
import { isIdentifier } from "./typescript/expressions";
import { skimParameters } from "./typescript/functions";
import { skimBlock } from "./typescript/statements";
import { skimAnnotation } from "./typescript/types";

export function parseHook(c: Cursor): Hook {
  const kind = c.at("before") ? "before" : "after";
  const { start } = c.word();
  const body = c.readCode("body", skimBlock);
  return { kind, start, end: body.end, body };
}

export function parseAround(c: Cursor): Around {
  const { start } = c.word();
  const parameter = { start: c.end, end: c.end };
  const isOneName = c.foresee(() => {
    c.next();
    parameter.start = c.start;
    if (!isIdentifier(c)) return false;
    c.next();
    skimAnnotation(c);
    parameter.end = c.previousEnd;
    c.eat(",");
    return c.at(")");
  });
  if (!isOneName) c.report(aroundParameter());
  parameter.end = Math.max(parameter.start, parameter.end);
  let bracesStart = 0;
  const code = c.readCode("function", () => {
    skimParameters(c);
    bracesStart = c.start;
    skimBlock(c);
  });
  return { kind: "around", start, end: code.end, code, parameter, braces: { start: bracesStart, end: code.end } };
}
