// The names in the typed module. An editor offers every name in scope, and shows names in hovers and errors, so for an
// editor there are to be no names that the user never wrote.
import { negatedBuiltIn, VALUE_ASSERTIONS } from "../../../language/vocabulary";
import type { Variable } from "../../analyze/model/outline";
import type { Plan, Referent } from "../../analyze/model/plan";
import { Names } from "../names";

/**
 * A spec can use each of these anywhere, so it is right to offer them. Yet they are free in the module, where a
 * built-in is always a member of the runtime. The longest are the least likely to be in a spec.
 */
const SPARE_NAMES = VALUE_ASSERTIONS.filter((name) => !name.startsWith("not_"))
  .map((name) => `not_${name}`)
  .filter(negatedBuiltIn)
  .sort((a, b) => b.length - a.length);

export class EditorNames extends Names {
  private readonly spare: string[];
  private readonly borrowed = new Map<string, string>();
  private scoped = new Set<Variable>();

  /** With `borrows`, the module's own names are taken from the spare ones, as long as those last. */
  constructor(plan: Plan, borrows = false) {
    super(plan);
    this.spare = SPARE_NAMES.filter((name) => borrows && plan.units.every(({ source }) => !source.text.includes(name)));
  }

  override own(name: string): string {
    if (!this.borrowed.has(name)) this.borrowed.set(name, this.spare.shift() ?? super.own(name));
    return this.borrowed.get(name) ?? name;
  }

  override of(name: string, target: Referent): string {
    return this.scoped.has(target as Variable) ? name : super.of(name, target);
  }

  /** In the current test these overridden variables stand in blocks of their own, and so keep their names. */
  keep(variables: Variable[]): void {
    this.scoped = new Set(variables);
  }
}
