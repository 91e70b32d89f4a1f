// In: one definition that a test needs. Out: the statements that make it.
//
//   let cart = new Cart();        $t.variable("cart", () => cart); let cart = new Cart();
//   once app = await start();     $t.variable("app", () => app); const [app] = $once1.values;
//   when(options.retries = 0)     $t.member("options.retries", true)(options, "retries")(0);
import { type Definition, isOnce } from "../../analyze/model/outline";
import type { PlannedVariable } from "../../analyze/model/plan";
import { shownText } from "../../analyze/titles/source-text";
import type { Member } from "../../parse/syntax";
import { literal } from "../code-writer";
import type { Output } from "./output";
import { requiredPaths } from "./row-paths";

export function writeVariable(out: Output, variable: PlannedVariable, isStrict: boolean): void {
  const { w } = out;
  const { definition, pattern, type, stage } = variable;
  if (definition.member) return writeMember(out, variable, definition.member);
  const at = out.places.argument(definition.place, pattern.code.start);
  announce(out, variable, at);
  if (stage === "once")
    return void out.start(pattern, `const ${namesOf(out, definition)} = ${out.onceOf(definition)}.values;`);

  out.start(pattern, "let ").code(pattern);
  if (type) w.write(": ").code(type);
  if (definition.value) writeValue(out, variable, " = ", isStrict);
  w.write(";");
  const { origin, variables } = definition;
  const [resource] = origin === "using" || origin === "await using" ? variables : [];
  if (!resource) return;
  const names = `${literal(resource.name)}, ${w.names.of(resource.name, resource)}`;
  out.start(pattern, `${out.run}.using(${names}, ${origin === "await using"}${at});`);
}

/** Tells the runtime which names are made next. `at` is the place as a last argument. */
export function announce(out: Output, { definition, pattern, visible }: PlannedVariable, at: string): void {
  const calls = definition.variables.map((variable, index) => {
    const read = visible.includes(variable) ? `() => ${out.w.names.of(variable.name, variable)}` : "undefined";
    const name = literal(variable.name);
    return index === 0 ? `.variable(${name}, ${read}${at})` : `.and(${name}, ${read})`;
  });
  if (calls.length > 0) out.start(pattern, `${out.run}${calls.join("")};`);
}

/** The names of a definition, as the array in which a `once` hands them on. */
export function namesOf({ w }: Output, { variables }: Definition): string {
  return `[${variables.map((variable) => w.names.of(variable.name, variable)).join(", ")}]`;
}

function writeMember(out: Output, variable: PlannedVariable, { object, key, isComputed }: Member): void {
  const { w } = out;
  const { pattern, root } = variable;
  const { code, place } = pattern;
  const text = literal(shownText(place.unit.file, code));
  const isPerTest = root !== undefined && !isOnce(root.definition);
  out.start(pattern, `${out.run}.member(${text}, ${isPerTest}${out.places.argument(place, code.start)})(`);
  w.code(pattern, { part: object }).write(", ");
  if (isComputed) w.write("(").code(pattern, { part: key }).write(")");
  else w.write(literal(place.unit.source.slice(code).slice(key.start, key.end)));
  writeValue(out, variable, ")(", false);
  w.write(");");
}

function writeValue(
  out: Output,
  { definition, pattern, value }: PlannedVariable,
  lead: string,
  isStrict: boolean,
): void {
  const { w } = out;
  if (value) return void w.write(lead).value(value);
  const row = `${out.rowOf(definition)}()`;
  const paths = isStrict ? requiredPaths(pattern) : [];
  w.write(lead + (paths.length > 0 ? `${w.lets}.wholeRow(${row}, ${JSON.stringify(paths)})` : row));
}
