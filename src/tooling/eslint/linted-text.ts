// The text that ESLint's rules see, and the way back from it to the spec. It has three parts:
//   1. the spec's opening imports exactly as written, since rules judge their order, blank lines and specifiers;
//   2. the rest of the typed module;
//   3. the comments between items, which the typed module leaves out.
import type { TypedSpec } from "../../compiler/compile-types";
import type { Piece } from "../../compiler/mapped-text";
import type { Item } from "../../compiler/parse/syntax";
import { lastAtOrBefore, type Span } from "../../compiler/source";
import { isGeneratedName } from "../types/generated-names";

/** Text at `at` that is the spec's text from `start` to `end`, or stands for it. */
type Mapping = Pick<Piece, "at" | "length" | "start" | "end" | "verbatim">;

/** A name that was changed, or the `$lets.` before one of ours. */
const STANDS_FOR_A_NAME = /^(?:[\p{ID_Continue}$]+|\$+lets\.)$/u;

export class LintedText {
  text = "";
  /** The spec up to the item after its opening imports. */
  readonly opening: Span;
  private readonly mappings: Mapping[] = [];
  private readonly starts: number[] = [];

  constructor(private readonly spec: TypedSpec) {
    const { source, file, text: module } = spec;
    const firstOther = itemAfterImports(spec);
    this.opening = { start: 0, end: firstOther?.start ?? source.text.length };
    this.append(this.opening);
    if (!firstOther) this.text += "\n";

    const rest = module.pieces.findIndex((piece) => piece.source !== source || piece.start >= this.opening.end);
    const last = module.pieces[rest - 1];
    const openingEnd = last ? last.at + last.length - Math.max(0, last.end - this.opening.end) : 0;
    const from = openingEnd + module.text.slice(openingEnd).search(/\S/);
    const shift = this.text.length - from;
    this.text += `${module.text.slice(from)}\n`;
    for (const piece of module.pieces) {
      if (piece.at >= from && piece.length > 0 && this.isUsers(piece)) this.add({ ...piece, at: piece.at + shift });
    }

    for (const comment of file.comments.filter(({ start }) => this.copiesOf(start) === 0)) {
      this.append(comment);
      this.text += "\n";
    }
  }

  /** Where in the spec the character at `at` is. Undefined for invented text. */
  startOf(at: number): number | undefined {
    const mapping = this.mappingAt(at);
    return mapping && mapping.start + (mapping.verbatim ? at - mapping.at : 0);
  }

  /** Where in the spec the character before `at` ends. */
  endOf(at: number): number | undefined {
    const mapping = this.mappingAt(at - 1);
    return mapping && (mapping.verbatim ? mapping.start + at - mapping.at : mapping.end);
  }

  /** Text that several tests run stands once in each. */
  copiesOf(offset: number): number {
    return this.mappings.reduce((count, { start, end }) => count + Number(start <= offset && offset < end), 0);
  }

  private isUsers({ source, verbatim, view, at, length }: Piece): boolean {
    if (source !== this.spec.source) return false;
    return (
      verbatim || (view?.role !== "invented" && STANDS_FOR_A_NAME.test(this.spec.text.text.slice(at, at + length)))
    );
  }

  private append({ start, end }: Span): void {
    this.add({ at: this.text.length, length: end - start, start, end, verbatim: true });
    this.text += this.spec.source.slice({ start, end });
  }

  private add(mapping: Mapping): void {
    this.mappings.push(mapping);
    this.starts.push(mapping.at);
  }

  private mappingAt(at: number): Mapping | undefined {
    const mapping = this.mappings[lastAtOrBefore(this.starts, at)];
    return mapping && mapping.at <= at && at < mapping.at + mapping.length ? mapping : undefined;
  }
}

export function isImport(item: Item, { plan }: TypedSpec): boolean {
  return item.kind === "statement" && plan?.unit.factsOf(item.code).node?.type === "ImportDeclaration";
}

/** Statements such as `jest.mock` may stand among the imports, if the typed module has them unchanged. */
function itemAfterImports(spec: TypedSpec): Item | undefined {
  const { items } = spec.file;
  const isUnchanged = (item: Item): boolean =>
    item.kind === "statement" &&
    spec.text.pieces.some(
      ({ source, verbatim, start, end }) =>
        source === spec.source && verbatim && start <= item.start && item.code.end <= end,
    );
  let after = 0;
  for (const [index, item] of items.entries()) {
    if (isImport(item, spec)) after = index + 1;
    else if (!isUnchanged(item)) break;
  }
  return items[after];
}

/** `written` is the spec's text. */
export function hasGeneratedName(text: string, written: string): boolean {
  return text.match(/[\w$]+/g)?.some((name) => isGeneratedName(name, written)) ?? false;
}
