import { nearestNames } from "../../../language/nearest";
import type { Problem } from "../../diagnostics/diagnostic";
import { definedTwice, unknownSharedBlock } from "../../diagnostics/meaning-problems";
import { inspect } from "../../inspect/inspect";
import { exportedBlocks, type Library } from "./library";
import type { Item, Shared, SpecFile, Statement } from "../../parse/syntax";
import type { Place, PlainName, Unit } from "../model/outline";
import type { Reporter } from "../model/reporter";

/** A shared block, and the place where it is defined. */
export interface Defined {
  shared: Shared;
  place: Place;
}

/** The files that take part in one spec, each inspected once, and the shared blocks that they define. */
export class Units {
  private readonly roots = new Map<SpecFile, Place>();
  /** Some text does not parse, so other errors may be mere echoes of that. */
  hasSyntaxErrors = false;

  constructor(
    private readonly spec: SpecFile,
    private readonly library: Library,
    private readonly reporter: Reporter,
    private readonly recovers: boolean,
  ) {}

  get all(): Unit[] {
    return [...this.roots.values()].map((root) => root.unit);
  }

  /** The top level of a file, with all that it declares. */
  rootOf(file: SpecFile): Place {
    const known = this.roots.get(file);
    if (known) return known;
    const { factsOf, diagnostics } = inspect(file, { recovers: this.recovers });
    this.reportSyntax([...file.diagnostics, ...diagnostics]);
    const unit = { file, source: file.source, factsOf, isForeign: file !== this.spec };
    const root: Place = { unit, depth: 0, names: new Map(), sharedBlocks: new Map() };
    this.roots.set(file, root);
    if (unit.isForeign) this.declare(file.items, root);
    return root;
  }

  /** Enters what `items` declare, since all of it is hoisted. Gives the plain names. */
  declare(items: Item[], place: Place): PlainName[] {
    const names: PlainName[] = [];
    const constants = new Set<string>();
    for (const item of items) {
      if (item.kind === "statement") names.push(...this.declareNames(item, place, constants));
      if (item.kind !== "shared") continue;
      if (place.sharedBlocks.has(item.name.text)) this.reporter.at(place, item.name, definedTwice(item.name.text));
      place.sharedBlocks.set(item.name.text, item);
    }
    return names;
  }

  findShared(name: string, from: Place): Defined | Problem {
    const visible: string[] = [];
    for (let place: Place | undefined = from; place; place = place.parent) {
      const shared = place.sharedBlocks.get(name);
      if (shared) return { shared, place };
      visible.push(...place.sharedBlocks.keys(), ...place.names.keys());
    }
    const found = this.library.imported(from.unit.file, name);
    if (found) return { shared: found.shared, place: this.rootOf(found.file) };

    for (const file of this.library.files.values()) this.reportSyntax(file.diagnostics);
    const imported = this.library.importOf(from.unit.file, name);
    if (!imported) return unknownSharedBlock(name, "", nearestNames(name, visible)[0]);
    const { link, theirs, from: file } = imported;
    if (!file)
      return unknownSharedBlock(
        theirs,
        `: "${link.specifier}" is no \`*.shared.lets\` file that can be found`,
        undefined,
      );
    const exported = exportedBlocks(file).map((block) => block.name.text);
    return unknownSharedBlock(theirs, ` among the exports of "${link.specifier}"`, nearestNames(theirs, exported)[0]);
  }

  private declareNames({ code, link }: Statement, place: Place, constants: Set<string>): PlainName[] {
    const names: PlainName[] = [];
    const { declarations, node } = place.unit.factsOf(code);
    for (const { name, kind, start, end } of declarations) {
      const known = place.names.get(name);
      const clashes =
        kind !== "type" && known?.kind === "plain" && known.isValue && (kind === "const" || constants.has(name));
      const isNamespace =
        kind === "mergeable" && !/^\s*(export\s+)?(async\s+)?function/.test(place.unit.source.slice(code));
      if (clashes && !isNamespace) {
        this.reporter.at(place, { start: code.start + start, end: code.start + end }, definedTwice(name));
      }
      if (kind === "const") constants.add(name);
      if (known?.kind === "plain") known.isValue ||= kind !== "type";
      else {
        const isPrelude =
          link?.specifier === "lets-expect" && link.names.some((each) => each.theirs === name && each.ours === name);
        const declared: PlainName = { kind: "plain", name, place, isValue: kind !== "type", isPrelude, node };
        place.names.set(name, declared);
        names.push(declared);
      }
    }
    return names;
  }

  private reportSyntax(diagnostics: SpecFile["diagnostics"]): void {
    this.hasSyntaxErrors ||= diagnostics.length > 0;
    for (const each of diagnostics) this.reporter.add(each);
  }
}
