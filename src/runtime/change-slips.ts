// Under `strict`: the readings that never change because of how they are written. `cart.totl` is always undefined,
// and the method `cart.total` is always the same function.
import type { KeptReading, Readings } from "../matchers/changes";
import { Misuse } from "../matchers/outcome";
import { explainAbsence } from "../matchers/path";
import { show } from "../matchers/print";
import { isUncalled, neverCalled } from "../matchers/uncalled";
import type { Work } from "../matchers/work";
import { type Context, read, type Thunk } from "./read";

type Member = [owner: unknown, key: PropertyKey];

export class ReadingSlips {
  /** By their position in the reading, the members that each reading so far has found absent. */
  private absent: (Member | undefined)[] | undefined;

  constructor(
    private readonly code: Thunk,
    private readonly context: Context,
  ) {}

  /** Follows each reading. An owner is evaluated a second time only where its member may be absent. */
  *notice(reading: KeptReading): Work<void> {
    const { members } = this.code;
    const earlier = this.absent;
    this.absent = [];
    if (!members || reading.threw || (reading.value !== undefined && !members.areInner)) return;
    const listed = yield* read(members.list, this.context);
    if (listed.threw) return;
    this.absent = (listed.value as Member[]).map(([owner, key], index) => {
      const isAbsent = owner !== null && owner !== undefined && !(key in Object(owner));
      return isAbsent && (!earlier || earlier[index]) ? [owner, key] : undefined;
    });
  }

  refuse({ before, after }: Readings): void {
    const member = this.absent?.find(Boolean);
    if (member) {
      const [owner, key] = member;
      const advice = `If it is meant to stay absent, write \`make(owner) not_have_property(${show(key)})\`.`;
      throw new Misuse(`${explainAbsence({ owner, key, isLast: true })}\nIt was absent at both readings. ${advice}`);
    }
    const { naming } = this.code;
    if (!naming || before.threw || after.threw || !isUncalled(before.original)) return;
    if (naming === "bound" || before.original === after.original) throw neverCalled(before.original, true);
  }
}
