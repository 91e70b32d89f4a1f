// Moves the user's TypeScript into generated code, with the few edits that it needs there.
import { negatedBuiltIn } from "../../language/vocabulary";
import { type Special, specialsOf } from "../analyze/names/patterns";
import type { Resolved, Referent } from "../analyze/model/plan";
import { lastExpressions, type Occurrence, type Reference } from "../inspect/facts";
import type { MappedText } from "../mapped-text";
import type { Source, Span } from "../source";
import type { Names } from "./names";

/** A change to a span that counts from the start of the code. An empty span is an insertion. */
export interface Edit extends Span {
  before?: string;
  /** Stands in place of the span. Without it, the span is kept. */
  text?: string | (() => void);
  after?: string;
}

export interface WriteOptions {
  /** These win over the edits of names in the same place. */
  edits?: Edit[];
  /** The whole of it is an expected value. */
  isExpected?: boolean;
  /** Only this part of it. */
  part?: Span;
}

export const insert = (at: number, before: string): Edit => ({ start: at, end: at, before });

const DEEPEST_INDENT = 16;

export class CodeWriter {
  /** The runtime's name in generated code. */
  readonly lets: string;
  private depth = 0;

  constructor(
    readonly out: MappedText,
    readonly names: Names,
    /** It has the runtime look at each computed part of a pattern. The type checker has no need of that. */
    private readonly guardsPatterns = false,
  ) {
    this.lets = names.own("lets");
  }

  write(text: string): this {
    this.out.write(text);
    return this;
  }

  copy(source: Source, span: Span): this {
    this.out.copy(source, span);
    return this;
  }

  standFor(text: string, source: Source, span: Span): this {
    this.out.standFor(text, source, span);
    return this;
  }

  line(text = ""): this {
    return this.write(`\n${"  ".repeat(Math.min(this.depth, DEEPEST_INDENT))}${text}`);
  }

  indented(write: () => void): this {
    this.depth += 1;
    write();
    this.depth -= 1;
    return this;
  }

  code(resolved: Resolved, { edits = [], isExpected, part }: WriteOptions = {}): this {
    const { code, facts, targets, place } = resolved;
    const { source } = place.unit;
    const specials = specialsOf(resolved, isExpected);
    const hasKey = ({ start, shorthand }: Reference): boolean =>
      shorthand !== undefined &&
      this.guardsPatterns &&
      specials.some((each) => each.kind === "computed" && each.start === start);
    const all = [...edits, ...specials.flatMap((special) => this.specialEdits(special))];
    facts.references.forEach((written, index) => {
      const reference = hasKey(written) ? { ...written, shorthand: undefined } : written;
      const edit = this.nameEdit(reference, targets[index] ?? "global", resolved);
      if (edit) all.push(edit);
    });
    for (const each of facts.redeclared) all.push(renaming(each, this.names.redeclared(each.name, each.version)));
    all.sort((a, b) => a.start - b.start || Number(a.end > a.start) - Number(b.end > b.start));

    let at = part?.start ?? 0;
    const end = part?.end ?? code.end - code.start;
    const absolute = (start: number, end: number): Span => ({ start: code.start + start, end: code.start + end });
    for (const edit of all) {
      if (edit.start < at || edit.end > end) continue;
      const span = absolute(edit.start, edit.end);
      this.out.copy(source, absolute(at, edit.start));
      if (edit.before) this.out.standFor(edit.before, source, absolute(edit.start, edit.start));
      if (typeof edit.text === "function") edit.text();
      else if (edit.text === undefined) this.out.copy(source, span);
      else this.out.standFor(edit.text, source, span);
      this.write(edit.after ?? "");
      at = edit.end;
    }
    this.out.copy(source, absolute(at, end));
    return this;
  }

  /** An expression, or a block as one. */
  value(resolved: Resolved, options: WriteOptions = {}): this {
    const { code, facts } = resolved;
    if (code.kind !== "block") return this.code(resolved, options);
    // The box keeps an async function from awaiting a promise that the block is worth.
    const [open, close] = facts.awaits ? ["{ value: (", ") }"] : ["(", ")"];
    const wrap = ({ start, end }: Span, lead: string): Edit[] => [insert(start, lead + open), insert(end, close)];
    const edits = [
      ...lastExpressions(facts.node).flatMap((node) => wrap(facts.spanOf(node), "return ")),
      ...facts.returned.flatMap((span) => wrap(span, "")),
    ];
    return this.write(facts.awaits ? "(await (async () => " : "(() => ")
      .code(resolved, { edits })
      .write(facts.awaits ? ")())?.value" : ")()");
  }

  protected nameEdit(reference: Reference, target: Referent, { place }: Resolved): Edit | undefined {
    const { name } = reference;
    if (target === "prelude") {
      const negated = negatedBuiltIn(name);
      return negated
        ? renaming(reference, `${this.lets}.not(${this.lets}.${negated})`)
        : qualifying(reference, this.lets);
    }
    if (this.names.isForeign(name, target, place.unit)) {
      return reference.meaning === "type" ? undefined : qualifying(reference, this.names.scopeOf(place.unit));
    }
    const emitted = this.names.of(name, target);
    return emitted === name ? undefined : renaming(reference, emitted);
  }

  private specialEdits(special: Special): Edit[] {
    const { start, end } = special;
    const pattern = `${this.lets}.pattern`;
    switch (special.kind) {
      case "either":
        return [insert(start, `${pattern}.either(`), { ...special.between, text: ", " }, insert(end, ")")];
      case "variant":
        return [{ start, end, before: special.inPattern ? `${pattern}.` : `${this.lets}.expectedOption.` }];
      case "computed":
        if (!this.guardsPatterns) return [];
        return [
          insert(start, `${special.key ? `${special.key}: ` : ""}${pattern}.given(${literal(special.text)}, `),
          insert(end, ")"),
        ];
      case "rest":
        return [{ start, end, text: `${pattern}.rest` }];
      case "wildcard":
      case "misplaced":
        return [{ start, end, text: `${pattern}.anything` }];
    }
  }
}

export function keyOf({ name, shorthand }: Occurrence): string {
  return shorthand === "property" ? `${name}: ` : shorthand === "import" ? `${name} as ` : "";
}

export function renaming(occurrence: Occurrence, text: string): Edit {
  return { start: occurrence.start, end: occurrence.end, before: keyOf(occurrence), text };
}

function qualifying(occurrence: Occurrence, owner: string): Edit {
  return { start: occurrence.start, end: occurrence.end, before: `${keyOf(occurrence)}${owner}.` };
}

/** A string literal. Whatever the text holds stays text. */
export function literal(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
}
