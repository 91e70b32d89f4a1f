import { diagnostic, Refusal } from "../diagnostics/diagnostic";
import { specTooLarge } from "../diagnostics/limit-problems";
import { MAX_SPEC_BYTES } from "../limits";
import type { Source } from "../source";
import { Cursor } from "./cursor";
import { parseItems } from "./items";
import { withSlipExplained } from "./slips";
import type { SpecFile } from "./syntax";

/** Never throws. With `recovers` it reads on after an error, and otherwise the first one ends it. */
export function parse(source: Source, { recovers = false } = {}): SpecFile {
  const refused = { source, items: [], comments: [], code: [], snapshotArguments: [] };
  if (Buffer.byteLength(source.text) > MAX_SPEC_BYTES) {
    return { ...refused, diagnostics: [diagnostic(source, { start: 0, end: 0 }, specTooLarge())] };
  }
  const c = new Cursor(source, recovers);
  try {
    let items = parseItems(c);
    while (!c.is("end")) {
      c.report(c.unexpected("an item or a statement"));
      c.next();
      items = items.concat(parseItems(c));
    }
    const { comments, code } = c;
    const diagnostics = c.diagnostics.map(withSlipExplained);
    return { source, items, comments, code, snapshotArguments: [...c.snapshotArguments.values()], diagnostics };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...refused, diagnostics: [withSlipExplained(error.diagnostic)] };
  }
}
