import type { Place } from "../../analyze/model/outline";
import { literal } from "../code-writer";
import type { Names } from "../names";

/** Writes the places that a failure report points at, as the last argument of a call. */
export class Places {
  /** Without `areKept` it writes none, and failures point into the generated file. */
  constructor(
    private readonly names: Names,
    private readonly areKept: boolean,
  ) {}

  /** An expression: the place, and then each place where its shared block is used. */
  expression(place: Place, offset: number): string | undefined {
    if (!this.areKept) return undefined;
    const chain = [this.one(place, offset)];
    for (let { use } = place; use?.item; use = use.place.use) chain.push(this.one(use.place, use.item.start));
    return chain.length === 1 ? chain[0] : `[${chain.join(", ")}]`;
  }

  argument(place: Place, offset: number): string {
    const expression = this.expression(place, offset);
    return expression ? `, ${expression}` : "";
  }

  private one({ unit }: Place, offset: number): string {
    const { line, column } = unit.source.position(offset);
    return unit.isForeign ? literal(`${this.names.pathOf(unit)}:${line}:${column}`) : `"${line}:${column}"`;
  }
}
