// The plan: what each test runs, with every name resolved. The emitters read it, and the outline and the
// syntax tree that it points into.
import type { TitleStyle } from "../../../language/titles";
import type * as syntax from "../../parse/syntax";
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
  contents: Contents;
  /** No test stands in it, ours or plain. */
  isEmpty: boolean;
}

export interface Table {
  definition: Definition;
  pattern: Resolved;
  rows: Resolved;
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
  /** In the order of making. */
  variables: PlannedVariable[];
  /** Outermost first. */
  hooks: { item: syntax.Hook; body: Resolved }[];
  subject?: Resolved;
  /** The TypeScript of its assertions, or of its story and the steps. */
  code: Map<syntax.Code, Resolved>;
}

export interface PlannedVariable {
  definition: Definition;
  pattern: Resolved;
  type?: Resolved;
  /** Absent for a table's variable, and for one that a hook assigns. */
  value?: Resolved;
  /** Those of its variables that nothing overrides. */
  visible: Variable[];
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
