// In: the plan of a test. Out: its straight-line body: `once` values, `around` blocks, variables, hooks, and then the
// subject and assertions, or the story.
//
// Tests that are alike share one body, so that SWC and V8 read their common text once. `$case` says which one runs:
//
//   let cart = new Cart();
//   let quantity = 1 > $case ? 10 : 20;
//   $t.subject(() => cart.add(quantity));
//   switch ($case) {
//     case 0: return $t.to($lets.is("be_ok", $lets.be_ok));
//     case 1: return $t.to($lets.is("be_err", $lets.be_err));
//   }
import type { PlannedVariable, Test } from "../../analyze/model/plan";
import { standForLine } from "./breakpoints";
import { ClaimWriter } from "./claims";
import type { Case } from "./likeness";
import type { Output } from "./output";
import { writeStatements, writeStory } from "./stories";
import { announce, writeVariable } from "./variables";
import { hooksByKind, isAsync, waits } from "./waiting";

/** Neighbouring cases that have the same text in one place, by the first of them. */
interface Stretch {
  test: Test;
  start: number;
}

export class BodyWriter {
  private readonly caseName: string;
  private entered: Test | undefined;

  /** `cases` are those that share the body of `first`, itself included. A test with a body of its own needs none. */
  constructor(
    private readonly out: Output,
    private readonly first: Test,
    private readonly cases: Case[],
  ) {
    this.caseName = out.w.names.own("case");
  }

  write(parameters: string[]): void {
    const { out, first } = this;
    const lead = isAsync(first, this.enter(first)) ? "async " : "";
    out.w.write(`${first.arounds.length > 0 ? "" : lead}(${parameters.join(", ")}) => {`).indented(() => {
      for (const variable of first.variables) if (variable.stage !== "test") writeVariable(out, variable, false);
      this.arounds(0, lead);
    });
    out.w.line("}");
  }

  private enter(test: Test): ClaimWriter {
    const { w, places } = this.out;
    if (this.entered !== test) w.names.enterTest(test);
    this.entered = test;
    return new ClaimWriter(w, places, test);
  }

  private arounds(index: number, innermostLead: string): void {
    const { out } = this;
    const { arounds } = this.first;
    const around = arounds[index];
    if (!around) return this.insideArounds();
    const { item, code } = around;
    out.start(code, `return ${out.run}.around(async function `).code(code);
    out.w.write(`, ${index === arounds.length - 1 ? innermostLead : ""}() => {`);
    out.w.indented(() => this.arounds(index + 1, innermostLead));
    out.w.line(`}${out.places.argument(code.place, item.start)});`);
  }

  private insideArounds(): void {
    const { out, first } = this;
    const { w, places, run } = out;
    const { before, after } = hooksByKind(first);
    if (before.length > 0 && first.variables.some(({ stage, value }) => stage === "test" && value))
      w.line(`${run}.beforeFollows();`);
    first.variables.forEach((variable, index) => variable.stage === "test" && this.variable(variable, index));
    for (const { item, body } of after) {
      out.start(body, `${run}.after(${body.facts.awaits ? "async " : ""}() => `);
      w.code(body).write(`${places.argument(body.place, item.start)});`);
    }
    for (const { item, body } of before) {
      out.start(body, `${run}.before(${places.expression(body.place, item.start) ?? ""});`);
      writeStatements(out, body, waits(body));
    }
    if (this.cases.length > 1) this.switchOfCases();
    else this.item(first);
  }

  private variable(variable: PlannedVariable, index: number): void {
    const { out } = this;
    const stretches = this.stretchesBy(({ valueKeys }) => valueKeys[index]);
    if (stretches.length < 2) return writeVariable(out, variable, this.first.strict);
    const placeIn = ({ variables }: Test): string | undefined => {
      const { place, code } = (variables[index] ?? variable).pattern;
      return out.places.expression(place, code.start);
    };
    announce(out, variable, this.placeArgument(placeIn));
    out.start(variable.pattern, "let ").code(variable.pattern).write(" = ");
    this.choice(stretches, (test) => {
      const value = test.variables[index]?.value;
      if (value) out.w.value(value);
    });
    out.w.write(";");
    this.enter(this.first);
  }

  private switchOfCases(): void {
    const { w, places, run } = this.out;
    if (this.first.item?.kind === "to") {
      const placeIn = ({ subject }: Test): string | undefined =>
        subject && places.expression(subject.place, subject.code.start);
      const stretches = this.stretchesBy(({ subjectKey }) => subjectKey);
      w.line(`${run}.subject(`);
      this.choice(stretches, (test) => this.subject(test));
      w.write(`${stretches.length > 1 ? this.placeArgument(placeIn) : `, ${placeIn(this.first)}`});`);
    }
    w.line(`switch (${this.caseName}) {`).indented(() =>
      this.cases.forEach(({ test }, index) => {
        const isStory = test.item?.kind === "story";
        w.line(`case ${index}:${isStory ? " {" : ""}`).indented(() => this.item(test));
        if (isStory) w.line("  return;").line("}");
      }),
    );
    w.line("}");
  }

  private item(test: Test): void {
    const { out } = this;
    const { w, places, run } = out;
    const { item, subject, place } = test;
    const claims = this.enter(test);
    switch (item?.kind) {
      case "story":
        return writeStory(out, item, claims);
      case "to": {
        const isAlone = this.cases.length < 2;
        standForLine(w.line(), "return ", place.unit.source, item.head.start);
        w.standFor(`${run}.${isAlone ? "expect" : "to"}(`, place.unit.source, item.head);
        if (isAlone) this.subject(test);
        w.write(isAlone ? ", " : "");
        claims.claim(item);
        return void w.write(`${isAlone && subject ? places.argument(subject.place, subject.code.start) : ""});`);
      }
      case undefined:
        return;
    }
  }

  private subject(test: Test): void {
    const { item, subject } = test;
    if (item?.kind === "to" && subject) this.enter(test).subject(item, subject);
  }

  private stretchesBy(keyOf: (each: Case) => string | undefined): Stretch[] {
    const stretches: Stretch[] = [];
    let previous: string | undefined;
    this.cases.forEach((each, start) => {
      const key = keyOf(each);
      if (key !== previous) stretches.push({ test: each.test, start });
      previous = key;
    });
    return stretches;
  }

  /** One expression that is worth the running case's. It halves the stretches, so it is never deep. */
  private choice(stretches: Stretch[], write: (test: Test) => void): void {
    const { w } = this.out;
    const half = stretches.length >> 1;
    const middle = stretches[half];
    if (!middle) return;
    if (half === 0) {
      this.enter(middle.test);
      return write(middle.test);
    }
    w.write(`${middle.start} > ${this.caseName} ? `);
    this.choice(stretches.slice(0, half), write);
    w.write(" : ");
    this.choice(stretches.slice(half), write);
  }

  private placeArgument(placeIn: (test: Test) => string | undefined): string {
    return `, [${this.cases.map(({ test }) => placeIn(test)).join(",")}][${this.caseName}]`;
  }
}
