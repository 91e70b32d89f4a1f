// Jest knows an inline snapshot by the place of its call, so the generated code holds a real call of Jest's matcher.
import { inlineSnapshotMatcher } from "../../language/vocabulary";
import type { Unit } from "../analyze/model/outline";
import type { Plan } from "../analyze/model/plan";
import { fingerprintOf } from "../fingerprint";
import type { Call } from "../parse/syntax";
import { everyRange } from "../parse/walk";
import { type CodeWriter, type Edit, insert, literal } from "./code-writer";

/** `match_inline_snapshot(text)` becomes `$lets.inlineSnapshot(($value0) => $value0.toMatchInlineSnapshot(text))`. */
export function inlineSnapshotEdits(w: CodeWriter, { word, calls, start, end }: Call): Edit[] | undefined {
  const matcher = inlineSnapshotMatcher(word.text);
  if (!matcher) return undefined;
  const value = w.names.own("value0");
  return [
    { start: 0, end: word.text.length, before: `${w.lets}.inlineSnapshot((${value}) => ${value}.`, text: matcher },
    insert(end - start, calls.length > 0 ? ")" : "())"),
  ];
}

/** Has the runtime write the snapshots of these files, which Jest can't parse. It writes nothing if they have none. */
export function writeSnapshotFiles(w: CodeWriter, { units }: Plan): void {
  for (const { source } of units.filter(hasInlineSnapshot)) {
    w.line(`${w.lets}.writesInlineSnapshots(${literal(source.path)}, ${literal(fingerprintOf(source))});`);
  }
}

function hasInlineSnapshot({ file, source, factsOf }: Unit): boolean {
  if (!/inline_?snapshot/i.test(source.text)) return false;
  return everyRange(file).some(
    (code) =>
      factsOf(code).inlineSnapshots.length > 0 ||
      (code.kind === "assertion" && inlineSnapshotMatcher(/^\w*/.exec(source.slice(code))?.[0] ?? "")),
  );
}
