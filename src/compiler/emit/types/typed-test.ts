// In: the plan of one test. Out: a function for the type checker, with the test's own variables, hooks and assertions.
import type { Definition, Snippet } from "../../analyze/model/outline";
import type { PlannedVariable, Resolved, Test } from "../../analyze/model/plan";
import type { Edit } from "../code-writer";
import type { Node } from "../../inspect/facts";
import type { Story } from "../../parse/syntax";
import { annotationOf, isName } from "./copies";
import { TypedClaims } from "./typed-claims";
import { isEmpty, isNullish, type TypedWriter } from "./typed-writer";

export interface TestSurroundings {
  /** The name of a row of each table around the test. */
  rows: Map<Definition, string>;
  jestExpect(): string;
  topLevelNames: Set<string>;
}

export function writeTypedTest(
  w: TypedWriter,
  test: Test,
  { rows, jestExpect, topLevelNames }: TestSurroundings,
): void {
  const claims = new TypedClaims(w, test, jestExpect, topLevelNames);
  w.enterTest(test);
  w.line("void async function () {").indented(() => {
    for (const planned of test.variables) writeVariable(w, planned, rows);
    for (const { body } of test.hooks) w.hook(body);
    w.line();
    if (test.item?.kind === "story") writeStory(w, test, test.item, claims);
    else if (test.item || test.subject) claims.write(test.subject, test.item);
  });
  w.line("};");
}

const NEVER_NARROWED = /^(String|Numeric|Template)Literal$|^(New|Object|ArrowFunction)Expression$/;

function writeVariable(w: TypedWriter, planned: PlannedVariable, rows: Map<Definition, string>): void {
  const { definition, pattern, type, value } = planned;
  const { origin, variables } = definition;
  const names = variables.map((variable) => w.names.of(variable.name, variable));
  w.line("let ");
  // A value that does not fit the written type is reported at the name.
  w.copyOf(
    pattern,
    () => w.code(pattern),
    value && (type || !isName(pattern.facts)) ? w.copies.typeKeyOf(value) : undefined,
  );
  if (type) w.write(": ").valueCopy(type);
  w.write(" = ");
  if (value) writeValue(w, planned, value);
  else w.write(rows.get(definition) ?? `${w.lets}.unchecked`);
  // Assigning `any` undoes the narrowing by the first value, which a hook or the subject may replace.
  const mayBeNarrowed =
    type || !isName(pattern.facts) || annotationOf(definition) || !NEVER_NARROWED.test(value?.facts.node?.type ?? "");
  w.write(";");
  for (const name of names) w.write(mayBeNarrowed ? ` ${name} = ${w.lets}.unchecked; void ${name};` : ` void ${name};`);
  if (origin !== "using" && origin !== "await using") return;
  w.write(` ${w.lets}.${origin === "using" ? "disposable" : "asyncDisposable"}(`);
  w.viewing(pattern.place, w.copies.viewOfWords(definition, pattern.place), () =>
    w.blame(names.join(), pattern.place.unit, pattern.code),
  );
  w.write(");");
}

function writeValue(w: TypedWriter, { definition, type }: PlannedVariable, value: Resolved): void {
  const { node } = value.facts;
  const inherited = takesTypeFromContext(node) ? annotationOf(definition)?.type : undefined;
  if (inherited && inherited.place.unit === value.place.unit) {
    writeSilently(w.write(`${w.lets}.fit<`), inherited)
      .write(">()(")
      .valueCopy(value)
      .write(")");
  } else if (type || !isEmpty(node)) w.valueCopy(value);
  else {
    // Alone, `null` and `[]` say nothing of what the variable will hold.
    const staysNull = isNullish(node) && !definition.variables.some((variable) => w.isAssigned(variable));
    w.write(`${w.lets}.${staysNull ? "read(() => " : "open("}`)
      .valueCopy(value)
      .write(")");
  }
}

/** Such a value has its right type only where a type is expected of it. */
function takesTypeFromContext(node: Node | undefined): boolean {
  if (node?.type === "NewExpression") return !node.arguments?.length && !node.typeArguments;
  return (
    isNullish(node) ||
    /^(String|Numeric|Boolean)Literal$|^(Array|Object|Function|ArrowFunction)Expression$/.test(node?.type ?? "")
  );
}

/** A second copy of a type, which is checked where it is written. */
export function writeSilently(w: TypedWriter, { place, code }: Snippet): TypedWriter {
  return w.write(place.unit.source.slice(code));
}

function writeStory(w: TypedWriter, test: Test, story: Story, claims: TypedClaims): void {
  const body = test.code.get(story.body) as Resolved;
  const edits = (story.body.steps ?? []).map((step): Edit => ({
    start: step.start - story.body.start,
    end: step.end - story.body.start,
    text: () => claims.write(test.code.get(step.subject), step),
  }));
  w.valueCopy(body, { edits });
}
