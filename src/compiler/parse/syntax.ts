// The syntax tree. It holds the language's own skeleton; TypeScript stays as ranges of the text.
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Source, Span } from "../source";

export interface SpecFile {
  source: Source;
  items: Item[];
  comments: Span[];
  /** Every range of TypeScript, in written order, but for those inside a story. */
  code: Code[];
  /** The arguments of inline snapshots, with their parentheses. Titles leave them out. */
  snapshotArguments: Span[];
  /** Where there are any, the tree holds what could be made out. */
  diagnostics: Diagnostic[];
}

/** A range of TypeScript. */
export interface Code extends Span {
  kind:
    | "expression"
    /** A value in braces, worth its last expression. */
    | "block"
    /** The braces of a hook or a story. */
    | "body"
    /** The parameter and the braces of an `around`: a function, once `async function` stands before it. */
    | "function"
    | "statement"
    | "pattern"
    | "type"
    /** Type arguments, if any, and arguments in their parentheses. */
    | "arguments"
    /** An assertion such as `equal(1)`. Its first word may be a reserved one, as `throw` is. */
    | "assertion";
  /** The steps of a story, in written order. */
  steps?: Step[];
  /** What the parser took as written, to get past syntax errors in it. */
  repairs?: Repair[];
}

export interface Repair {
  at: number;
  text: string;
}

export interface Word extends Span {
  text: string;
}

/** An identifier, or a string with `text` as its value. */
export interface Name extends Word {
  quoted: boolean;
}

export type Item =
  | Mode
  | Let
  | Once
  | Hook
  | Around
  | Expect
  | When
  | To
  | BehaveLike
  | Story
  | Todo
  | Wrapper
  | Shared
  | Include
  | Statement;

export interface Mode extends Span {
  kind: "mode";
  /** Without the `#`. */
  name: Word;
  /** Absent if there are no parentheses. */
  arguments?: { key?: Word; value: Code }[];
}

export interface Let extends Span {
  kind: "let";
  keyword: "let" | "using" | "await using";
  eager: boolean;
  bindings: Binding[];
}

/** `once x = 1`, `once using x = y` or `once await using x = y`. */
export interface Once extends Span {
  kind: "once";
  keyword: "once" | "once using" | "once await using";
  bindings: Binding[];
}

export interface Binding extends Span {
  mut: boolean;
  /** For a member, this is an expression: the whole of `options.retries`. */
  pattern: Code;
  /** Only in a `when`. */
  member?: Member;
  type?: Code;
  /** `of` makes a table. */
  operator?: "=" | "of";
  value?: Code;
}

/** The parts of `a.b.c` or `a.b[i]`. These spans count from its start, as those of facts do. */
export interface Member {
  /** `a.b`. */
  object: Span;
  /** `c`, or `i` without its brackets. */
  key: Span;
  isComputed: boolean;
}

export interface Around extends Span {
  kind: "around";
  /** From the `(` to the `}`. */
  code: Code;
  /** The name, and its type if one is written. */
  parameter: Span;
  braces: Span;
}

export interface Hook extends Span {
  kind: "before" | "after";
  body: Code;
}

export interface Marker extends Span {
  word: "skip" | "only" | "failing";
  condition?: Code;
}

/** Its span includes the markers. */
interface Marked extends Span {
  markers: Marker[];
  /** From its own word up to its body. */
  head: Span;
}

export interface Body extends Span {
  braced: boolean;
  items: Item[];
}

export interface Expect extends Marked {
  kind: "expect";
  mut: boolean;
  subject: Code;
  name?: Name;
  body: Body;
}

export interface When extends Marked {
  kind: "when";
  bindings: Binding[];
  name?: Name;
  /** In place of a name: a template literal that titles each row. */
  template?: Code;
  body: Body;
}

export interface To extends Marked, Claim {
  kind: "to";
}

/** What follows a `to`. */
export interface Claim {
  /** A string, or the identifier before a group. */
  name?: Name;
  /** That identifier once more, if it is a built-in and so is asserted too. */
  nameAssertion?: Call;
  assertion: Assertion;
}

export interface BehaveLike extends Marked, SharedUse {
  kind: "behave_like";
}

export interface Include extends Span, SharedUse {
  kind: "include";
}

export interface SharedUse {
  name: Word;
  arguments: Code[];
}

export interface Story extends Marked {
  kind: "story";
  name: Name;
  body: Code;
}

/** `expect(value) to assertion` inside a story. As a statement, its span includes its `;`. */
export interface Step extends Span, Claim {
  isStatement: boolean;
  mut: boolean;
  subject: Code;
  /** Every range of TypeScript in it. */
  code: Code[];
}

export interface Todo extends Span {
  kind: "todo";
  name: Name;
}

export interface Wrapper extends Span {
  kind: "wrapper";
  body: Body;
}

export interface Shared extends Span {
  kind: "shared";
  exported: boolean;
  name: Word;
  /** The `value` of one is its default. */
  parameters: Binding[];
  body: Body;
}

export interface Statement extends Span {
  kind: "statement";
  code: Code;
  /** Set on an `import`, and on an `export ... from`. */
  link?: ModuleLink;
}

export interface ModuleLink {
  keyword: "import" | "export";
  specifier: string;
  /** The specifier, with its quotes. */
  span: Span;
  /** The named ones only. */
  names: { theirs: string; ours: string }[];
  /** `export * from`. */
  everything: boolean;
}

export type Assertion =
  Group | Have | Make | Change | Eventually | PanicWith | Unwrap | Quantifier | ChangePart | Call | Missing;

export interface Group extends Span {
  kind: "group";
  assertions: Assertion[];
}

export interface Have extends Span {
  kind: "have";
  /** `have(...)`. */
  head: Span;
  mut: boolean;
  awaited: boolean;
  path: PathSegment[];
  assertion: Assertion;
}

/** Its span includes its `.`, `?.` or brackets. */
export type PathSegment = Span &
  (
    | { kind: "property"; optional: boolean; name: Word }
    | { kind: "index"; optional: boolean; index: Code }
    | { kind: "call"; optional: boolean; arguments: Code }
    | { kind: "non-null" }
  );

export interface Make extends Span {
  kind: "make";
  head: Span;
  mut: boolean;
  value: Code;
  assertion: Assertion;
}

export interface Change extends Span {
  kind: "change" | "not_change";
  head: Span;
  value: Code;
  assertion?: Assertion;
}

export interface Eventually extends Span {
  kind: "eventually";
  /** `eventually` or `eventually(ms)`. */
  head: Span;
  milliseconds?: Code;
  assertion: Assertion;
}

export interface PanicWith extends Span {
  kind: "panic_with";
  word: Word;
  assertion: Assertion;
}

export interface Unwrap extends Span {
  kind: "unwrap";
  word: Word;
  assertion: Assertion;
}

/** `all(A)` or `any(A)`. */
export interface Quantifier extends Span {
  kind: "quantifier";
  word: Word;
  assertion: Assertion;
}

/** `from(x)`, `to(x)` or `by(x)` in a `change`. Only what can't be read as TypeScript is an Assertion here. */
export interface ChangePart extends Span {
  kind: "part";
  word: Word;
  argument: Code | Assertion;
}

/** A built-in, custom or Jest assertion: `be_true`, `equal(1)`, `Number.isInteger`, `match_pattern!([_])`. */
export interface Call extends Span {
  kind: "call";
  /** Its first identifier. */
  word: Word;
  dotted: boolean;
  /** Each `<types>(arguments)` after the name. */
  calls: Span[];
  /** The whole of it. */
  code: Code;
}

/** Where an assertion is still to be typed. Only in a file that has diagnostics. */
export interface Missing extends Span {
  kind: "missing";
}
