// In: the plan of a spec. Out: a module for the type checker. It is never run, so it has no Jest calls and no closures
// for the runtime, only what gives each piece of the user's text its type. src/tooling/types/spec-types.ts is its `$lets`.
import { PRELUDE } from "../../../language/vocabulary";
import type { Definition } from "../../analyze/model/outline";
import type { Contents, Group, Plan, Resolved, RowTitle, Statement, Table, Test } from "../../analyze/model/plan";
import type { MappedText } from "../../mapped-text";
import type { Code } from "../../parse/syntax";
import { openingComments, writeStatement } from "../module-parts";
import { BlockUses } from "./block-names";
import { isOrganized, placeOfFirstImport, type Respell, specifierEdits, writeImports } from "./imports";
import { writeLeftovers } from "./leftovers";
import type { TypedOptions } from "./options";
import { inheritedType, writeInContext, writeKeyChecks, writeSilently } from "./overrides";
import { declareForeignScopes, writeSharedFileEnd } from "./shared-exports";
import { writeRowTitle, writeTypedTest } from "./typed-test";
import { areAllFitted, isCheckedAtMember, mentionsOf, type Row } from "./typed-variables";
import { TypedWriter } from "./typed-writer";
import { WordPlaces } from "./word-places";

type Entry = Contents["entries"][number];

const FOR_TYPESCRIPT = /^\/\/\/|@ts-|@jsx/;

export function emitTypedModule(plan: Plan, options: TypedOptions): MappedText {
  return new TypedModule(new TypedWriter(plan, options)).write();
}

function importsAt(entries: Entry[], start: number, respell: Respell): Statement[] {
  const imports: Statement[] = [];
  for (;;) {
    const entry = entries[start + imports.length];
    if (entry?.kind !== "statement" || !isOrganized(entry, respell)) return imports;
    imports.push(entry);
  }
}

class TypedModule {
  /** The tables around the block that is being written. */
  private readonly tables = new Map<Definition, Row>();
  private readonly written = new Set<Code>();
  private readonly blockUses: BlockUses;
  private readonly wordPlaces: WordPlaces | undefined;

  constructor(private readonly w: TypedWriter) {
    this.blockUses = new BlockUses(w);
    this.wordPlaces = w.forEditor ? new WordPlaces(w.plan.unit.file) : undefined;
  }

  write(): MappedText {
    const { w } = this;
    const { unit, contents, topLevelNames } = w.plan;
    const imports = importsAt(contents.entries, 0, this.respell);
    w.out.view = { silenced: [], role: "code" };
    this.opening(imports[0]);
    writeImports(w, imports, this.respell);
    w.viewing(unit, { silenced: "all", role: "offer" }, () => this.wordPlaces?.write(w));
    this.contents(contents, imports.length);

    w.out.view = { silenced: "all", role: "invented" };
    writeLeftovers(w);
    if (w.forEditor) this.blockUses.write();
    writeSharedFileEnd(w);
    declareForeignScopes(w);
    // A spec has these names without an import, so an editor offers them.
    const offered = PRELUDE.filter((name) => w.forEditor && !topLevelNames.has(name));
    if (offered.length > 0) w.line(`const { ${offered.join(", ")} } = ${w.lets};`);
    // Were this not to resolve, nothing would be checked. So that error is reported.
    w.out.view = { silenced: [], role: "invented" };
    // At each use of a constant, the checker would look for narrowing all the way back to the top of the file.
    w.line(`declare var ${w.lets}: typeof `).standFor(w.specTypes, unit.source, { start: 0, end: 0 });
    // Both make it a module, but Organize Imports would try to rewrite the second.
    w.write(";").line(w.forEditor ? "void import.meta;" : "export {};");
    if (w.forEditor) w.links.write(w.out, unit.source);
    return w.out;
  }

  /**
   * An editor adds a first import at the top, and only if the text there is the user's. So a place for it comes first,
   * or else the first item lends its first character to a statement that does nothing.
   */
  private opening(firstImport: Statement | undefined): void {
    const { w } = this;
    const { unit } = w.plan;
    const [first] = unit.file.items;
    if (w.forEditor && firstImport && firstImport.item === first) return;
    const importAt = w.forEditor ? placeOfFirstImport(unit.file) : Infinity;
    const comments = openingComments(unit).filter(
      (comment) => first?.kind === "statement" || FOR_TYPESCRIPT.test(unit.source.slice(comment)),
    );
    for (const comment of comments) if (comment.end <= importAt) w.copy(unit.source, comment).write("\n");
    if (!first || !w.forEditor) return;
    const isStatement = first.kind === "statement";
    w.viewing(unit, { silenced: "all", role: "anchor" }, () =>
      w
        .place(unit.source, { start: importAt, end: importAt + (isStatement ? 0 : 1) })
        .write(isStatement ? "\n" : "_ in {};\n"),
    );
    for (const comment of comments) if (comment.end > importAt) w.copy(unit.source, comment);
  }

  private contents({ entries, variables }: Contents, start = 0): void {
    const { w } = this;
    for (let index = start, entry; (entry = entries[index]);) {
      const imports = importsAt(entries, index, this.respell);
      if (imports.length > 0) writeImports(w, imports, this.respell);
      else this.entry(entry);
      index += imports.length || 1;
    }
    // A test has only the variables that it needs, but an editor has to offer the others too.
    const offered = [...new Set(w.forEditor ? variables : [])].filter(
      (name) => !w.otherNames.has(name) && !this.isDeclared(name),
    );
    if (offered.length > 0) w.line(`let ${offered.map((name) => `${name}: any`).join(", ")};`);
  }

  private entry(entry: Entry): void {
    switch (entry.kind) {
      case "statement":
        return this.statement(entry);
      case "inclusion":
        return this.blockUses.note(entry.item, entry.place);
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
      this.w.plan.units.flatMap(({ file, factsOf }) =>
        file.code
          .filter(({ kind }) => kind === "statement")
          .flatMap((code) => factsOf(code).references.map((each) => each.name)),
      ),
    );
    return this.declared.has(name);
  }

  /** TypeScript finds a shared file only by its full name. */
  private readonly respell: Respell = ({ item: { link }, code }) => {
    const { options } = this.w;
    if (!link || options.findsShared?.(link.specifier)) return undefined;
    const shared = options.readShared(link.specifier, code.place.unit.source.path);
    return shared && this.w.specifierOf(shared);
  };

  private statement(statement: Statement): void {
    const { w } = this;
    const { code, place } = statement.code;
    w.viewing(place, { silenced: "all", role: "offer" }, () => this.wordPlaces?.writeBefore(w, code));
    w.line();
    w.copyOf(statement.code, () => writeStatement(w, statement, specifierEdits(statement, this.respell(statement))));
  }

  private group(group: Group): void {
    const { w } = this;
    if (group.item.kind === "behave_like") this.blockUses.note(group.item, group.place);
    this.settings("skip", group.skip === true ? [] : group.skip);
    const tables = (group.bindings ?? []).filter((binding) => typeof binding !== "string");
    if (tables.length > 0) w.line("{");
    for (const table of tables) this.table(table, group.template);
    if (group.template) writeRowTitle(w, group, group.template, this.tables);
    // A `var` needs a function to stay in, and an editor a block for the variables that it offers.
    const needsFunction = group.contents.entries.some(({ kind }) => kind === "statement");
    if (needsFunction || w.forEditor) {
      w.line(needsFunction ? "void function () {" : "{").indented(() => this.contents(group.contents));
      w.line("};");
    } else this.contents(group.contents);
    if (tables.length > 0) w.line("}");
    for (const { definition } of tables) this.tables.delete(definition);
  }

  private table({ definition, rows }: Table, title: RowTitle | undefined): void {
    const { w } = this;
    const { pattern, type } = definition;
    const name = w.names.own(`row${this.tables.size}__`);
    const isTuple = pattern.place.unit.source.text[pattern.code.start] === "[";
    const inherited = inheritedType(definition);
    this.tables.set(definition, { name, rows, inTitle: title ? mentionsOf(definition, title) : [] });
    w.line(`const ${name} = ${w.lets}.${isTuple && !type ? "tupleRow" : "row"}`);
    if (type) writeSilently(w.write("<"), type).write(">");
    w.write("(");
    if (isCheckedAtMember(definition, rows))
      w.viewing(rows.place, { silenced: "all", role: "repeat" }, () => w.value(rows));
    else if (inherited && areAllFitted(rows)) writeInContext(w, inherited, rows, true);
    else w.valueCopy(rows);
    w.write(");");
    if (inherited) writeKeyChecks(w, inherited, rows, true);
  }

  private test(test: Test): void {
    this.settings("skip", test.skip === true ? [] : test.skip);
    this.settings("timeout", [test.timeout]);
    this.settings("startAt", [test.clock?.now]);
    writeTypedTest(this.w, test, this.tables);
  }

  private settings(check: string, values: (Resolved | undefined)[]): void {
    for (const value of values) {
      if (!value || this.written.has(value.code)) continue;
      this.written.add(value.code);
      this.w.line(`${this.w.lets}.${check}(`).valueCopy(value).write(");");
    }
  }
}
