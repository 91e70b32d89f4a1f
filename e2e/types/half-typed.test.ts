// TypeScript 7 refuses a whole file if one of its mappings is wrong, so they have to be right at every keystroke.
import { Source } from "../../src/compiler/source";
import { transformResult } from "../../src/tooling/types/span-map";
import { typedSpec } from "../../src/tooling/types/typed-spec";
import { FIXTURES, readFixture } from "../compiler/fixtures";

function wrongMappings(source: Source) {
  const { text, mappings } = transformResult(
    typedSpec(source, { types: [], sharedSuffix: "", forEditor: true, borrowsNames: true }),
  );
  return mappings.filter(([at, length, start, ownLength, kind], index) => {
    const [previousAt, previousLength] = mappings[index - 1] ?? [0, 0];
    const isInPlace = at >= previousAt + previousLength && ownLength >= 0 && start + ownLength <= source.text.length;
    return !isInPlace || (kind === 0 && text.substr(at, length) !== source.text.substr(start, ownLength));
  });
}

test.each(FIXTURES)("%s maps rightly, wherever it is cut off or a line is half typed", (name) => {
  const { path, text } = readFixture(name);
  for (let cut = 0; cut <= text.length; cut += 3) {
    const typed = text.slice(0, cut) + (cut % 2 ? "" : text.slice(cut).replace(/.*/, ""));
    expect([typed, wrongMappings(new Source(path, typed))]).toEqual([typed, []]);
  }
});
