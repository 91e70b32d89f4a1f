// In: the variables and members of one test. Out: a statement for each, in the order of making.
import type { Definition, Variable } from "../../analyze/model/outline";
import { codeOf, type PlannedVariable, type Resolved, type RowTitle, type Test } from "../../analyze/model/plan";
import { rowsLiteral } from "../../analyze/model/tables";
import type { Code } from "../../parse/syntax";
import { isName } from "./copies";
import { inheritedType, takesTypeFromContext, writeFitted, writeInContext, writeKeyChecks } from "./overrides";
import { EditorNames } from "./typed-names";
import { isEmpty, isNullish, type TypedWriter } from "./typed-writer";

/** A table around the test. */
export interface Row {
  /** The constant that has the type of its rows. */
  name: string;
  rows: Resolved;
  /** For a member's table: where the title of a row names that member. */
  inTitle: Code[];
}

const NEVER_NARROWED = /^(String|Numeric|Template)Literal$|^(New|Object|ArrowFunction)Expression$/;

const DISPOSED_AS: Record<Definition["origin"], string | undefined> = {
  using: "disposable",
  "once using": "disposable",
  "await using": "asyncDisposable",
  "once await using": "asyncDisposable",
  let: undefined,
  once: undefined,
  when: undefined,
  table: undefined,
  parameter: undefined,
};

/** The rows of a member's table take their type from the member, so they are checked where it is set. */
export const isCheckedAtMember = ({ member }: Definition, rows: Resolved): boolean =>
  member !== undefined && rowsLiteral(rows) !== undefined;

export const areAllFitted = (rows: Resolved): boolean =>
  rowsLiteral(rows)?.elements.every((row) => !row?.spread && takesTypeFromContext(row?.expression)) ?? false;

export function mentionsOf(member: Definition, { code: { code }, members }: RowTitle): Code[] {
  return members
    .filter(({ definition }) => definition === member)
    .map(({ start, end }) => ({ kind: "expression", start: code.start + start, end: code.start + end }));
}

export class TypedVariables {
  /** For an override that alone reads the variable that it replaces: that variable. */
  private readonly replaced = new Map<PlannedVariable, PlannedVariable>();
  private carriers = 0;

  constructor(
    private readonly w: TypedWriter,
    private readonly test: Test,
    private readonly tables: Map<Definition, Row>,
  ) {
    if (!(w.names instanceof EditorNames)) return;
    w.names.keep([]);
    for (const planned of test.variables) {
      const earlier = this.replacedBy(planned);
      if (earlier) this.replaced.set(planned, earlier);
    }
    w.names.keep([...this.replaced.values()].flatMap(({ definition }) => definition.variables));
  }

  write(): void {
    const inBlocks = new Set(this.replaced.values());
    for (const planned of this.test.variables) {
      if (planned.definition.member) this.member(planned);
      else if (!inBlocks.has(planned)) this.variable(planned);
    }
  }

  private replacedBy({ definition, pattern, value }: PlannedVariable): PlannedVariable | undefined {
    const previous: Variable | undefined = definition.variables[0]?.previous;
    if (!previous || !isName(pattern.facts) || !value?.targets.includes(previous)) return undefined;
    const earlier = this.test.variables.find((each) => each.definition === previous.definition);
    if (!earlier || !isName(earlier.pattern.facts) || earlier.visible.length > 0) return undefined;
    const meansAnother = (code: Resolved | undefined, own: Variable | undefined): boolean =>
      code?.facts.references.some(({ name }, index) => name === previous.name && code.targets[index] !== own) ?? false;
    if (meansAnother(value, previous) || meansAnother(earlier.value, previous.previous)) return undefined;
    const readers = codeOf(this.test).filter((code) => code !== earlier.pattern && code.targets.includes(previous));
    return readers.length === 1 ? earlier : undefined;
  }

  /**
   * Two variables of one name can't share a scope. So that neither needs a new name, `let n = 1` and
   * `when(n = n + 1)` become `{ let n = 1; var $value = n + 1; } let n = $value;`.
   */
  private variable(planned: PlannedVariable): void {
    const { w } = this;
    const { definition, pattern, type, value } = planned;
    const names = definition.variables.map((variable) => w.names.of(variable.name, variable));
    // A value that does not fit the written type is reported at the name.
    const view = w.copies.viewOf(
      pattern,
      value && (type || !isName(pattern.facts)) ? w.copies.typeKeyOf(value) : undefined,
    );
    const earlier = this.replaced.get(planned);
    if (earlier) {
      const carrier = w.names.own(`value${this.carriers++}__next`);
      w.line("{").indented(() => {
        this.variable(earlier);
        w.line("var ").viewing(pattern.place, view, () => w.blame(carrier, pattern.place.unit, pattern.code));
        this.typeAndValue(planned);
        w.write(` ${carrier} = ${w.lets}.unchecked;`);
      });
      w.line("} let ").viewing(pattern.place, view, () => w.code(pattern));
      w.write(` = ${carrier};`);
    } else {
      w.line("let ").viewing(pattern.place, view, () => w.code(pattern));
      this.typeAndValue(planned);
    }
    // Assigning `any` undoes the narrowing by the first value, which a hook or the subject may replace.
    const mayBeNarrowed =
      type ||
      !isName(pattern.facts) ||
      inheritedType(definition) ||
      !NEVER_NARROWED.test(value?.facts.node?.type ?? "");
    definition.variables.forEach((variable, index) => {
      if (mayBeNarrowed) w.write(` ${names[index]} = ${w.lets}.unchecked;`);
      if (!w.isRead(variable)) w.write(` void ${names[index]};`);
    });
    const disposable = DISPOSED_AS[definition.origin];
    if (!disposable) return;
    w.write(` ${w.lets}.${disposable}(`);
    w.viewing(pattern.place, w.copies.viewOfWords(definition, pattern.place), () =>
      w.blame(names.join(), pattern.place.unit, pattern.code),
    );
    w.write(");");
  }

  private typeAndValue(planned: PlannedVariable): void {
    const { w } = this;
    const { definition, type, value } = planned;
    const inherited = inheritedType(definition);
    const table = this.tables.get(definition);
    if (type) w.write(": ").valueCopy(type);
    w.write(" = ");
    if (value) this.value(planned, value);
    else if (table && inherited && areAllFitted(table.rows)) writeFitted(w, inherited, () => w.write(table.name));
    else w.write(table?.name ?? `${w.lets}.unchecked`);
    w.write(";");
    if (value && inherited) writeKeyChecks(w, inherited, value);
  }

  private value({ definition, type }: PlannedVariable, value: Resolved): void {
    const { w } = this;
    const { node } = value.facts;
    const inherited = inheritedType(definition);
    if (inherited && takesTypeFromContext(node)) writeFitted(w, inherited, () => writeInContext(w, inherited, value));
    else if (inherited) writeInContext(w, inherited, value);
    else if (type || !isEmpty(node)) w.valueCopy(value);
    else {
      // Alone, `null` and `[]` say nothing of what the variable will hold.
      const staysNull = isNullish(node) && !definition.variables.some((variable) => w.isAssigned(variable));
      w.write(`${w.lets}.${staysNull ? "read(() => " : "open("}`)
        .valueCopy(value)
        .write(")");
    }
  }

  /**
   * `when(a.b = 1)` becomes `void a.b; $lets.member(a.b)(1);`. An assignment would narrow the member's type, and would
   * be refused where it is `readonly`.
   */
  private member({ definition, pattern, value }: PlannedVariable): void {
    const { w } = this;
    const table = this.tables.get(definition);
    const key = w.copies.typeKeyOf(pattern);
    const rows = table && isCheckedAtMember(definition, table.rows) ? table.rows : undefined;
    w.line("void ").copyOf(pattern, () => w.code(pattern));
    w.write(`; ${w.lets}.${rows ? "memberRows" : "member"}(`);
    w.viewing(pattern.place, { silenced: "all", role: "repeat" }, () => w.code(pattern));
    w.write(")(");
    const written = value ?? rows;
    if (written) w.valueCopy(written, {}, key);
    else if (table) {
      const { code, place } = table.rows;
      w.viewing(place, w.copies.viewOfWords(definition, place, key), () => w.blame(table.name, place.unit, code));
    }
    w.write(");");
    // In the title it stands for the row, but it is to be renamed with the member.
    for (const code of w.forEditor ? (table?.inTitle ?? []) : []) {
      const mention = { ...pattern, code };
      const { role } = w.copies.viewOf(mention);
      w.write(" void ").viewing(pattern.place, { silenced: "all", role }, () => w.code(mention).write(";"));
    }
  }
}
