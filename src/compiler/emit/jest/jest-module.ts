// In: the plan of a spec. Out: a Jest test file in TypeScript, with a `describe` for each block and a `test` for each test.
import { SiblingTitles } from "../../../language/titles";
import type { Contents, Group, Marks, Plan, Statement, Test, Titled, Todo } from "../../analyze/model/plan";
import { diagnostic, Refusal } from "../../diagnostics/diagnostic";
import { generatedTooLarge } from "../../diagnostics/limit-problems";
import { MAX_GENERATED_BYTES } from "../../limits";
import { MappedText } from "../../mapped-text";
import type { Span } from "../../source";
import { CodeWriter, literal } from "../code-writer";
import { writeSnapshotFiles } from "../inline-snapshots";
import {
  blocksToExport,
  openingComments,
  writeLeadingComments,
  writeScopeImports,
  writeSharedExports,
  writeStatement,
} from "../module-parts";
import { Names } from "../names";
import { ClaimWriter } from "./claims";
import { disposalTimeout, writeOnce } from "./once";
import { Output } from "./output";
import { Places } from "./places";
import { declaresNames, SharedBodies } from "./shared-bodies";
import { writeLoopHead } from "./tables";
import { BodyWriter } from "./test-body";
import { writeTestArguments } from "./test-options";
import { testsIn } from "./tests-in";
import { mostTimeouts } from "./waiting";

const JEST_FUNCTIONS = ["describe", "test", "afterEach", "afterAll"] as const;
type JestFunction = (typeof JEST_FUNCTIONS)[number];

export interface JestModule {
  text: MappedText;
  /** The names that the text takes as given, unless it stands alone. */
  free: { lets: string; jest: string } & Record<Exclude<JestFunction, "afterAll">, string>;
}

/** One that `standsAlone` imports what it needs and knows nothing of the spec, as `lets-expect expand` prints it. */
export function emitJestModule(plan: Plan, { standsAlone }: { standsAlone: boolean }): JestModule {
  return new ModuleWriter(plan, standsAlone).write();
}

/** The `describe` that entries are written into. */
interface Parent {
  name: string;
  depth: number;
  /** The expression for a title that differs from its siblings'. */
  title(expression: string | Titled, style?: Titled["style"]): string;
}

class ModuleWriter {
  private readonly w: CodeWriter;
  private readonly out: Output;
  private readonly jest: Record<JestFunction, string>;
  /** Absent in a module that stands alone, where each test has its body in place, for people to read. */
  private readonly bodies: SharedBodies | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly standsAlone: boolean,
  ) {
    const names = new Names(plan);
    this.w = new CodeWriter(new MappedText(), names, true);
    this.out = new Output(this.w, new Places(names, !standsAlone));
    this.bodies = standsAlone ? undefined : new SharedBodies(this.out, (test) => this.checkSize(test));
    const isDeclared = (name: string): boolean =>
      plan.units.some((unit) =>
        unit.file.code.some((code) => unit.factsOf(code).declarations.some((each) => each.name === name)),
      );
    const local = (name: JestFunction): string => (standsAlone && !isDeclared(name) ? name : names.own(name));
    const afterAll = standsAlone ? local("afterAll") : `${names.own("jest")}.afterAll`;
    this.jest = { describe: local("describe"), test: local("test"), afterEach: local("afterEach"), afterAll };
  }

  write(): JestModule {
    const { w, plan, jest } = this;
    const { source } = plan.unit;
    const tests = testsIn(plan.contents);
    for (const comment of openingComments(plan.unit)) w.copy(source, comment).write("\n");
    if (this.standsAlone) {
      const hasOnce = tests.some(({ variables }) => variables.some(({ stage }) => stage === "once"));
      const used = JEST_FUNCTIONS.filter((name) => name !== "afterAll" || hasOnce);
      const imported = used.map((name) => (jest[name] === name ? name : `${name} as ${jest[name]}`));
      w.write(`import { ${imported.join(", ")} } from "@jest/globals";`).line(
        `import * as ${w.lets} from "lets-expect/runtime";`,
      );
    }
    const root = this.parent(plan.contents, 0);
    const { entries } = plan.contents;
    const firstOther = entries.findIndex(
      (entry) => entry.kind !== "statement" || entry.code.facts.node?.type !== "ImportDeclaration",
    );
    const imports = firstOther < 0 ? entries.length : firstOther;
    this.entries(entries.slice(0, imports), root);
    writeScopeImports(w, plan);
    w.line().line(`const ${root.name} = ${w.lets}.spec(${this.standsAlone ? "" : literal(source.path)});`);
    if (!this.standsAlone) writeSnapshotFiles(w, plan);
    // An afterEach hook costs every test some time, so a file has no more of them than one of its tests can need.
    const timeouts = (test: Test): number => mostTimeouts(test, new ClaimWriter(w, this.out.places, test));
    const hookCount = tests.reduce((most, test) => Math.max(most, timeouts(test)), 0);
    for (let count = 0; count < hookCount; count++) w.line(`${jest.afterEach}(${root.name}.afterTimeout());`);
    this.contents(plan.contents, root, entries.slice(imports));
    writeSharedExports(w, plan);
    for (const { name } of blocksToExport(plan))
      w.line(`export const ${name.text} = ${literal(`shared ${name.text}`)};`);
    w.write("\n");
    return { text: w.out, free: { lets: w.lets, jest: w.names.own("jest"), ...jest } };
  }

  private parent({ hasTable }: Contents, depth: number): Parent {
    const name = this.w.names.own(`block${depth}`);
    const siblings = new SiblingTitles();
    const title: Parent["title"] = (given, style = typeof given === "string" ? "source" : given.style) => {
      if (typeof given !== "string" && !hasTable) return literal(siblings.unique(given.title, style));
      const expression = typeof given === "string" ? given : literal(given.title);
      return `${name}.title(${expression}${style === "source" ? "" : `, ${literal(style)}`})`;
    };
    return { name, depth, title };
  }

  private contents(contents: Contents, parent: Parent, entries = contents.entries): void {
    const { w } = this;
    for (const once of contents.onces) writeOnce(this.out, once, parent.name);
    if (parent.depth === 0 || declaresNames(contents)) this.bodies?.write(contents);
    const timeout = contents.onces.length > 0 ? disposalTimeout(contents) : undefined;
    const writeDisposals = (): void => {
      for (const { pattern } of contents.onces) {
        this.out.start(pattern, `${this.jest.afterAll}(${parent.name}.endOnce()`);
        if (timeout) w.write(", ").value(timeout);
        w.write(");");
      }
    };
    // Disposals come before the block's own `afterAll` hooks, unless their time limit may need its constants.
    const comesLast = timeout?.targets.some((target) => typeof target === "object" && target.kind === "plain");
    if (!comesLast) writeDisposals();
    this.entries(entries, parent);
    if (comesLast) writeDisposals();
  }

  private entries(entries: Contents["entries"], parent: Parent): void {
    for (const entry of entries) {
      if (entry.kind === "inclusion") continue;
      this.w.line();
      if (this.standsAlone && entry.kind !== "statement" && entry.item)
        writeLeadingComments(this.w, entry.place.unit, entry.item.start);
      this.entry(entry, parent);
    }
  }

  private entry(entry: Group | Test | Todo | Statement, parent: Parent): void {
    switch (entry.kind) {
      case "statement":
        return writeStatement(this.w, entry);
      case "test":
        return this.test(entry, parent);
      case "todo":
        return this.todo(entry, parent.title(entry));
      case "group":
        if (entry.contents.entries.some(({ kind }) => kind !== "inclusion")) return this.group(entry, parent);
        return this.todo(entry, parent.title(entry));
    }
  }

  private todo({ place, item }: Todo | Group, title: string): void {
    this.w.standFor(`${this.jest.test}.todo(${title});`, place.unit.source, item);
  }

  private group(group: Group, parent: Parent): void {
    const { w } = this;
    if (!group.bindings) return this.describe(group, parent, parent.title(group), literal(group.heading));
    const row = writeLoopHead(this.out, group, parent.name);
    const { style, item } = group;
    const rowTitle = row.name
      ? `${w.lets}.rowTitle(${row.name}, ${literal(style)})`
      : `"when${style === "source" ? " " : "_"}" + ${row.text}`;
    const title = item.name ? parent.title(group) : parent.title(rowTitle, style);
    const lead = row.name ? `"When " + ${row.name} + ": "` : literal(item.name ? `When ${item.name.text}: ` : "When ");
    w.indented(() => {
      w.line();
      this.describe(group, parent, title, `${lead} + ${row.text}`);
    });
    w.line("}");
  }

  private describe(group: Group, parent: Parent, title: string, heading: string): void {
    const { w } = this;
    const inner = this.parent(group.contents, parent.depth + 1);
    this.callee(this.jest.describe, group, "", group.item);
    w.write(`(${title}, () => {`).indented(() => {
      w.line(`const ${inner.name} = ${parent.name}.block(${heading});`);
      this.contents(group.contents, inner);
      if (!group.isEmpty) return;
      w.line();
      this.todo(group, literal("has no test yet"));
    });
    w.line("});");
  }

  private test(test: Test, parent: Parent): void {
    const { w, out } = this;
    const { item, failing, timeout } = test;
    if (!item) return;
    this.callee(this.jest.test, test, failing ? ".failing" : "", item);
    w.write(`(${parent.title(test)}, ${parent.name}.test(`);
    const call = this.bodies?.callOf(test);
    if (call) w.write(call);
    else new BodyWriter(out, test, []).write([out.run]);
    writeTestArguments(out, test, item.start);
    w.write(")");
    if (timeout) w.write(", ").value(timeout);
    w.write(");");
    this.checkSize(test);
  }

  private checkSize({ item, place }: Test): void {
    if (item && this.w.out.text.length > MAX_GENERATED_BYTES)
      throw new Refusal(diagnostic(place.unit.source, item.head, generatedTooLarge()));
  }

  /** Jest gives a test the place of this call. For one from a shared block, that has to be a line of the spec. */
  private callee(name: string, { only, skip, place }: Marks & Pick<Test, "place">, suffix: string, span: Span): void {
    const { w } = this;
    let at = { place, span };
    while (at.place.unit.isForeign && at.place.use?.item) at = { place: at.place.use.place, span: at.place.use.item };
    const anchor = (text: string): unknown => w.standFor(text, at.place.unit.source, at.span);
    const running = only ? `${name}.only` : name;
    if (skip === true || skip.length === 0) return void anchor((skip === true ? `${name}.skip` : running) + suffix);
    anchor(`(${w.lets}.skips(`);
    skip.forEach((condition, index) =>
      w
        .write(index > 0 ? " || (" : "(")
        .value(condition)
        .write(")"),
    );
    anchor(`) ? ${name}.skip : ${running})${suffix}`);
  }
}
