// Walks the outline and plans each block and test.
import { generatedTooLarge } from "../../diagnostics/limit-problems";
import { MAX_GENERATED_BYTES } from "../../limits";
import type * as syntax from "../../parse/syntax";
import { checkCode } from "../checks/code";
import { StrictChecks } from "../checks/strict/strict";
import { checkTest } from "../checks/planned-test";
import { checkAllRead, checkDefinitions, readsRoot } from "../checks/definitions";
import { statementProblem } from "../checks/statements";
import { applyModes } from "./modes";
import { planGroup } from "./group";
import { Needs } from "./needs";
import { Onces } from "./onces";
import { type LoadTimeOptions, resolveAtLoad } from "../names/load-time";
import {
  type Block,
  type Definition,
  type Leaf,
  type Place,
  type Snippet,
  snippet,
  type Variable,
} from "../model/outline";
import type { Contents, Marks, Resolved, Settings, Test } from "../model/plan";
import { resolveTest, type Surroundings } from "./resolve-test";
import type { Reporter } from "../model/reporter";
import { Scope } from "../names/scope";
import { TEST_OVERHEAD } from "./size";
import { titleOf } from "../titles/titles";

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
  /** The members whose root some test reads, or whose root is no variable. */
  private readonly readMembers = new Set<Definition>();
  private readonly onces: Onces;
  private readonly strict: StrictChecks;
  private testCount = 0;
  private size = 0;

  constructor(
    private readonly reporter: Reporter,
    private readonly options: PlannerOptions,
  ) {
    this.onces = new Onces(this.scope, reporter);
    this.strict = new StrictChecks(this.scope, reporter);
  }

  plan(file: Block): Contents {
    const contents: Contents = emptyContents();
    this.planBlock(
      file,
      {
        settings: this.options.settings,
        hooks: [],
        arounds: [],
        members: [],
        eager: [],
        failing: false,
        isTopLevel: true,
      },
      contents,
    );
    return contents;
  }

  private planBlock(block: Block, outer: Context, into: Contents): void {
    const { head } = block;
    const marks = head ? this.marksOf(head.item.markers, head.place, block) : UNMARKED;
    const testsBefore = this.testCount;
    this.scope.enter(block);
    this.onces.enter(block);
    checkDefinitions(block, this.reporter);
    const context = this.contextOf(block, outer);
    this.strict.enter(block, context.subject, context.settings.strict);
    const contents: Contents = head ? emptyContents() : into;
    for (const { variables } of block.definitions) for (const { name } of variables) contents.variables.push(name);
    for (const child of block.children) {
      if (child.kind === "block") this.planBlock(child, context, contents);
      else this.planLeaf(child, block, context, contents);
    }
    if (this.testCount > testsBefore)
      checkAllRead(block, this.readMembers, () => [...this.undefinedNames, ...this.scope.names()], this.reporter);
    this.strict.leave();
    if (head) {
      const group = planGroup(
        { block, head, style: context.settings.style, reporter: this.reporter, atLoad: this.atLoad.bind(this) },
        contents,
        marks,
      );
      into.entries.push(group);
      into.hasTable ||= group.bindings !== undefined;
    }
    contents.onces.push(...this.onces.neededIn(block));
    if (this.options.purpose === "type-check") this.preview(block, context, contents);
    this.scope.leave(block);
  }

  private contextOf(block: Block, outer: Context): Context {
    const { head, modes, hooks, arounds, definitions, place } = block;
    const eager = definitions.flatMap((definition) => (definition.eager ? definition.variables : []));
    return {
      settings: applyModes(outer.settings, modes, this.reporter, (code, mode) =>
        this.atLoad(snippet(code, mode.place), { what: "A mode", block }),
      ),
      subject:
        head?.item.kind === "expect" ? { ...snippet(head.item.subject, head.place), headOf: place } : outer.subject,
      hooks: hooks.length > 0 ? [...outer.hooks, ...hooks] : outer.hooks,
      arounds: [...outer.arounds, ...arounds],
      members: [...outer.members, ...definitions.filter(({ member }) => member)],
      eager: eager.length > 0 ? [...outer.eager, ...eager] : outer.eager,
      failing: outer.failing || isFailing(head?.item.markers),
      isTopLevel: outer.isTopLevel && !head,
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
        else if (context.settings.strict) this.strict.code(code);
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
    const needs = new Needs(this.scope, this.onces, this.reporter);
    const code = resolveTest(item, place, context, needs);
    for (const variable of context.eager) needs.need(this.scope.innermost(variable.name) ?? variable);
    for (const variable of also) needs.need(variable);
    const isMeasuring = this.options.purpose === "measure";
    if (isMeasuring) needs.measure();
    const variables = isMeasuring ? [] : needs.gather();
    for (const member of context.members) if (isMeasuring || readsRoot(member, variables)) this.readMembers.add(member);
    this.size += needs.size + TEST_OVERHEAD;
    if (item && this.size > MAX_GENERATED_BYTES)
      this.reporter.refuse(place.unit.source, item.head, generatedTooLarge());
    if (isMeasuring) return undefined;

    const title = item ? titleOf(item, place.unit, context.settings.style) : "";
    const failing = context.failing || isFailing(item?.markers);
    const test: Test = { kind: "test", item, place, title, failing, variables, ...code, ...marks, ...context.settings };
    if (item) {
      checkTest(test, this.checked, this.reporter);
      this.strict.test(test);
    }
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
    const hasUnusedAround = block.arounds.some(({ item }) => !isChecked(item.code));
    if (unused.length === 0 && !subject && hooks.length === 0 && !hasUnusedAround) return;
    const variables = unused.flatMap((definition) => definition.variables);
    const members = unused.filter(({ member }) => member);
    for (const { pattern } of members) {
      const root = this.scope.innermost(pattern.facts.references[0]?.name ?? "");
      if (root) variables.push(root);
    }
    const test = this.planTest(
      undefined,
      block.place,
      { ...context, subject, hooks, members, eager: [] },
      UNMARKED,
      variables,
    );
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

function emptyContents(): Contents {
  return { entries: [], hasTable: false, onces: [], variables: [] };
}

function isFailing(markers: syntax.Marker[] = []): boolean {
  return markers.some(({ word }) => word === "failing");
}
