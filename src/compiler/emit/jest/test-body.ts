// In: the plan of one test. Out: its straight-line body: variables, hooks, then the subject and assertions, or the story.
import type { Definition } from "../../analyze/model/outline";
import type { PlannedVariable, Resolved, Test } from "../../analyze/model/plan";
import { shownText } from "../../analyze/titles/source-text";
import type { Hook, Step, Story, To } from "../../parse/syntax";
import { claimed } from "../../parse/walk";
import { ClaimWriter } from "./claims";
import { type CodeWriter, type Edit, insert, literal } from "../code-writer";
import type { Places } from "./places";

type HooksByKind = Record<Hook["kind"], Test["hooks"]>;

export class TestBody {
  private readonly claims: ClaimWriter;
  private readonly run: string;
  private readonly hooks: HooksByKind;

  constructor(
    private readonly w: CodeWriter,
    private readonly places: Places,
    private readonly test: Test,
    /** The name of the function that makes the current row of each table around the test. */
    private readonly rows: Map<Definition, string>,
  ) {
    this.claims = new ClaimWriter(w, places, test);
    this.run = w.names.own("t");
    this.hooks = hooksByKind(test);
  }

  /** Whether it can still be running when Jest's time limit comes. */
  get mayWait(): boolean {
    const { item, subject, clock, hooks, variables } = this.test;
    if (clock || this.isAsync || subject?.facts.awaits) return true;
    if (
      hooks.some(({ body }) => waits(body)) ||
      variables.some(({ definition }) => definition.origin === "await using")
    )
      return true;
    return item?.kind === "to" && claimed(item).some((assertion) => this.claims.mayWait(assertion));
  }

  write(): void {
    const { w, test, run } = this;
    w.names.enterTest(test);
    w.write(`${this.isAsync ? "async " : ""}(${run}) => {`).indented(() => {
      for (const variable of test.variables) this.variable(variable);
      for (const { item, body } of this.hooks.after) {
        this.start(body, `${run}.after(${body.facts.awaits ? "async " : ""}() => `);
        w.code(body).write(`${this.places.argument(body.place, item.start)});`);
      }
      for (const { item, body } of this.hooks.before) {
        this.start(body, `${run}.before(${this.places.expression(body.place, item.start) ?? ""});`);
        this.statements(body, waits(body), []);
      }
      this.item();
    });
    w.line("}");
  }

  private item(): void {
    const { item, subject } = this.test;
    switch (item?.kind) {
      case "story":
        return this.story(item);
      case "to":
        return subject && this.expectation(item, subject);
      case undefined:
        return;
    }
  }

  private get isAsync(): boolean {
    const { item, variables } = this.test;
    if (variables.some(({ pattern, value }) => pattern.facts.awaits || value?.facts.awaits)) return true;
    if (this.hooks.before.some(({ body }) => waits(body))) return true;
    return item?.kind === "story" && this.storyWaits(item);
  }

  private start({ place, code }: Resolved, text: string): void {
    this.w.line().standFor(text, place.unit.source, code);
  }

  private variable({ definition, pattern, type, value, visible }: PlannedVariable): void {
    const { w, run } = this;
    const { variables, origin, place } = definition;
    const at = this.places.argument(place, pattern.code.start);
    const calls = variables.map((variable, index) => {
      const read = visible.includes(variable) ? `() => ${w.names.of(variable.name, variable)}` : "undefined";
      return index === 0
        ? `.variable(${literal(variable.name)}, ${read}${at})`
        : `.and(${literal(variable.name)}, ${read})`;
    });
    if (calls.length > 0) this.start(pattern, `${run}${calls.join("")};`);
    this.start(pattern, "let ");
    w.code(pattern);
    if (type) w.write(": ").code(type);
    if (value) w.write(" = ").value(value);
    w.write(origin === "table" ? ` = ${this.rows.get(definition)}();` : ";");
    const [resource] = origin === "using" || origin === "await using" ? variables : [];
    if (!resource) return;
    const { name } = resource;
    this.start(
      pattern,
      `${run}.using(${literal(name)}, ${w.names.of(name, resource)}, ${origin === "await using"}${at});`,
    );
  }

  /** A hook or a story stands in the test as a block, unless it has a `var` or a `return`. */
  private statements(body: Resolved, isAsync: boolean, edits: Edit[]): void {
    const { w } = this;
    if (!body.facts.needsFunction) return void w.line().code(body, { edits });
    this.start(body, isAsync ? "await (async () => " : "(() => ");
    w.code(body, { edits }).write(")();");
  }

  private expectation(to: To, subject: Resolved): void {
    const { w, claims, places } = this;
    w.line().standFor(`return ${this.run}.expect(`, this.test.place.unit.source, to.head);
    claims.subject(to, subject);
    w.write(", ");
    claims.claim(to);
    w.write(`${places.argument(subject.place, subject.code.start)});`);
  }

  private story(story: Story): void {
    const { w } = this;
    const body = this.claims.resolved(story.body);
    const steps = story.body.steps ?? [];
    const name = w.names.own("story");
    const edits = steps.map((step): Edit => {
      const span = { start: step.start - story.body.start, end: step.end - story.body.start };
      return { ...span, text: () => this.step(step, body) };
    });
    const [enter, leave] = [` ${name}.enter(); try { `, ` } finally { ${name}.leave(); } `];
    for (const { start, end } of body.facts.asyncBodies) {
      const isBlock = body.place.unit.source.text[story.body.start + start] === "{";
      if (isBlock) edits.push(insert(start + 1, enter), insert(end - 1, leave));
      else edits.push(insert(start, `{${enter}return `), insert(end, `${leave}}`));
    }
    this.start(body, `${steps.length > 0 ? `const ${name} = ` : ""}${this.run}.story(${steps.length > 0});`);
    this.statements(body, this.storyWaits(story), edits);
  }

  private storyWaits(story: Story): boolean {
    const body = this.claims.resolved(story.body);
    return (
      waits(body) || (story.body.steps ?? []).some((step) => !body.facts.callbacks?.has(step) && this.stepMayWait(step))
    );
  }

  private stepMayWait(step: Step): boolean {
    return this.claims.resolved(step.subject).facts.awaits || claimed(step).some((each) => this.claims.mayWait(each));
  }

  private step(step: Step, body: Resolved): void {
    const { w, claims } = this;
    const { place } = this.test;
    const isAwaited = body.facts.callbacks?.get(step)?.isAsync !== false && this.stepMayWait(step);
    const name =
      step.name && !step.nameAssertion ? ` ${step.name.text}${step.assertion.kind === "group" ? "" : ":"}` : "";
    const label = literal(`expect(${shownText(place.unit.file, step.subject)}) to${name}`);
    const story = w.names.own("story");
    w.standFor(`${isAwaited ? `await ${story}.step` : `${story}.stepNow`}(${label}, `, place.unit.source, step);
    claims.subject(step, claims.resolved(step.subject));
    w.write(", ");
    claims.claim(step);
    w.write(`${this.places.argument(place, step.start)})${step.isStatement ? ";" : ""}`);
  }
}

/** A hook that returns a promise is waited for, as in Jest. */
function waits({ facts }: Resolved): boolean {
  return facts.awaits || facts.returned.length > 0;
}

/** A new kind of hook is a type error here, until it has a list and is written. */
function hooksByKind({ hooks }: Test): HooksByKind {
  const byKind: HooksByKind = { before: [], after: [] };
  for (const hook of hooks) byKind[hook.item.kind].push(hook);
  return byKind;
}
