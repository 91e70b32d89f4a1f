// The outline of a spec: its blocks, with every shared block put in at its place of use.
import type { Facts, Node } from "../../inspect/facts";
import type * as syntax from "../../parse/syntax";
import type { Source } from "../../source";

/** One file that takes part: the spec, or a shared file. */
export interface Unit {
  file: syntax.SpecFile;
  source: Source;
  factsOf(code: syntax.Code): Facts;
  /** It is not the file being compiled, so its top-level names live in another module. */
  isForeign: boolean;
}

/** Where text is written: one pair of braces, in one use of its shared block. */
export interface Place {
  unit: Unit;
  /** What stands around it in its own file. */
  parent?: Place;
  /** How many blocks stand around it where it runs. */
  depth: number;
  use?: Use;
  names: Map<string, PlainName | Variable>;
  sharedBlocks: Map<string, syntax.Shared>;
}

/** One use of a shared block. */
export interface Use {
  shared: syntax.Shared;
  /** Absent where the block is only being type-checked, with no user. */
  item?: syntax.Include | syntax.BehaveLike;
  /** Where that item is written. */
  place: Place;
}

/** A name that plain TypeScript declares. */
export interface PlainName {
  kind: "plain";
  name: string;
  place: Place;
  isValue: boolean;
  /** It is one of ours, imported from `lets-expect`. */
  isPrelude: boolean;
  /** The statement that declares it. */
  node?: Node;
  /** Set once it is found to hide another name from code that was moved into its block. */
  mustBeRenamed?: boolean;
}

/** One name of a definition. */
export interface Variable {
  kind: "variable";
  name: string;
  definition: Definition;
  /** The one that it overrides. */
  previous?: Variable;
  /** Some test reads its name, though perhaps overridden. */
  isRead?: boolean;
}

export interface Snippet {
  code: syntax.Code;
  facts: Facts;
  place: Place;
  /** An argument is read in the user's scope, which lacks the variables of this use. */
  argumentOf?: Use;
  /** A subject or a binding, which stands just before these braces. */
  headOf?: Place;
}

/** A `let`, a `using`, a `once`, a binding of a `when`, or a parameter. */
export interface Definition {
  origin: syntax.Let["keyword"] | syntax.Once["keyword"] | "when" | "table" | "parameter";
  eager: boolean;
  /** Its rank in the written order of the whole outline. */
  order: number;
  place: Place;
  variables: Variable[];
  pattern: Snippet;
  /** It sets a member, and so has no variables. Its `pattern` is the expression `options.retries`. */
  member?: syntax.Member;
  type?: Snippet;
  value?: Snippet;
}

export interface Placed<Item> {
  item: Item;
  place: Place;
}

export interface Block {
  kind: "block";
  /** Absent for the file and for `lets_expect!`, which become no `describe`. */
  head?: Placed<syntax.Expect | syntax.When | syntax.BehaveLike>;
  place: Place;
  /** Those of included blocks come first, so that the block's own override them. */
  definitions: Definition[];
  hooks: Placed<syntax.Hook>[];
  arounds: Placed<syntax.Around>[];
  modes: Placed<syntax.Mode>[];
  /** Where the text of each shared block that is put in here stands. */
  uses: Place[];
  /** The plain names that its `describe` holds. */
  plainNames: PlainName[];
  children: (Block | Leaf)[];
}

export interface Leaf extends Placed<syntax.To | syntax.Story | syntax.Todo | syntax.Statement | syntax.Include> {
  kind: "leaf";
}

export function isOnce({ origin }: Definition): boolean {
  return origin === "once" || origin === "once using" || origin === "once await using";
}

/** `let db: Db;`, which waits for a hook to assign it. */
export function isUnassigned({ origin, value }: Definition): boolean {
  return origin === "let" && !value;
}

export function isBinding({ origin }: Definition): boolean {
  return origin === "when" || origin === "table";
}

export function snippet(code: syntax.Code, place: Place): Snippet {
  return { code, facts: place.unit.factsOf(code), place };
}

/** Whether `place` lies in the text of `use`, or of a block that it includes. */
export function isWithin(place: Place, use: Use): boolean {
  return place.use !== undefined && (place.use === use || isWithin(place.use.place, use));
}
