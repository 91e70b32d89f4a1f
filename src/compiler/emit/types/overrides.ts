// An override under a written type. `let user: User` and `when(user = { name })` become:
//   let user = $lets.fit<User>()(({ name }) satisfies $lets.Context<User>); $lets.keys<User>()({ name: $lets.unchecked });
// The value may still be of another type, so `satisfies` only lends it a context, and the keys are checked apart.
import type { Definition, Place, Snippet } from "../../analyze/model/outline";
import type { Referent, Resolved } from "../../analyze/model/plan";
import type { Node } from "../../inspect/facts";
import { literal } from "../code-writer";
import { annotationOf } from "./copies";
import { fieldOf } from "./literals";
import { isNullish, type TypedWriter } from "./typed-writer";

/** The written type of the variable that a definition overrides. */
export const inheritedType = (definition: Definition): Snippet | undefined => annotationOf(definition)?.type;

/** Such a value has its right type only where a type is expected of it. */
export function takesTypeFromContext(node: Node | undefined): boolean {
  if (node?.type === "NewExpression") return !node.arguments?.length && !node.typeArguments;
  if (node?.type === "ConditionalExpression") return [node.consequent, node.alternate].every(takesTypeFromContext);
  return (
    isNullish(node) ||
    /^(String|Numeric|Boolean)Literal$|^(Array|Object|Function|ArrowFunction)Expression$/.test(node?.type ?? "")
  );
}

/** A second copy of a type, which is checked where it is written. */
export function writeSilently(w: TypedWriter, type: Snippet): TypedWriter {
  const { place, code, facts } = type;
  if (!place.unit.isForeign) return w.write(place.unit.source.slice(code));
  const targets = facts.references.map(({ name }) => plainName(name, place));
  w.viewing(place, { silenced: "all", role: "repeat" }, () => w.code({ ...type, targets }));
  return w;
}

function plainName(name: string, place: Place | undefined): Referent {
  const found = place?.names.get(name);
  return !place ? "global" : found?.kind === "plain" ? found : plainName(name, place.parent);
}

/** Gives what `write` writes the written type, if its value fits that. */
export function writeFitted(w: TypedWriter, type: Snippet, write: () => unknown): void {
  writeSilently(w.write(`${w.lets}.fit<`), type).write(">()(");
  write();
  w.write(")");
}

/** With `isRows`, it is the items of `value` that override the variable. */
export function writeInContext(w: TypedWriter, type: Snippet, value: Resolved, isRows = false): void {
  if (/^(Identifier|MemberExpression|\w+Literal)$/.test(value.facts.node?.type ?? "")) return void w.valueCopy(value);
  w.write("(")
    .valueCopy(value)
    .write(`) satisfies ${w.specTypes}.${isRows ? "RowsContext" : "Context"}<`);
  writeSilently(w, type).write(">");
}

/** Makes each key of an object in `value` an error if the written type has no such key in that place. */
export function writeKeyChecks(w: TypedWriter, type: Snippet, value: Resolved, isRows = false): void {
  const { code, facts, place } = value;
  const check = (node: Node | undefined, path: string[]): void => {
    if (node?.type === "ArrayExpression") {
      for (const item of node.elements) if (!item?.spread) check(item?.expression, [...path, "number"]);
    } else if (node?.type === "ConditionalExpression") {
      for (const branch of [node.consequent, node.alternate]) check(branch, path);
    } else if (node?.type === "ObjectExpression") {
      const steps = path.slice(isRows ? 1 : 0);
      writeSilently(w.write(` ${w.lets}.keys<`), type).write(`, [${steps.join(", ")}]>({ `);
      for (const property of node.properties) {
        const [name] = fieldOf(property);
        if (name === undefined) continue;
        const { start, end } = facts.spanOf(("key" in property ? property.key : property) as Node);
        const span = { start: code.start + start, end: code.start + end };
        w.blame(place.unit.source.slice(span), place.unit, span).write(`: ${w.lets}.unchecked, `);
      }
      w.write("});");
      for (const [name, inner] of node.properties.map(fieldOf)) if (name) check(inner, [...path, literal(name)]);
    }
  };
  // A shared file's own check has reported the keys that do not fit its own types.
  if (place.unit.isForeign && type.place.unit === place.unit) return;
  const view = w.copies.viewOfWords(code, place, { id: type.code.start, isFromUser: true });
  if (view.silenced !== "all") w.viewing(place, view, () => check(facts.node, []));
}
