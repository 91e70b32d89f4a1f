// The plan: what each test runs, with every name resolved. The emitters read it, and the outline and the
// syntax tree that it points into.
import type { TitleStyle } from "../../../language/titles";
import type * as syntax from "../../parse/syntax";
import type { Span } from "../../source";
import type { Definition, Place, Placed, PlainName, Snippet, Unit, Variable } from "./outline";

export interface Plan {
  unit: Unit;
  /** The spec and each shared file that lends it a block. */
  units: Unit[];
  /** The names that the spec declares at its top level. */
  topLevelNames: Set<string>;
  /** The spec is TSX, or a shared block brings JSX into it. */
  hasJsx: boolean;
  contents: Contents;
}

/** What a name means: `prelude` is one of ours that needs no import, and `subject` is the subject's value. */
export type Referent = Variable | PlainName | "prelude" | "subject" | "global";

export interface Resolved extends Snippet {
  /** One for each of its facts' references. */
  targets: Referent[];
}

export interface Contents {
  entries: (Group | Test | Todo | Statement | Inclusion)[];
  /** A table among them gives titles only when the file loads, so equal ones can't be told apart sooner. */
  hasTable: boolean;
  /** The `once` values that are defined here and that some test needs, each after those that it reads. */
  onces: PlannedOnce[];
  /** The names of the variables that are defined here. */
  variables: string[];
}

export interface Titled {
  title: string;
  style: TitleStyle;
}

export interface Marks {
  only: boolean;
  /** True, or the conditions of which any one skips. */
  skip: true | Resolved[];
}

export interface Group extends Placed<syntax.Expect | syntax.When | syntax.BehaveLike>, Titled, Marks {
  kind: "group";
  /** Its line in a failure report. */
  heading: string;
  /** Only for a table: each binding as its title shows it, as text or by its row's values. */
  bindings?: (string | Table)[];
  /** A group with a template has `bindings` too, even if none of them is a table. */
  template?: RowTitle;
  contents: Contents;
  /** No test stands in it, ours or plain. */
  isEmpty: boolean;
}

export interface Table {
  definition: Definition;
  pattern: Resolved;
  rows: Resolved;
}

export interface RowTitle {
  /** The names of the row are `global` in it, as in a table's pattern. */
  code: Resolved;
  /** Where it names a member that a table of this `when` sets: each stands for that table's row. */
  members: (Span & { definition: Definition })[];
}

export interface Todo extends Placed<syntax.Todo>, Titled {
  kind: "todo";
}

export interface Statement {
  kind: "statement";
  item: syntax.Statement;
  code: Resolved;
}

/** Where an `include` stood. Its items are in the plan around it. */
export interface Inclusion extends Placed<syntax.Include> {
  kind: "inclusion";
}

export interface Test extends Titled, Marks, Settings {
  kind: "test";
  /** Absent in a preview: text that no test runs, but that an editor has to know. */
  item?: syntax.To | syntax.Story;
  place: Place;
  failing: boolean;
  /** In the order of making, and so by their `stage`. Members are among them. */
  variables: PlannedVariable[];
  /** Outermost first. */
  hooks: { item: syntax.Hook; body: Resolved }[];
  /** Outermost first. */
  arounds: { item: syntax.Around; code: Resolved }[];
  subject?: Resolved;
  /** The TypeScript of its assertions, or of its story and the steps. */
  code: Map<syntax.Code, Resolved>;
}

export interface PlannedVariable {
  definition: Definition;
  /** `once` values come first. Then come the variables that an `around` assigns, and the rest is made inside `run()`. */
  stage: "once" | "around" | "test";
  pattern: Resolved;
  /** For a member: the variable that it is a member of, if its root is one. */
  root?: Variable;
  type?: Resolved;
  /** Absent for a table's variable, and for one that a hook assigns. */
  value?: Resolved;
  /** Those of its variables that nothing overrides. */
  visible: Variable[];
}

export interface PlannedOnce extends PlannedVariable {
  /** The other `once` values that it reads directly. */
  reads: Definition[];
}

export interface Settings {
  style: TitleStyle;
  strict: boolean;
  clock?: { paused: boolean; now?: Resolved; mode: Placed<syntax.Mode> };
  timeout?: Resolved;
}

export function isPrelude(target: Referent | undefined): boolean {
  return target === "prelude" || (typeof target === "object" && target.kind === "plain" && target.isPrelude);
}

export function isVariable(target: Referent | undefined): target is Variable {
  return typeof target === "object" && target.kind === "variable";
}

/** All the TypeScript that a test runs. */
export function codeOf({ variables, hooks, arounds, subject, code }: Test): Resolved[] {
  const all: (Resolved | undefined)[] = [subject, ...code.values()];
  for (const { pattern, type, value } of variables) all.push(pattern, type, value);
  for (const { body } of hooks) all.push(body);
  for (const around of arounds) all.push(around.code);
  return all.filter((each) => each !== undefined);
}
