// What each name is called in generated code. A name keeps its own unless another would catch it.
import { dirname, isAbsolute, relative, sep } from "node:path";
import type { PlainName, Unit, Variable } from "../analyze/model/outline";
import {
  codeOf,
  isVariable,
  type Plan,
  type PlannedOnce,
  type PlannedVariable,
  type Resolved,
  type Referent,
  type Test,
} from "../analyze/model/plan";

/** A shared file exports its top-level names under this one, for the blocks that are moved out of it. */
export const SCOPE_EXPORT = "lets_expect_scope";

/** Each module has its own. */
const MODULE_NAMES = new Set(["require", "module", "exports", "__dirname", "__filename", "jest"]);

/** Whatever in a spec could be taken for a name that we invent. */
const LIKE_OURS =
  /(\$+)(?:(?:lets|jest|t|story|path|describe|test|afterEach|afterAll|case|subject|rerun)\b|(?:block|scope|row|text|value|once|member|body)\d)|\w(\$+)[bs]?\d/g;

export class Names {
  /** Longer than in any name of the user's that looks like one of ours. */
  private readonly sigil: string;
  private readonly renamed = new Map<PlainName, string>();
  private variables = new Map<Variable, string>();

  constructor(private readonly plan: Plan) {
    let longest = 0;
    for (const { source } of plan.units) {
      for (const match of source.text.matchAll(LIKE_OURS))
        longest = Math.max(longest, (match[1] ?? match[2] ?? "").length);
    }
    this.sigil = "$".repeat(longest + 1);
  }

  /** One of the names that `LIKE_OURS` lists. */
  own(name: string): string {
    return this.sigil + name;
  }

  redeclared(name: string, version: number): string {
    return `${name}${this.sigil}s${version}`;
  }

  scopeOf(unit: Unit): string {
    return this.own(`scope${this.plan.units.indexOf(unit)}`);
  }

  /** The path of a shared file from the spec's folder, as an import or a place gives it. */
  pathOf({ source }: Unit): string {
    const path = relative(dirname(this.plan.unit.source.path), source.path).replaceAll(sep, "/");
    return isAbsolute(path) || path.startsWith("../") ? path : `./${path}`;
  }

  /** Whether code from a shared file has to reach this name through that file's scope. */
  isForeign(name: string, target: Referent, unit: Unit): boolean {
    if (!unit.isForeign || typeof target === "object") {
      return (
        typeof target === "object" && target.kind === "plain" && target.place.unit.isForeign && !target.place.parent
      );
    }
    return target === "global" && (MODULE_NAMES.has(name) || this.plan.topLevelNames.has(name));
  }

  of(name: string, target: Referent): string {
    if (typeof target === "string") return name;
    if (target.kind === "variable") return this.variables.get(target) ?? name;
    if (!target.mustBeRenamed) return name;
    if (!this.renamed.has(target)) this.renamed.set(target, `${name}${this.sigil}b${this.renamed.size + 1}`);
    return this.renamed.get(target) ?? name;
  }

  /** Names the variables of the test that is written next. */
  enterTest(test: Test): void {
    this.nameVariables(codeOf(test), test.variables);
  }

  /** Names the variables of a `once` value that is written next, and those that it reads. */
  enterOnce({ definition, pattern, type, value, reads }: PlannedOnce): void {
    const code = [pattern, type, value].filter((each) => each !== undefined);
    this.nameVariables(
      code,
      [definition, ...reads].map((each) => ({ definition: each, visible: each.variables })),
    );
  }

  private nameVariables(code: Resolved[], planned: Pick<PlannedVariable, "definition" | "visible">[]): void {
    this.variables = new Map();
    const taken = new Set<string>();
    for (const { facts, targets } of code) {
      facts.references.forEach(
        ({ name, meaning }, index) => meaning === "type" || isVariable(targets[index]) || taken.add(name),
      );
    }
    const claim = (variable: Variable, mayKeepName: boolean): void => {
      if (this.variables.has(variable)) return;
      const { name } = variable;
      this.variables.set(
        variable,
        mayKeepName && !taken.has(name) ? name : `${name}${this.sigil}${this.variables.size + 1}`,
      );
      if (mayKeepName) taken.add(name);
    };
    const isParameter = (variable: Variable): boolean => variable.definition.origin === "parameter";
    for (const { visible } of planned)
      for (const variable of visible) if (!isParameter(variable)) claim(variable, true);
    for (const { definition } of planned)
      for (const variable of definition.variables) claim(variable, isParameter(variable));
  }
}
