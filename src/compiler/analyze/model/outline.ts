// The outline of a spec: its blocks, with every shared block put in at its place of use.
import type { Facts } from "../../inspect/facts";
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

/** A `let`, a `using`, a binding of a `when`, or a parameter. */
export interface Definition {
  origin: syntax.Let["keyword"] | "when" | "table" | "parameter";
  eager: boolean;
  /** Its rank in the written order of the whole outline. */
  order: number;
  place: Place;
  variables: Variable[];
  pattern: Snippet;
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
  modes: Placed<syntax.Mode>[];
  /** The plain names that its `describe` holds. */
  plainNames: PlainName[];
  children: (Block | Leaf)[];
}

export interface Leaf extends Placed<syntax.To | syntax.Story | syntax.Todo | syntax.Statement | syntax.Include> {
  kind: "leaf";
}

export function snippet(code: syntax.Code, place: Place): Snippet {
  return { code, facts: place.unit.factsOf(code), place };
}

/** Whether `place` lies in the text of `use`, or of a block that it includes. */
export function isWithin(place: Place, use: Use): boolean {
  return place.use !== undefined && (place.use === use || isWithin(place.use.place, use));
}
