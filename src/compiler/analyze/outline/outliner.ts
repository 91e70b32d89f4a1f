// Builds the outline from the syntax tree.
import { generatedTooLarge, nestedTooDeep } from "../../diagnostics/limit-problems";
import * as problems from "../../diagnostics/meaning-problems";
import { MAX_NESTING } from "../../limits";
import { isSharedFile } from "../../../language/file-kinds";
import type * as syntax from "../../parse/syntax";
import type { Span } from "../../source";
import { type Block, type Definition, type Place, type Snippet, snippet, type Use } from "../model/outline";
import type { Reporter } from "../model/reporter";
import type { Defined, Units } from "./units";

/** Shared blocks that include each other can multiply without end. No spec within the other limits has this many. */
const MOST_ITEMS = 300_000;

/** Where the items being read go. */
interface Destination {
  block: Block;
  /** The nearest block that becomes a `describe`, or the file. */
  describe: Block;
  place: Place;
}

export class Outliner {
  private itemCount = 0;
  private nesting = 0;
  private readonly used = new Set<syntax.Shared>();
  private readonly definedHere: (Defined & { into: Destination })[] = [];

  constructor(
    private readonly units: Units,
    private readonly reporter: Reporter,
  ) {}

  /** With `previewsShared`, a shared block that the file never uses is put in once all the same. */
  outline(file: syntax.SpecFile, previewsShared: boolean): Block {
    const place = this.units.rootOf(file);
    const block = emptyBlock(place);
    block.definitions = this.readItems(file.items, { block, describe: block, place });
    for (const { shared, place: definedAt, into } of previewsShared ? this.definedHere : []) {
      if (this.used.has(shared)) continue;
      const inner = this.openBlock(into);
      inner.block.definitions = this.readShared({ shared, place: inner.place }, definedAt, inner);
    }
    return block;
  }

  /** Gives the definitions, in the order in which they override each other. */
  private readItems(items: syntax.Item[], into: Destination, bindings: Definition[] = []): Definition[] {
    const { block, describe, place } = into;
    const included: Definition[][] = [];
    const own = [...bindings];
    for (const name of this.units.declare(items, place)) describe.plainNames.push(name);
    for (const item of items) {
      this.countItem(item, place);
      if (
        !place.parent &&
        isSharedFile(place.unit.source.path) &&
        item.kind !== "statement" &&
        item.kind !== "shared"
      ) {
        this.reporter.at(place, firstWord(item, place), problems.itemOutsideSharedBlock());
      } else if (item.kind === "let") {
        for (const binding of item.bindings) own.push(this.define(binding, item.keyword, place, item.eager));
      } else if (item.kind === "once") {
        for (const binding of item.bindings) own.push(this.define(binding, item.keyword, place, false));
      } else if (item.kind === "include") {
        block.children.push({ kind: "leaf", item, place });
        included.push(this.readUse(item, into));
      } else this.readItem(item, into);
    }
    return [...included.flat(), ...own];
  }

  private readItem(item: Exclude<syntax.Item, syntax.Let | syntax.Once | syntax.Include>, into: Destination): void {
    const { block, place } = into;
    switch (item.kind) {
      case "mode":
        return void block.modes.push({ item, place });
      case "before":
      case "after":
        return void block.hooks.push({ item, place });
      case "around":
        return void block.arounds.push({ item, place });
      case "shared":
        if (item.exported && (place.parent || !isSharedFile(place.unit.source.path))) {
          this.reporter.at(place, firstWord(item, place), problems.misplacedExport());
        }
        return void (place.use ?? this.definedHere.push({ shared: item, place, into }));
      case "wrapper":
      case "expect":
      case "when":
      case "behave_like":
        return this.readBlock(item, into);
      case "to":
      case "story":
      case "todo":
      case "statement":
        return void block.children.push({ kind: "leaf", item, place });
    }
  }

  private readBlock(item: syntax.Wrapper | syntax.Expect | syntax.When | syntax.BehaveLike, outer: Destination): void {
    const inner = this.openBlock(outer, item.kind === "wrapper" ? undefined : { item, place: outer.place });
    const bindings = (item.kind === "when" ? item.bindings : []).map((binding) => {
      const definition = this.define(binding, binding.operator === "of" ? "table" : "when", inner.place, false);
      if (binding.member) definition.pattern = { ...snippet(binding.pattern, outer.place), headOf: inner.place };
      if (binding.value) definition.value = { ...snippet(binding.value, outer.place), headOf: inner.place };
      return definition;
    });
    this.nested(item, outer.place, () => {
      inner.block.definitions =
        item.kind === "behave_like" ? this.readUse(item, inner) : this.readItems(item.body.items, inner, bindings);
    });
  }

  private openBlock(outer: Destination, head?: Block["head"]): Destination {
    const place = innerPlace(outer.place, outer.place.depth + 1, outer.place.use);
    const block = { ...emptyBlock(place), head };
    outer.block.children.push(block);
    return { block, describe: head ? block : outer.describe, place };
  }

  private readUse(item: syntax.Include | syntax.BehaveLike, into: Destination): Definition[] {
    const { place } = into;
    const found = this.units.findShared(item.name.text, place);
    const problem = "shared" in found ? useProblem(item, found, place) : found;
    if (problem) this.reporter.at(place, item.name, problem);
    if (problem || !("shared" in found)) return [];
    return this.nested(item, place, () => this.readShared({ shared: found.shared, item, place }, found.place, into));
  }

  private readShared(use: Use, definedAt: Place, into: Destination): Definition[] {
    this.used.add(use.shared);
    const place = innerPlace(definedAt, into.place.depth, use);
    into.block.uses.push(place);
    use.shared.parameters.forEach((parameter, index) => {
      const definition = this.define(parameter, "parameter", place, false);
      const argument = use.item?.arguments[index];
      if (argument) definition.value = { ...snippet(argument, use.place), argumentOf: use };
      for (const variable of definition.variables) place.names.set(variable.name, variable);
    });
    return this.readItems(use.shared.body.items, { ...into, place });
  }

  private define(binding: syntax.Binding, origin: Definition["origin"], place: Place, eager: boolean): Definition {
    const [type, value] = [binding.type, binding.value].map(
      (code): Snippet | undefined => code && snippet(code, place),
    );
    const pattern = snippet(binding.pattern, place);
    const definition: Definition = {
      origin,
      eager,
      order: this.itemCount++,
      place,
      variables: [],
      pattern,
      member: binding.member,
      type,
      value,
    };
    const declarations = binding.member ? [] : pattern.facts.declarations;
    definition.variables = declarations.map(({ name }) => ({ kind: "variable", name, definition }));
    return definition;
  }

  private countItem(item: syntax.Item, place: Place): void {
    if (++this.itemCount > MOST_ITEMS && place.use) this.reporter.refuse(place.unit.source, item, generatedTooLarge());
  }

  private nested<T>(span: Span, place: Place, read: () => T): T {
    if (++this.nesting > MAX_NESTING) this.reporter.refuse(place.unit.source, span, nestedTooDeep());
    const result = read();
    this.nesting -= 1;
    return result;
  }
}

function useProblem(
  item: syntax.SharedUse,
  { shared, place }: Defined,
  from: Place,
): ReturnType<typeof problems.includesItself> | undefined {
  const chain: syntax.Shared[] = [];
  for (let use = from.use; use; use = use.place.use) chain.unshift(use.shared);
  if (chain.includes(shared))
    return problems.includesItself(chain.slice(chain.indexOf(shared)).map(({ name }) => name.text));

  const most = shared.parameters.length;
  const least = shared.parameters.findLastIndex(({ value }) => !value) + 1;
  const given = item.arguments.length;
  if (given >= least && given <= most) return undefined;
  const parameters = shared.parameters.map(({ pattern }) => place.unit.source.slice(pattern)).join(", ");
  const wanted = least === most ? `${most} argument${most === 1 ? "" : "s"}` : `${least} to ${most} arguments`;
  return problems.wrongArgumentCount(`${shared.name.text}(${parameters})`, wanted, given);
}

function emptyBlock(place: Place): Block {
  return {
    kind: "block",
    place,
    definitions: [],
    hooks: [],
    arounds: [],
    modes: [],
    uses: [],
    plainNames: [],
    children: [],
  };
}

function innerPlace(parent: Place, depth: number, use: Use | undefined): Place {
  return { unit: parent.unit, parent, depth, use, names: new Map(), sharedBlocks: new Map() };
}

function firstWord({ start, end }: Span, place: Place): Span {
  return { start, end: start + (/^#?\w*/.exec(place.unit.source.slice({ start, end }))?.[0].length ?? 0) };
}
