// The names of the spec's shared blocks and their uses, as constants, so that an editor can follow and rename them.
import type { Place } from "../../analyze/model/outline";
import type { Shared, SharedUse, Word } from "../../parse/syntax";
import { literal } from "../code-writer";
import type { TypedWriter } from "./typed-writer";

export function declareBlock(w: TypedWriter, { name, parameters }: Shared): void {
  const { source } = w.plan.unit;
  const signature = parameters.map(({ pattern }) => source.slice(pattern)).join(", ");
  w.write("const ")
    .copy(source, name)
    .write(` = ${literal(`shared ${name.text}(${signature})`)};`);
}

export class BlockUses {
  private readonly uses = new Map<Shared, Set<Word>>();
  /** Each with the blocks that it may be the start of. */
  private readonly unknown = new Map<Word, string[]>();

  constructor(private readonly w: TypedWriter) {}

  note({ name }: SharedUse, place: Place): void {
    const { w } = this;
    if (place.unit.isForeign) return;
    const visible: Shared[] = [];
    for (let each: Place | undefined = place; each; each = each.parent) visible.push(...each.sharedBlocks.values());
    const shared = visible.find((each) => each.name.text === name.text);
    // That lets its import count as used.
    if (!shared && w.plan.topLevelNames.has(name.text)) w.line("void ").copy(place.unit.source, name).write(";");
    else if (shared) this.uses.set(shared, (this.uses.get(shared) ?? new Set<Word>()).add(name));
    else this.unknown.set(name, [...new Set(visible.map((each) => each.name.text))]);
  }

  write(): void {
    const { w } = this;
    const { unit } = w.plan;
    const mention = (name: Word): unknown => w.write(" void ").copy(unit.source, name).write(";");
    w.viewing(unit, { silenced: "all", role: "code" }, () => {
      for (const [shared, names] of this.uses) {
        w.line("{ ");
        if (!shared.exported) declareBlock(w, shared);
        names.forEach(mention);
        w.write(" }");
      }
      for (const [name, blocks] of this.unknown) {
        w.line(`{ ${blocks.map((block) => `const ${block} = "shared";`).join(" ")}`);
        mention(name);
        w.write(" }");
      }
    });
  }
}
