// In a story, `let` may declare a name again. SWC sees one name there, so each use is given to its declaration here.
import type { Facts, Reference } from "./facts";

/** A use of a name that the story itself declares. */
export interface LocalUse {
  facts: Facts;
  reference: Reference;
  /** In SWC's tree. */
  position: number;
}

/** One name in one scope of a story. */
export interface Local {
  uses: LocalUse[];
  /** For each `let` or `const` of it: the position of the name, and the end of its value. */
  declarations: { position: number; end: number }[];
  hasLet: boolean;
  /** It is declared directly in the story's braces. */
  isOutermost: boolean;
}

export function separateRedeclarations({ uses, declarations, hasLet, isOutermost }: Local): void {
  const [first] = declarations;
  if (!hasLet || !first) return;
  // `let n = n + 1` reads the variable of that name from outside the story.
  const readsOutside = ({ position, reference }: LocalUse): boolean =>
    isOutermost && position < first.end && position !== first.position && !reference.inFunction;
  const keepsFirstName = !uses.some(readsOutside);
  for (const use of uses) {
    if (readsOutside(use)) {
      use.facts.references.push(use.reference);
      continue;
    }
    const declared = declarations.findLastIndex(
      ({ position, end }) => position === use.position || end <= use.position,
    );
    if (declared > 0 || !keepsFirstName)
      use.facts.redeclared.push({ ...use.reference, version: Math.max(declared, 0) + 1 });
  }
}
