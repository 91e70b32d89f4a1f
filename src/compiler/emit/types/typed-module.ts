// In: the plan of a spec. Out: a module for the type checker. It is never run, so it has no Jest calls and no closures
// for the runtime, only what gives each piece of the user's text its type. src/tooling/types/spec-types.ts is its `$lets`.
import type { Definition, Place } from "../../analyze/model/outline";
import type { Contents, Group, Plan, Resolved, Statement, Table, Test } from "../../analyze/model/plan";
import type { ReadShared } from "../../contract";
import { type Edit, literal } from "../code-writer";
import { blocksToExport, openingComments, writeSharedExports, writeStatement } from "../module-parts";
import { Names, SCOPE_EXPORT } from "../names";
import type { MappedText } from "../../mapped-text";
import type { Code, SharedUse } from "../../parse/syntax";
import { everyRange } from "../../parse/walk";
import { isSharedFile } from "../../../language/file-kinds";
import type { Source } from "../../source";
import { writeSilently, writeTypedTest } from "./typed-test";
import { TYPE_EXPORT, TypedWriter } from "./typed-writer";

export interface TypedOptions {
  readShared: ReadShared;
  /** The specifier of the module that holds the types of `$lets`. */
  specTypes: string;
  /** The specifier under which the checker finds a shared file. */
  specifierOf(shared: Source): string;
  /** The specifier of @jest/globals, unless the project has a global `expect`, as from @types/jest. */
  jestTypes: string | undefined;
  /** Adds what only renaming needs. */
  forEditor: boolean;
}

const FOR_TYPESCRIPT = /^\/\/\/|@ts-|@jsx/;

export function emitTypedModule(plan: Plan, options: TypedOptions): MappedText {
  return new TypedModule(plan, options).write();
}

class TypedModule {
  private readonly w: TypedWriter;
  private readonly rows = new Map<Definition, string>();
  private readonly written = new Set<Code>();

  constructor(
    private readonly plan: Plan,
    private readonly options: TypedOptions,
  ) {
    this.w = new TypedWriter(new Names(plan), (source) => literal(options.specifierOf(source)), options.forEditor);
  }

  write(): MappedText {
    const { w, plan, options } = this;
    const { source } = plan.unit;
    const start = { start: 0, end: 0 };
    w.out.view = { silenced: [], role: "code" };
    this.opening();
    this.contents(plan.contents);

    w.out.view = { silenced: "all", role: "invented" };
    this.sharedExports();
    for (const unit of plan.units.filter(({ isForeign }) => isForeign)) {
      w.line(`declare const ${w.names.scopeOf(unit)}: typeof import(${w.specifierOf(unit.source)}).${SCOPE_EXPORT};`);
    }
    const types = `import(${literal(options.specTypes)})`;
    w.line(
      `declare namespace ${w.lets} { type AssertionError = ${types}.AssertionError; type AssertionResult = ${types}.AssertionResult; }`,
    );
    // Were this not to resolve, nothing would be checked. So that error is reported.
    w.out.view = { silenced: [], role: "invented" };
    w.line(`declare const ${w.lets}: typeof `).standFor(types, source, start).write(";").line("export {};");
    if (options.forEditor) w.links.write(w.out, source);
    return w.out;
  }

  /**
   * An editor adds a first import at the top, and only if the text there is the user's. So the first item lends its
   * first character to a statement that does nothing. The import then also stays below a `@jest-environment` comment.
   */
  private opening(): void {
    const { w } = this;
    const { source, file } = this.plan.unit;
    const [first] = file.items;
    for (const comment of openingComments(this.plan.unit)) {
      if (first?.kind === "statement" || FOR_TYPESCRIPT.test(source.slice(comment)))
        w.copy(source, comment).write("\n");
    }
    if (!first || first.kind === "statement") return;
    const { view } = w.out;
    w.out.view = { silenced: "all", role: "code" };
    w.copy(source, { start: first.start, end: first.start + 1 }).write("_ in {};\n");
    w.out.view = view;
  }

  private withLineBreak(source: Source, end: number, write: () => unknown): void {
    write();
    const [lineBreak = ""] = /^[ \t]*(?:\r\n?|\n)/.exec(source.text.slice(end, end + 80)) ?? [];
    const next = end + lineBreak.length;
    if (lineBreak) this.w.copy(source, { start: end, end: next }).place(source, { start: next, end: next });
    else this.w.write("\n");
  }

  private contents({ entries, variables }: Contents): void {
    const { w } = this;
    for (const entry of entries) this.entry(entry);
    // A test has only the variables that it needs, but an editor has to offer the others too.
    const offered = [...new Set(w.forEditor ? variables : [])].filter(
      (name) => !w.otherNames.has(name) && !this.isDeclared(name),
    );
    if (offered.length > 0) w.line(`let ${offered.map((name) => `${name}: any`).join(", ")};`);
  }

  private entry(entry: Contents["entries"][number]): void {
    switch (entry.kind) {
      case "statement":
        return this.statement(entry);
      case "inclusion":
        return this.use(entry.item, entry.place);
      case "group":
        return this.group(entry);
      case "test":
        return this.test(entry);
      case "todo":
        return;
    }
  }

  private declared: Set<string> | undefined;

  private isDeclared(name: string): boolean {
    this.declared ??= new Set(
      this.plan.units.flatMap(({ file, factsOf }) =>
        file.code
          .filter(({ kind }) => kind === "statement")
          .flatMap((code) => factsOf(code).references.map((each) => each.name)),
      ),
    );
    return this.declared.has(name);
  }

  private statement(statement: Statement): void {
    const { w } = this;
    const { code, place } = statement.code;
    const { source } = place.unit;
    const link = statement.item.link;
    const shared = link && this.options.readShared(link.specifier, source.path);
    // TypeScript finds a shared file only by its full name.
    const edits: Edit[] = shared
      ? [{ start: link.span.start - code.start, end: link.span.end - code.start, text: w.specifierOf(shared) }]
      : [];
    w.line();
    w.copyOf(statement.code, () => {
      if (statement.code.facts.node?.type === "ImportDeclaration")
        this.withLineBreak(source, code.end, () => w.code(statement.code, { edits }));
      else writeStatement(w, statement, edits);
    });
  }

  /** Lets the import of a shared block count as used, and lead to its definition. */
  private use({ name }: SharedUse, place: Place): void {
    if (place.unit.isForeign || !this.plan.topLevelNames.has(name.text)) return;
    this.w.line("void ").copy(place.unit.source, name).write(";");
  }

  private group(group: Group): void {
    const { w } = this;
    if (group.item.kind === "behave_like") this.use(group.item, group.place);
    this.settings("skip", group.skip === true ? [] : group.skip);
    for (const binding of group.bindings ?? []) if (typeof binding !== "string") this.table(binding);
    // A `var` needs a function to stay in, but a block is less for the checker.
    const needsFunction = group.contents.entries.some(({ kind }) => kind === "statement");
    w.line(needsFunction ? "void function () {" : "{").indented(() => this.contents(group.contents));
    w.line("};");
  }

  private table({ definition, rows }: Table): void {
    const { w } = this;
    const name = w.names.own(`row${this.rows.size}__`);
    const isTuple = definition.pattern.place.unit.source.text[definition.pattern.code.start] === "[";
    this.rows.set(definition, name);
    w.line(`const ${name} = ${w.lets}.${isTuple && !definition.type ? "tupleRow" : "row"}`);
    if (definition.type) writeSilently(w.write("<"), definition.type).write(">");
    w.write("(").valueCopy(rows).write(");");
  }

  private test(test: Test): void {
    this.settings("skip", test.skip === true ? [] : test.skip);
    this.settings("timeout", [test.timeout]);
    this.settings("startAt", [test.clock?.now]);
    const { topLevelNames } = this.plan;
    writeTypedTest(this.w, test, { rows: this.rows, jestExpect: () => this.jestExpect(), topLevelNames });
  }

  private settings(check: string, values: (Resolved | undefined)[]): void {
    for (const value of values) {
      if (!value || this.written.has(value.code)) continue;
      this.written.add(value.code);
      this.w.line(`${this.w.lets}.${check}(`).valueCopy(value).write(");");
    }
  }

  private jestExpect(): string {
    const { jestTypes } = this.options;
    if (jestTypes === undefined || this.plan.topLevelNames.has("expect")) return "expect";
    return `(${this.w.lets}.unchecked as typeof import(${literal(jestTypes)})).expect`;
  }

  private sharedExports(): void {
    const { w, plan } = this;
    const { source, file, factsOf } = plan.unit;
    if (!isSharedFile(source.path)) return;
    writeSharedExports(w, plan);
    const references = everyRange(file).flatMap((code) => factsOf(code).references);
    const types = new Set(
      references
        .filter(({ name, meaning }) => meaning === "type" && plan.topLevelNames.has(name))
        .map(({ name }) => name),
    );
    for (const name of types) w.line(`export type { ${name} as ${TYPE_EXPORT}${name} };`);
    w.out.view = { silenced: "all", role: "code" };
    for (const { name, parameters } of blocksToExport(plan)) {
      const signature = parameters.map(({ pattern }) => source.slice(pattern)).join(", ");
      w.line("export const ")
        .copy(source, name)
        .write(` = ${literal(`shared ${name.text}(${signature})`)};`);
    }
  }
}
