// Some of a spec's text is in no test: a mode over a block without tests, an argument that its block never reads, a line
// that does not parse. What it imports is still in use, and neither an editor nor a linter may remove that.
import { everyRange } from "../../parse/walk";
import type { TypedWriter } from "./typed-writer";

export function writeLeftovers(w: TypedWriter): void {
  const { unit, topLevelNames } = w.plan;
  const { file, source, factsOf } = unit;
  const unwritten = everyRange(file).filter((code) => code.kind !== "statement" && !w.copies.has(code));
  w.viewing(unit, { silenced: "all", role: "code" }, () => {
    for (const code of unwritten) {
      for (const { name, meaning, shorthand, start, end } of factsOf(code).references) {
        if (!topLevelNames.has(name) || code.kind === "pattern") continue;
        const [open, close] =
          meaning === "type" ? ["0 as unknown as ", ""] : shorthand ? ["void { ", " }"] : ["void ", ""];
        w.line(open).copy(source, { start: code.start + start, end: code.start + end });
        w.write(`${close};`);
      }
    }
  });
  if (file.diagnostics.length === 0 && file.code.every((code) => factsOf(code).node)) return;
  const words: string[] = source.text.match(/[\p{ID_Continue}$]+/gu) ?? [];
  const repeated = [...topLevelNames].filter((name) => words.indexOf(name) !== words.lastIndexOf(name));
  for (const name of repeated) w.line(`${name} as ${name};`);
}
