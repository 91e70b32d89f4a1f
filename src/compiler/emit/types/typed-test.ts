// In: the plan of one test. Out: a function for the type checker, with the test's own variables, hooks and assertions.
import type { Definition } from "../../analyze/model/outline";
import type { Group, PlannedVariable, Resolved, RowTitle, Test } from "../../analyze/model/plan";
import type { Edit } from "../code-writer";
import type { Story } from "../../parse/syntax";
import { TypedClaims } from "./typed-claims";
import { type Row, TypedVariables } from "./typed-variables";
import type { TypedWriter } from "./typed-writer";

export function writeTypedTest(w: TypedWriter, test: Test, tables: Map<Definition, Row>): void {
  const claims = new TypedClaims(w, test);
  inFunction(w, test, tables, () => {
    for (const { code } of test.arounds) w.hook(code, `${w.lets}.around(async function `);
    for (const { body } of test.hooks) w.hook(body, "void (async () => ");
    w.line();
    if (test.item?.kind === "story") writeStory(w, test, test.item, claims);
    else if (test.item || test.subject) claims.write(test.subject, test.item);
  });
}

function inFunction(w: TypedWriter, test: Test, tables: Map<Definition, Row>, write: () => void): void {
  w.enterTest(test);
  w.line("void async function () {").indented(() => {
    new TypedVariables(w, test, tables).write();
    write();
  });
  w.line("};");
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

/** A row's title is checked as a test that has only the row's variables, so that renaming one reaches it. */
export function writeRowTitle(w: TypedWriter, group: Group, title: RowTitle, tables: Map<Definition, Row>): void {
  const own = (group.bindings ?? []).flatMap((each) =>
    typeof each === "string" || each.definition.member ? [] : each,
  );
  const names = own.flatMap(({ definition }) => definition.variables);
  const withRow = (code: Resolved): Resolved => ({
    ...code,
    targets: code.targets.map(
      (target, index) =>
        (target === "global" && names.find(({ name }) => name === code.facts.references[index]?.name)) || target,
    ),
  });
  const variables = own.map(({ definition, pattern }): PlannedVariable => {
    return { definition, stage: "test", pattern: withRow(pattern), visible: definition.variables };
  });
  const subject = withRow(title.code);
  const edits = title.members.map(({ start, end, definition }) => ({
    start,
    end,
    text: () => w.write(tables.get(definition)?.name ?? ""),
  }));
  const nothingElse = { hooks: [], arounds: [], code: new Map(), item: undefined, failing: false, strict: false };
  inFunction(w, { ...group, ...nothingElse, kind: "test", variables, subject }, tables, () =>
    w.line("void ").valueCopy(subject, { edits }).write(";"),
  );
}
