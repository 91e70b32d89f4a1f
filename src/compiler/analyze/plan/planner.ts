// Walks the outline and plans each block and test.
import { generatedTooLarge } from "../../diagnostics/limit-problems";
import { emptyTable } from "../../diagnostics/meaning-problems";
import { MAX_GENERATED_BYTES } from "../../limits";
import type * as syntax from "../../parse/syntax";
import { checkCode } from "../checks/code";
import { checkTest } from "../checks/test";
import { checkAllRead, checkDefinitions } from "../checks/definitions";
import { mayDefineTests, statementProblem } from "../checks/statements";
import { applyModes } from "./modes";
import { Needs } from "./needs";
import { type LoadTimeOptions, resolveAtLoad } from "../names/load-time";
import { type Block, type Leaf, type Place, type Snippet, snippet, type Variable } from "../model/outline";
import type { Contents, Group, Marks, Resolved, Settings, Table, Test } from "../model/plan";
import { resolveTest, type Surroundings } from "./resolve-test";
import type { Reporter } from "../model/reporter";
import { Scope } from "../names/scope";
import { TEST_OVERHEAD } from "./size";
import { rowsLiteral } from "../model/tables";
import { bindingTitle, headingOf, titleOf } from "../titles/titles";

export interface PlannerOptions {
  settings: Settings;
  topLevelMayAwait: boolean;
  /** `measure` keeps no test, and only finds out whether the generated code would be too large. */
  purpose: "run" | "measure" | "type-check";
}

interface Context extends Surroundings {
  settings: Settings;
  eager: Variable[];
  failing: boolean;
  isTopLevel: boolean;
}

const UNMARKED: Marks = { only: false, skip: [] };

export class Planner {
  private readonly scope = new Scope();
  private readonly checked = new Set<syntax.Code>();
  /** The names that some test reads and nothing defines: what a mistyped binding may have been meant as. */
  private readonly undefinedNames = new Set<string>();
  private testCount = 0;
  private size = 0;

  constructor(
    private readonly reporter: Reporter,
    private readonly options: PlannerOptions,
  ) {}

  plan(file: Block): Contents {
    const contents: Contents = { entries: [], hasTable: false, variables: [] };
    this.planBlock(
      file,
      { settings: this.options.settings, hooks: [], eager: [], failing: false, isTopLevel: true },
      contents,
    );
    return contents;
  }

  private planBlock(block: Block, outer: Context, into: Contents): void {
    const { head } = block;
    const marks = head ? this.marksOf(head.item.markers, head.place, block) : UNMARKED;
    const testsBefore = this.testCount;
    this.scope.enter(block);
    checkDefinitions(block, this.reporter);
    const context = this.contextOf(block, outer);
    const contents: Contents = head ? { entries: [], hasTable: false, variables: [] } : into;
    for (const { variables } of block.definitions) for (const { name } of variables) contents.variables.push(name);
    for (const child of block.children) {
      if (child.kind === "block") this.planBlock(child, context, contents);
      else this.planLeaf(child, block, context, contents);
    }
    if (this.testCount > testsBefore)
      checkAllRead(block, () => [...this.undefinedNames, ...this.scope.names()], this.reporter);
    if (head) {
      const group = this.groupOf(block, head, context, contents, marks);
      into.entries.push(group);
      into.hasTable ||= group.bindings !== undefined;
    }
    if (this.options.purpose === "type-check") this.preview(block, context, contents);
    this.scope.leave(block);
  }

  private contextOf(block: Block, outer: Context): Context {
    const { head, modes, hooks, definitions, place } = block;
    const eager = definitions.flatMap((definition) => (definition.eager ? definition.variables : []));
    return {
      settings: applyModes(outer.settings, modes, this.reporter, (code, mode) =>
        this.atLoad(snippet(code, mode.place), { what: "A mode", block }),
      ),
      subject:
        head?.item.kind === "expect" ? { ...snippet(head.item.subject, head.place), headOf: place } : outer.subject,
      hooks: hooks.length > 0 ? [...outer.hooks, ...hooks] : outer.hooks,
      eager: eager.length > 0 ? [...outer.eager, ...eager] : outer.eager,
      failing: outer.failing || isFailing(head?.item.markers),
      isTopLevel: outer.isTopLevel && !head,
    };
  }

  private groupOf(
    block: Block,
    head: NonNullable<Block["head"]>,
    context: Context,
    contents: Contents,
    marks: Marks,
  ): Group {
    const { item, place } = head;
    const { style } = context.settings;
    const hasTests = contents.entries.some((entry) =>
      entry.kind === "statement" ? mayDefineTests(entry.code) : entry.kind !== "inclusion",
    );
    const isTable = item.kind === "when" && item.bindings.some(({ operator }) => operator === "of");
    const bindings = isTable
      ? item.bindings.map((each) => this.tableOf(each, block) ?? bindingTitle(each, place.unit, style))
      : undefined;
    const [title, heading] = [titleOf(item, place.unit, style), headingOf(item, place.unit)];
    return { kind: "group", item, place, title, style, heading, ...marks, bindings, contents, isEmpty: !hasTests };
  }

  private tableOf(binding: syntax.Binding, block: Block): Table | undefined {
    const definition = block.definitions.find(
      ({ origin, pattern }) => origin === "table" && pattern.code === binding.pattern,
    );
    if (!definition?.value) return undefined;
    const { pattern, value, place } = definition;
    if (rowsLiteral(value)?.elements.length === 0) this.reporter.at(place, value.code, emptyTable());
    const options = { what: "A table", table: definition, block };
    // The rows are read before the block's braces are entered.
    return {
      definition,
      pattern: this.atLoad(pattern, options),
      rows: this.atLoad({ ...value, headOf: undefined }, options),
    };
  }

  private planLeaf({ item, place }: Leaf, block: Block, context: Context, into: Contents): void {
    const { style } = context.settings;
    switch (item.kind) {
      case "include":
        return void into.entries.push({ kind: "inclusion", item, place });
      case "todo":
        return void into.entries.push({ kind: "todo", item, place, title: item.name.text, style });
      case "statement": {
        const mayAwait = context.isTopLevel && this.options.topLevelMayAwait;
        const code = this.atLoad(snippet(item.code, place), { block, mayAwait });
        const problem = statementProblem(code, context.isTopLevel);
        if (problem) this.reporter.at(place, item, problem);
        return void into.entries.push({ kind: "statement", item, code });
      }
      case "to":
      case "story": {
        this.testCount += 1;
        const test = this.planTest(item, place, context, this.marksOf(item.markers, place, block));
        if (test) into.entries.push(test);
      }
    }
  }

  private planTest(
    item: Test["item"],
    place: Place,
    context: Context,
    marks: Marks,
    also: Variable[] = [],
  ): Test | undefined {
    const needs = new Needs(this.scope, this.reporter);
    const code = resolveTest(item, place, context, needs);
    for (const variable of context.eager) needs.need(this.scope.innermost(variable.name) ?? variable);
    for (const variable of also) needs.need(variable);
    const isMeasuring = this.options.purpose === "measure";
    if (isMeasuring) needs.measure();
    const variables = isMeasuring ? [] : needs.gather();
    this.size += needs.size + TEST_OVERHEAD;
    if (item && this.size > MAX_GENERATED_BYTES)
      this.reporter.refuse(place.unit.source, item.head, generatedTooLarge());
    if (isMeasuring) return undefined;

    const title = item ? titleOf(item, place.unit, context.settings.style) : "";
    const failing = context.failing || isFailing(item?.markers);
    const test: Test = { kind: "test", item, place, title, failing, variables, ...code, ...marks, ...context.settings };
    if (item) checkTest(test, this.checked, this.reporter);
    for (const { facts, targets } of test.subject ? [test.subject] : []) {
      facts.references.forEach(({ name }, index) => targets[index] === "global" && this.undefinedNames.add(name));
    }
    return test;
  }

  /** An editor has to know the text that no test runs, too. */
  private preview(block: Block, context: Context, into: Contents): void {
    const isChecked = (code: syntax.Code | undefined): boolean => !code || this.checked.has(code);
    const unused = block.definitions.filter(({ pattern }) => !isChecked(pattern.code));
    const subject =
      block.head?.item.kind === "expect" && !isChecked(context.subject?.code) ? context.subject : undefined;
    const hooks = block.hooks.filter(({ item }) => !isChecked(item.body));
    if (unused.length === 0 && !subject && hooks.length === 0) return;
    const variables = unused.flatMap((definition) => definition.variables);
    const test = this.planTest(undefined, block.place, { ...context, subject, hooks, eager: [] }, UNMARKED, variables);
    if (test) into.entries.push(test);
  }

  private marksOf(markers: syntax.Marker[], place: Place, block: Block): Marks {
    if (markers.length === 0) return UNMARKED;
    const skips = markers.filter(({ word }) => word === "skip");
    const conditions = skips.flatMap(({ condition }) =>
      condition ? [this.atLoad(snippet(condition, place), { what: "The condition of `skip`", block })] : [],
    );
    return { only: markers.some(({ word }) => word === "only"), skip: conditions.length < skips.length || conditions };
  }

  private atLoad(code: Snippet, options: LoadTimeOptions): Resolved {
    const resolved = resolveAtLoad(code, options, this.scope, this.reporter);
    checkCode(resolved, this.reporter);
    return resolved;
  }
}

function isFailing(markers: syntax.Marker[] = []): boolean {
  return markers.some(({ word }) => word === "failing");
}
