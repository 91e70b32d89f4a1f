import { type Diagnostic, diagnostic, type Problem, quote, Refusal } from "../diagnostics/diagnostic";
import { chainTooLong, nestedTooDeep } from "../diagnostics/limit-problems";
import { rustSyntax, unclosed, unexpected } from "../diagnostics/syntax-problems";
import { MAX_CHAIN, MAX_NESTING, MAX_RECURSION } from "../limits";
import type { Source, Span } from "../source";
import { Scanner } from "./scanner";
import type { Code, Repair, Step, Word } from "./syntax";

/** Ends the whole parse: neither backtracking nor recovery catches it. */
export class LimitRefusal extends Refusal {}

/** How the TypeScript of a story hands over to the language. */
export interface StoryReader {
  steps: Step[];
  /** Reads a step if one starts here. */
  readStep(isStatement: boolean): boolean;
}

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** The parser's place in a spec, with the means to backtrack, to fail and to recover. */
export class Cursor extends Scanner {
  readonly jsx: boolean;
  readonly diagnostics: Diagnostic[] = [];
  code: Code[] = [];
  /** By their start, as backtracking may read one twice. */
  readonly snapshotArguments = new Map<number, Span>();
  story: StoryReader | undefined;
  /** Offsets already found to open no arrow function or type arguments. Without this, backtracking is exponential. */
  readonly deadEnds = new Set<number>();
  private readonly repairs: Repair[] = [];
  private attempts = 0;
  private nesting = 0;
  private recursion = 0;
  private chain = 0;

  constructor(
    readonly source: Source,
    /** Goes on after errors, for an editor. */
    readonly recovers: boolean,
  ) {
    super(source.text);
    this.jsx = source.path.endsWith("x");
  }

  // Methods, not comparisons, since TypeScript would keep a narrowed `token` across `next()`.
  at(token: string): boolean {
    return this.token === token;
  }

  is(kind: Scanner["kind"]): boolean {
    return this.kind === kind;
  }

  eat(token: string): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  take(token: string): void {
    if (!this.eat(token)) this.failUnexpected(`\`${token}\``);
  }

  word(wanted = "a name"): Word {
    if (this.kind !== "name") this.failUnexpected(wanted);
    const word = { start: this.start, end: this.end, text: this.token };
    this.next();
    return word;
  }

  spanFrom(start: number): Span {
    return { start, end: Math.max(start, this.previousEnd) };
  }

  /** Reads a range of TypeScript, and notes it for SWC. */
  readCode(kind: Code["kind"], skim: (cursor: Cursor) => unknown): Code {
    const { start, previousEnd } = this;
    const repairs = this.repairs.length;
    skim(this);
    const code: Code = { kind, start: this.previousEnd > start ? start : previousEnd, end: this.previousEnd };
    if (this.repairs.length > repairs) code.repairs = this.repairs.splice(repairs);
    this.code.push(code);
    return code;
  }

  /** Reads an opening bracket, what `read` reads, and the closing bracket. */
  bracketed<T>(opener: "(" | "[" | "{", read: (cursor: Cursor) => T): T {
    const { start } = this;
    const closer = CLOSERS[opener] ?? "";
    this.enter();
    this.take(opener);
    const result = read(this);
    this.leave();
    if (this.eat(closer)) return result;
    if (this.kind === "end") this.report(unclosed(`\`${opener}\``, `\`${closer}\``), { start, end: start + 1 });
    else this.report(this.unexpected(`\`${closer}\``));
    this.repairs.push({ at: this.previousEnd, text: closer });
    return result;
  }

  /** Reads elements with commas between them, and perhaps after, up to the closing bracket. */
  list(opener: "(" | "[" | "{", element: (cursor: Cursor) => unknown): void {
    this.bracketed(opener, () => {
      while (this.token !== CLOSERS[opener] && this.kind !== "end") {
        element(this);
        if (!this.eat(",")) break;
      }
    });
  }

  enter(): void {
    if (++this.nesting > MAX_NESTING) this.refuse(nestedTooDeep());
  }

  leave(): void {
    this.nesting -= 1;
  }

  /** Opens a node of SWC's tree. Give `ascend` what this returns. */
  descend(): number {
    if (++this.recursion > MAX_RECURSION) this.refuse(nestedTooDeep());
    const siblings = this.chain;
    this.chain = 0;
    return siblings;
  }

  ascend(siblings: number): void {
    this.recursion -= 1;
    this.chain = Math.max(this.chain, siblings);
  }

  /** Counts a link of a chain, which a loop reads here but which nests in SWC's tree. */
  link(): void {
    if (++this.chain > MAX_CHAIN) this.refuse(chainTooLong());
  }

  /** What `look` says of the tokens after this one. */
  peek<T>(look: (cursor: Cursor) => T): T {
    const { previousEnd } = this;
    this.next();
    const result = look(this);
    this.moveTo(previousEnd);
    return result;
  }

  /** Keeps what `read` read if it gives a truthy value, and otherwise goes back. */
  attempt<T>(read: (cursor: Cursor) => T): T | undefined {
    const goBack = this.checkpoint();
    this.attempts += 1;
    try {
      const result = read(this);
      if (result) return result;
    } catch (error) {
      if (!(error instanceof Refusal) || error instanceof LimitRefusal) throw error;
    } finally {
      this.attempts -= 1;
    }
    goBack();
    return undefined;
  }

  /** Whether `read` would give true from here. */
  foresee(read: (cursor: Cursor) => boolean): boolean {
    let result = false;
    this.attempt(() => void (result = read(this)));
    return result;
  }

  checkpoint(): () => void {
    const { previousEnd, nesting, recursion, chain, code, story } = this;
    const codeCount = code.length;
    const stepCount = story?.steps.length ?? 0;
    return () => {
      Object.assign(this, { nesting, recursion, chain, code, story });
      code.length = codeCount;
      if (story) story.steps.length = stepCount;
      this.moveTo(previousEnd);
    };
  }

  /** An error that the parser can read past, if it is asked to. */
  report(problem: Problem, span: Span = this): void {
    if (!this.recovers || this.attempts > 0) this.fail(problem, span);
    this.diagnostics.push(diagnostic(this.source, span, problem));
  }

  /** Reports that `wanted` is missing, and goes on as if `text` stood here. */
  supply(wanted: string, text: string): void {
    this.report(this.unexpected(wanted));
    this.repairs.push({ at: this.previousEnd, text });
  }

  fail(problem: Problem, span: Span = this): never {
    throw new Refusal(diagnostic(this.source, span, problem));
  }

  failUnexpected(wanted: string): never {
    this.fail(this.unexpected(wanted));
  }

  unexpected(wanted: string): Problem {
    const opener = this.text.slice(this.start, this.end);
    if (this.kind === "unclosed") return opener === "/*" ? unclosed("comment", "`*/`") : unclosed("string", opener);
    if (this.text.startsWith("::", this.start))
      return rustSyntax("::", "Write `.`, or `new Type()` for `Type::new()`.");
    if (this.kind === "end") return unexpected(wanted, "the end of the file");
    if (!/^\p{C}$/u.test(opener)) return unexpected(wanted, quote(opener));
    return unexpected(wanted, `the character U+${opener.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`);
  }

  private refuse(problem: Problem): never {
    throw new LimitRefusal(diagnostic(this.source, this, problem));
  }
}
