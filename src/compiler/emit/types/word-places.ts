// The places where an editor offers the language's own words and the modes. Each is copied into a spot of the module
// where TypeScript offers just those: `#ti` becomes `$lets.modes.ti`.
import { isSharedFile } from "../../../language/file-kinds";
import type { Body, Code, Item, SpecFile } from "../../parse/syntax";
import { ITEM_WORDS } from "../../parse/words";
import type { Span } from "../../source";
import type { TypedWriter } from "./typed-writer";

/** TypeScript offers these by itself. */
const KEYWORDS = ["let", "using"];
const MARKERS = ["skip", "only", "failing"];
const MARKED = ["expect", "when", "to", "story"];
const WORDS = {
  withSubject: ITEM_WORDS.filter((word) => !KEYWORDS.includes(word)),
  withoutSubject: ITEM_WORDS.filter((word) => ![...KEYWORDS, "to"].includes(word)),
  sharedFile: ["shared"],
};

const BEING_TYPED = /[ \t]+\w*/y;
/** Of a line that holds no item. */
const LINE = /(?<=^|[\r\n])[ \t]*(?:(#)|((?:(?:skip|only|failing)[ \t]+)+))?(\w*[ \t]*)(?=[\r\n]|$)/g;

export class WordPlaces {
  /** Where an item can start, by the words that can start it. TypeScript's own names can stand there too. */
  private readonly starts = new Map<string[], Span[]>();
  /** Where only these words can stand. */
  private readonly only: { span: Span; words: string[] }[] = [];
  private readonly modes: Span[] = [];
  /** The statements that are a lone name, and so perhaps the start of a word. */
  private readonly loneNames = new Map<Code, string[]>();

  constructor(private readonly file: SpecFile) {
    const { source, items } = file;
    const words = isSharedFile(source.path) ? WORDS.sharedFile : WORDS.withoutSubject;
    this.block(items, { start: 0, end: source.text.length }, words);
  }

  /** TypeScript completes in the first copy of a place, so these go before the blocks. */
  write(w: TypedWriter): void {
    const { source } = this.file;
    const member = (owner: string, span: Span): unknown =>
      w
        .line(`${owner}.`)
        .place(source, span)
        .write(span.end > span.start ? ";" : " _;");
    for (const span of this.modes) member(`${w.lets}.modes`, span);
    for (const { span, words } of this.only) member(`${w.lets}.only("${words.join('", "')}")`, span);
    for (const [words, spans] of this.starts) this.amongNames(w, words, spans);
  }

  /** Goes where the statement stands, since the names of its block can be meant too. */
  writeBefore(w: TypedWriter, statement: Code): void {
    const words = this.loneNames.get(statement);
    if (words) this.amongNames(w, words, [statement]);
  }

  private amongNames(w: TypedWriter, words: string[], spans: Span[]): void {
    w.line(`{ const { ${words.join(", ")} } = ${w.lets}.words;`);
    for (const span of spans) w.write(" ").place(this.file.source, span).write(";");
    w.write(" }");
  }

  private block(items: Item[], inside: Span, words: string[]): void {
    let start = inside.start;
    for (const item of items) {
      this.gap({ start, end: item.start }, words);
      this.item(item, words);
      start = item.end;
    }
    const rest = { start, end: inside.end };
    if (items.length === 0 && /^[ \t]*$/.test(this.file.source.slice(rest))) this.start(rest, words);
    else this.gap(rest, words);
  }

  private item(item: Item, words: string[]): void {
    switch (item.kind) {
      case "mode":
        return void this.modes.push({ start: item.name.start + 1, end: item.name.end });
      case "expect":
      case "shared":
        return this.body(item.body, WORDS.withSubject);
      case "when":
      case "wrapper":
        return this.body(item.body, words);
      case "statement":
        return void (/^\w+$/.test(this.file.source.slice(item)) && this.loneNames.set(item.code, words));
      case "story":
        for (const { assertion, end } of item.body.steps ?? []) {
          const hasTo = /\bto\s*$/.test(this.file.source.text.slice(item.start, assertion.start));
          if (assertion.kind === "missing" && !hasTo) this.after(end, ["to"]);
        }
        return;
      case "to":
        // A `to` alone may be the start of `todo`.
        return void (item.assertion.kind === "missing" && this.start(item.head, words));
      case "let":
      case "once":
      case "around":
      case "before":
      case "after":
      case "behave_like":
      case "todo":
      case "include":
        return;
    }
  }

  private body({ start, end, braced, items }: Body, words: string[]): void {
    const isClosed = this.file.source.text[end - 1] === "}" && end > (items.at(-1)?.end ?? start);
    const [item] = items;
    if (braced) this.block(items, { start: start + 1, end: isClosed ? end - 1 : end }, words);
    else if (item) this.item(item, words);
    else this.after(end, ["as", "include", "todo", ...MARKERS, ...MARKED.filter((word) => words.includes(word))]);
  }

  /** The word that is being typed after a head that still lacks its body. */
  private after(end: number, words: string[]): void {
    BEING_TYPED.lastIndex = end;
    const [typed] = BEING_TYPED.exec(this.file.source.text) ?? [];
    if (typed) this.only.push({ span: { start: end + 1, end: end + typed.length }, words });
  }

  /** The lines between two items: blank ones, and those that the parser passed over. */
  private gap({ start, end }: Span, words: string[]): void {
    const { source, comments } = this.file;
    const lines = source.text.slice(start, end);
    for (const { 0: line, 1: hash, 2: markers, 3: typed = "", index } of lines.matchAll(LINE)) {
      const [from, to] = [start + index, start + index + line.length];
      const isWholeLine = /^[\r\n]?$/.test(source.text.charAt(from - 1)) && /^[\r\n]?$/.test(source.text.charAt(to));
      const isInCrLf = source.text[from - 1] === "\r" && source.text[from] === "\n";
      const isInComment = /\/\*/.test(lines) && comments.some((each) => each.start < from && from < each.end);
      if (!isWholeLine || isInCrLf || isInComment) continue;
      const span = { start: to - typed.length, end: to };
      if (hash) this.modes.push(span);
      else if (markers) this.only.push({ span, words: [...MARKERS, ...MARKED.filter((word) => words.includes(word))] });
      else if (!typed) this.start({ start: from, end: to }, words);
    }
  }

  private start(span: Span, words: string[]): void {
    this.starts
      .set(words, this.starts.get(words) ?? [])
      .get(words)
      ?.push(span);
  }
}
