// A variable, its overrides and their uses are one name to the user, but many to TypeScript, which sees each test alone.
// For renaming and finding references, the end of the module has each such family once more, as one plain variable.
import type { Variable } from "../../analyze/model/outline";
import type { Occurrence } from "../../inspect/facts";
import type { MappedText } from "../../mapped-text";
import type { Source } from "../../source";

export class Links {
  private readonly parents = new Map<Variable, Variable>();
  /** By where each starts in the spec. */
  private readonly occurrences = new Map<number, { occurrence: Occurrence; variable: Variable }>();

  /** `occurrence` counts from the start of the spec. */
  add(occurrence: Occurrence, variable: Variable): void {
    const known = this.occurrences.get(occurrence.start);
    if (known) this.join(known.variable, variable);
    else this.occurrences.set(occurrence.start, { occurrence, variable });
    for (let each = variable; each.previous && this.rootOf(each) !== this.rootOf(each.previous); each = each.previous) {
      this.join(each, each.previous);
    }
  }

  write(out: MappedText, source: Source): void {
    const families = new Map<Variable, Occurrence[]>();
    for (const { occurrence, variable } of this.occurrences.values()) {
      const family = families.get(this.rootOf(variable)) ?? [];
      families.set(this.rootOf(variable), family);
      family.push(occurrence);
    }
    out.view = { silenced: "all", role: "link" };
    for (const family of families.values()) {
      const declaration = family.find(({ shorthand }) => !shorthand);
      out.write("\n{ let ");
      if (declaration) out.copy(source, declaration).write(";");
      else out.write(`${family[0]?.name};`);
      for (const each of family) {
        if (each !== declaration)
          out
            .write(each.shorthand ? " ({ " : " ")
            .copy(source, each)
            .write(each.shorthand ? " });" : ";");
      }
      out.write(" }");
    }
  }

  private join(a: Variable, b: Variable): void {
    if (this.rootOf(a) !== this.rootOf(b)) this.parents.set(this.rootOf(a), this.rootOf(b));
  }

  private rootOf(variable: Variable): Variable {
    let root = variable;
    for (let parent; (parent = this.parents.get(root));) root = parent;
    if (root !== variable) this.parents.set(variable, root);
    return root;
  }
}
