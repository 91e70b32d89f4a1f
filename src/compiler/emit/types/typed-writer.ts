// Writes the user's code for the type checker, and notes how each piece of it is to be treated.
import { PRELUDE_TYPES } from "../../../language/vocabulary";
import type { Definition, Place, Unit, Variable } from "../../analyze/model/outline";
import { codeOf, isVariable, type Plan, type Referent, type Resolved, type Test } from "../../analyze/model/plan";
import type { Node, Reference } from "../../inspect/facts";
import { MappedText, type View } from "../../mapped-text";
import type { Source, Span } from "../../source";
import { CodeWriter, type Edit, keyOf, literal, renaming, type WriteOptions } from "../code-writer";
import { Names } from "../names";
import { Copies, type TypeKey } from "./copies";
import { Links } from "./links";
import { Literals } from "./literals";
import type { TypedOptions } from "./options";
import { endsAtUsersLineStart, repairEdits, roomForImport, STAND_INS } from "./repairs";
import { foreignType } from "./shared-names";
import { EditorNames } from "./typed-names";

export class TypedWriter extends CodeWriter {
  readonly copies = new Copies();
  readonly links = new Links();
  /** The names that mean something other than a variable somewhere in a test. */
  readonly otherNames = new Set<string>();
  /** The variables that the current test assigns. */
  private assigned = new Set<Variable>();
  /** Those that it reads outside its hooks, of which a copy may be left out. */
  private read = new Set<Variable>();
  private inAssertions: Test["code"] | undefined;
  private literals: Literals | undefined;
  private readonly readByHook = new Map<Span, Set<Referent>>();
  private readonly checkedLiterals = new Map<Reference, Set<string>>();

  /** Without an editor, what serves only hovers, completions and renames is left out. */
  readonly forEditor: boolean;
  /** The module of our own types, as a type. */
  readonly specTypes: string;

  constructor(
    readonly plan: Plan,
    readonly options: TypedOptions,
  ) {
    super(new MappedText(), options.forEditor ? new EditorNames(plan, options.borrowsNames) : new Names(plan));
    this.forEditor = options.forEditor;
    this.specTypes = `import(${literal(options.specTypes)})`;
  }

  /** The specifier, in quotes, under which the checker finds a shared file. */
  specifierOf(shared: Source): string {
    return literal(this.options.specifierOf(shared));
  }

  enterTest(test: Test): void {
    this.names.enterTest(test);
    this.copies.enterTest(test.variables);
    this.assigned = new Set();
    this.read = new Set();
    this.inAssertions = test.code;
    this.literals = new Literals(
      test.variables,
      (variable) => this.assigned.has(variable),
      (variable) => this.names.of(variable.name, variable),
    );
    for (const { code, facts, targets } of codeOf(test)) {
      const isAlwaysCopied = code.kind === "expression" || code.kind === "assertion";
      facts.references.forEach(({ name, usage, meaning }, index) => {
        const target = targets[index];
        if (!isVariable(target)) this.otherNames.add(name);
        else if (usage === "assigned" && code.kind !== "pattern") this.assigned.add(target);
        else if (isAlwaysCopied && meaning === "value") this.read.add(target);
      });
    }
  }

  isAssigned(variable: Variable): boolean {
    return this.assigned.has(variable);
  }

  isRead(variable: Variable): boolean {
    return this.read.has(variable);
  }

  /** A hook has no effect on types, so a copy of one that can show nothing new is left out. */
  hook(body: Resolved, opening: string): void {
    const view = this.copies.viewOf(body);
    const known = this.readByHook.get(body.code) ?? new Set();
    // An editor has to find each definition that the hook reads.
    const isNew = this.forEditor && body.targets.some((target) => isVariable(target) && !known.has(target));
    for (const target of isNew ? body.targets : []) this.readByHook.set(body.code, known.add(target));
    const needsCopy = isNew || view.role === "code" || view.silenced !== "all";
    if (needsCopy) this.viewing(body.place, view, () => this.line(opening).code(body).write(");"));
  }

  /** Gives all that `write` writes the view of this copy of `resolved`. */
  copyOf(resolved: Resolved, write: () => unknown, judged?: TypeKey): void {
    this.viewing(resolved.place, this.copies.viewOf(resolved, judged), write);
  }

  viewing(place: Place | Unit, view: Pick<View, "silenced" | "role">, write: () => unknown): void {
    const outer = this.out.view;
    this.out.view = "unit" in place && place.unit.isForeign ? { ...view, usedAt: useInSpec(place) } : view;
    write();
    this.out.view = outer;
  }

  /** Invented text whose errors are reported at `span`. */
  blame(text: string, { source }: Unit, span: Span): this {
    return this.inRole("invented", () => this.standFor(text, source, span));
  }

  /** One of the language's words, which the checker takes for a member. It keeps the grammar's colour. */
  word(write: () => unknown): this {
    if (this.forEditor && this.out.view?.role === "code") return this.inRole("word", write);
    write();
    return this;
  }

  override line(text = ""): this {
    return endsAtUsersLineStart(this.out) ? this.write(text) : super.line(text);
  }

  place(source: Source, span: Span): this {
    this.out.place(source, span);
    return this;
  }

  /** Text that is half typed must not keep TypeScript from reading the rest. */
  override code(resolved: Resolved, options: WriteOptions = {}): this {
    if (!resolved.facts.node) return this.namesAlone(resolved);
    if (!resolved.code.repairs) return super.code(resolved, options);
    return super.code(resolved, { ...options, edits: [...(options.edits ?? []), ...repairEdits(resolved, this.out)] });
  }

  /** Of text that does not parse even when repaired, only the variables are kept. */
  private namesAlone(resolved: Resolved): this {
    const { code, facts, targets } = resolved;
    const [open, close] = STAND_INS[code.kind];
    this.write(open);
    facts.references.forEach((reference, index) => {
      const target = targets[index];
      if (!isVariable(target) || code.kind === "type") return;
      this.variable(reference, target, resolved);
      this.write(", ");
    });
    return this.write(close);
  }

  valueCopy(resolved: Resolved, options?: WriteOptions, judged?: TypeKey): this {
    const { code, place } = resolved;
    const [open, close] = (this.forEditor && roomForImport(resolved)) || [];
    this.copyOf(
      resolved,
      () => {
        this.write(open ?? "").value(resolved, options);
        if (close !== undefined) this.copy(place.unit.source, { start: code.end, end: code.end + 1 }).write(close);
      },
      judged,
    );
    return this;
  }

  protected override nameEdit(reference: Reference, target: Referent, resolved: Resolved): Edit | undefined {
    const { unit } = resolved.place;
    const { name, meaning } = reference;
    if (meaning === "type" && typeof target === "object" && this.names.isForeign(name, target, unit))
      return renaming(reference, foreignType(this.options, reference, resolved));
    if (meaning === "type" && target === "prelude" && PRELUDE_TYPES.includes(name))
      return { start: reference.start, end: reference.end, before: `${this.specTypes}.` };
    // Inside an assertion it is ours wherever nothing binds it, as in a pattern.
    if (
      target === "global" &&
      /^(not_)?be_empty$/.test(name) &&
      resolved.code.kind !== "body" &&
      this.inAssertions?.has(resolved.code)
    )
      return {
        start: reference.start,
        end: reference.end,
        text: () => this.write(`${keyOf(reference)}${this.lets}.unchecked`),
      };
    if (!isVariable(target)) return super.nameEdit(reference, target, resolved);
    const node = target.definition.value?.facts.node;
    const isSpecial = this.forEditor || isNullish(node) || this.literalsAt(reference, target, resolved) !== undefined;
    if (!isSpecial) return super.nameEdit(reference, target, resolved);
    return { start: reference.start, end: reference.end, text: () => this.variable(reference, target, resolved) };
  }

  private literalsAt({ usage, meaning }: Reference, variable: Variable, { code }: Resolved): string | undefined {
    if (usage !== "passed" || meaning !== "value" || code.kind === "pattern") return undefined;
    // Few parameters take only some numbers, so most copies are spared the work.
    const isNumber = variable.definition.value?.facts.node?.type === "NumericLiteral";
    return isNumber && this.out.view?.silenced === "all" ? undefined : this.literals?.of(variable);
  }

  private variable(reference: Reference, variable: Variable, resolved: Resolved): void {
    const { code, place } = resolved;
    const { unit } = place;
    const span = { start: code.start + reference.start, end: code.start + reference.end };
    const name = this.names.of(reference.name, variable);
    const isFixed = code.kind !== "pattern" && reference.meaning === "value" && !this.assigned.has(variable);
    const literals = this.literalsAt(reference, variable, resolved);
    // `when(user = null)` is one case of many, so `user?.name` is no mistake there.
    const isGuarded =
      isFixed &&
      isNullish(variable.definition.value?.facts.node) &&
      /^\s*(\?(?!\?)|&&)/.test(unit.source.text.slice(span.end, span.end + 9));
    if (this.forEditor && !unit.isForeign) this.links.add({ ...reference, ...span }, variable);
    if (literals || name !== reference.name) {
      // With the key spelled out, renaming that property would miss `{ price }`. So it stands there once as written.
      if (this.forEditor && reference.shorthand && name === reference.name && this.out.view?.role === "code") {
        this.write("...{ ").viewing(place, { silenced: "all", role: "repeat" }, () => this.copy(unit.source, span));
        this.write(" }, ");
      }
      this.blame(keyOf(reference), unit, span);
    }
    if (literals)
      this.passLiterals(reference, literals, span, variable.definition, unit, () =>
        this.variableName(name, unit, span),
      );
    else {
      if (isGuarded) this.blame(`${this.lets}.guarded(`, unit, span);
      this.variableName(name, unit, span).write(isGuarded ? ")" : "");
    }
  }

  private passLiterals(
    reference: Reference,
    literals: string,
    span: Span,
    { value, place }: Definition,
    unit: Unit,
    writeName: () => unknown,
  ): void {
    const checked = this.checkedLiterals.get(reference) ?? new Set();
    const { view } = this.out;
    const words = literals.replace(/("(?:\\.|[^"\\])*")|-?\d[\d.e+-]*/g, (_, text?: string) => text ?? "0");
    // Each further string is a mistake of its own, and is reported where it is written.
    if (checked.size > 0 && !checked.has(words) && words !== "0" && value && !place.unit.isForeign) {
      this.viewing(place, { silenced: [], role: "invented" }, () =>
        this.standFor("(void ", place.unit.source, value.code),
      );
    } else this.blame("(void ", unit, span);
    if (words !== "0") this.checkedLiterals.set(reference, checked.add(words));
    this.out.view = view;
    writeName();
    // Through a call, an object may have more properties than its place asks for, as the variable may.
    this.write(/[{[]/.test(literals) ? `, ${this.lets}.same(${literals}))` : `, ${literals})`);
  }

  private variableName(name: string, { source }: Unit, span: Span): this {
    const role = this.out.view?.role === "code" ? "variable" : "repeated-variable";
    return this.inRole(role, () =>
      name === source.slice(span) ? this.copy(source, span) : this.standFor(name, source, span),
    );
  }

  private inRole(role: View["role"], write: () => unknown): this {
    const { view } = this.out;
    this.out.view = { silenced: [], ...view, role };
    write();
    this.out.view = view;
    return this;
  }
}

export function isNullish(node: Node | undefined): boolean {
  return node?.type === "NullLiteral" || (node?.type === "Identifier" && node.value === "undefined");
}

export const isEmpty = (node: Node | undefined): boolean =>
  isNullish(node) || (node?.type === "ArrayExpression" && node.elements.length === 0);

/** The `include` or `behave_like` of the spec itself through which text from another file came. */
function useInSpec(place: Place): Span | undefined {
  const { use } = place;
  return use && (use.place.unit.isForeign ? useInSpec(use.place) : use.item?.name);
}
