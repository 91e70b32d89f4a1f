// Moves a rule's fix from the linted text into the spec, if it is sure to do the same there.
import type { Rule } from "eslint";
import { parse } from "../../compiler/parse/parse";
import { Source, type Span } from "../../compiler/source";
import { changedReading } from "../prettier/changed-reading";
import { mayHaveSnapshots, titleSpans } from "../prettier/stored-titles";
import type { LintedSpec } from "./linted-spec";
import { hasGeneratedName, isImport } from "./linted-text";

/** Text without these can't change where an item or a value ends, or what kind it is. */
const STRUCTURAL = /[;,(){}\n]|\b(?:let|using|once)\b/;

export class Fixes {
  /** The text that snapshots may be stored under. */
  private readonly keptTitles: Span[];

  constructor(private readonly spec: LintedSpec) {
    const { source, file } = spec.typed;
    this.keptTitles = mayHaveSnapshots(source.text, source.path) ? titleSpans(file.items) : [];
  }

  inSpec({ range: [start, end], text }: Rule.Fix): Rule.Fix | undefined {
    const whole = { start, end, text };
    const least = withoutUnchangedEnds(whole, this.spec.text.slice(start, end));
    // The whole range is better, as it keeps other fixes out of it. But a rule may rewrite text around our edits too.
    const edit = this.moved(whole) ?? this.moved(least);
    if (!edit || hasGeneratedName(edit.text, this.spec.typed.source.text)) return undefined;
    if (this.keptTitles.some((title) => touches(title, edit))) return undefined;
    const isStructural = STRUCTURAL.test(least.text + this.spec.text.slice(least.start, least.end));
    return isStructural && this.changesReading(edit) ? undefined : { range: [edit.start, edit.end], text: edit.text };
  }

  private moved({ start, end, text }: Edit): Edit | undefined {
    const { linted, typed } = this.spec;
    const replaced = this.spec.text.slice(start, end);
    const from = linted.startOf(start) ?? linted.endOf(start);
    if (from === undefined || !typed.source.text.startsWith(replaced, from)) return undefined;
    const to = from + replaced.length;
    return replaced === "" || (linted.endOf(end) ?? linted.startOf(end)) === to
      ? { start: from, end: to, text }
      : undefined;
  }

  /** Parses only the top-level items around the edit, since a long spec can have hundreds of fixes. */
  private changesReading(edit: Edit): boolean {
    const { typed } = this.spec;
    const { path, text } = typed.source;
    const { items } = typed.file;
    // Imports may be added, merged and removed.
    if (items.some((item) => touches(item, edit) && isImport(item, typed))) return false;
    const start = items.findLast((item) => item.start <= edit.start)?.start ?? 0;
    const end = items.find((item) => item.start >= edit.end)?.end ?? text.length;
    const fixed = text.slice(start, edit.start) + edit.text + text.slice(edit.end, end);
    return changedReading(parse(new Source(path, text.slice(start, end))), fixed, false) !== undefined;
  }
}

const touches = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;

type Edit = Span & { text: string };

function withoutUnchangedEnds({ start, end, text }: Edit, replaced: string): Edit {
  const most = Math.min(text.length, replaced.length);
  let head = 0;
  while (head < most && text[head] === replaced[head]) head += 1;
  let tail = 0;
  while (head + tail < most && text.at(-1 - tail) === replaced.at(-1 - tail)) tail += 1;
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}
