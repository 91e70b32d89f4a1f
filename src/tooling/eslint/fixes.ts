// Moves a rule's fix from the linted text into the spec, if it is sure to do the same there.
import type { Rule } from "eslint";
import type { Span } from "../../compiler/source";
import { changedReading } from "../prettier/changed-reading";
import { mayHaveSnapshots } from "../prettier/stored-titles";
import type { LintedSpec } from "./linted-spec";
import { hasGeneratedName, isImport } from "./linted-text";

/** Text without these can't change where an item or a value ends, or what kind it is. */
const STRUCTURAL = /[;,(){}\n]|\b(?:let|using|once)\b/;

export class Fixes {
  private readonly keepsTitles: boolean;

  constructor(private readonly spec: LintedSpec) {
    const { text, path } = spec.typed.source;
    this.keepsTitles = mayHaveSnapshots(text, path);
  }

  inSpec({ range: [start, end], text }: Rule.Fix): Rule.Fix | undefined {
    const whole = { start, end, text };
    const least = withoutUnchangedEnds(whole, this.spec.text.slice(start, end));
    // The whole range is better, as it keeps other fixes out of it. But a rule may rewrite text around our edits too.
    const edit = this.moved(whole) ?? this.moved(least);
    const { source, file } = this.spec.typed;
    if (!edit || hasGeneratedName(edit.text, source.text)) return undefined;
    const isRisky = this.keepsTitles || STRUCTURAL.test(least.text + this.spec.text.slice(least.start, least.end));
    // Imports may be added, merged and removed.
    if (isRisky && !this.touchesImports(edit)) {
      const fixed = source.text.slice(0, edit.start) + edit.text + source.text.slice(edit.end);
      if (changedReading(file, fixed, this.keepsTitles)) return undefined;
    }
    return { range: [edit.start, edit.end], text: edit.text };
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

  private touchesImports({ start, end }: Span): boolean {
    const { items, typed } = this.spec;
    return items.some((item) => item.start <= end && start <= item.end && isImport(item, typed));
  }
}

type Edit = Span & { text: string };

function withoutUnchangedEnds({ start, end, text }: Edit, replaced: string): Edit {
  const most = Math.min(text.length, replaced.length);
  let head = 0;
  while (head < most && text[head] === replaced[head]) head += 1;
  let tail = 0;
  while (head + tail < most && text.at(-1 - tail) === replaced.at(-1 - tail)) tail += 1;
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}
