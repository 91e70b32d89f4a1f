// V8's compiled code is kept between runs, and V8 is shown only what this build of Node made from the same text.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CodeStore } from "../../src/code-cache/code-store";
import { Project, scratchFolder } from "../support/project";
import { failuresOf, OFF, probed } from "./probed";

const filesIn = (folder: string) => readdirSync(folder).map((name) => join(folder, name));
const storesIn = (cache: string) => filesIn(cache).filter((path) => path.includes("lets-expect-code-"));

// V8 itself checks no more than the length of the text.
const large = (digit: number) => `${"// This makes it worth storing.\n".repeat(200)}exports.digit = () => ${digit};
exports.fail = () => new Error().stack;
`;

const TEST = `const { digit, fail } = require("large");
test("uses it", () => {
  require("node:vm").notes.digit = digit();
  expect(fail()).toContain("large.js:202:22");
});
`;

test("a later run takes a module's code from Jest's cache, unless anything differs", async () => {
  const project = new Project({ "node_modules/large.js": large(1), "a.test.js": TEST });
  const cacheDirectory = join(project.root, "..", "cache");
  const run = async (args: string[] = [], env = {}) => {
    const result = await probed(project, args, env);
    expect(failuresOf(result)).toEqual([]);
    return [result.notes.digit, result.fromStore["large.js"]];
  };
  expect(await run()).toEqual([1, undefined]);
  expect(storesIn(cacheDirectory).flatMap(filesIn)).toEqual([]);
  expect(await run()).toEqual([1, undefined]);
  expect(await run()).toEqual([1, "accepted"]);

  expect(await run([OFF])).toEqual([1, undefined]);
  expect(await run(["--no-cache"])).toEqual([1, undefined]);

  const [ours = ""] = storesIn(cacheDirectory);
  await run([], { PROBE_PROCESSOR: "another" });
  const [theirs = ""] = storesIn(cacheDirectory).filter((store) => store !== ours);
  for (const name of readdirSync(ours)) writeFileSync(join(theirs, name), readFileSync(join(ours, name)));
  expect(await run([], { PROBE_PROCESSOR: "another" })).toEqual([1, undefined]);

  project.write({ "node_modules/large.js": large(2) });
  expect(await run()).toEqual([2, undefined]);
}, 180_000);

describe("the store", () => {
  const DATA = Buffer.from("what V8 made");

  /** A store is used only if its folder was there before it was first opened. */
  function keptStore() {
    const [first, cacheDirectory] = [scratchFolder(), scratchFolder()];
    CodeStore.open({ cache: true, cacheDirectory: first });
    const folder = join(cacheDirectory, readdirSync(first)[0]!);
    mkdirSync(folder);
    const store = CodeStore.open({ cache: true, cacheDirectory })!;
    store.write("a.js", "code", DATA);
    return { store, folder };
  }

  test("ignores a file in which any byte is wrong, missing or added", () => {
    const { store, folder } = keptStore();
    const [path = "", ...drafts] = filesIn(folder);
    expect([store.read("a.js", "code"), drafts]).toEqual([DATA, []]);
    const whole = readFileSync(path);
    const flipped = (at: number) => whole.map((byte, index) => (index === at ? byte ^ 1 : byte));
    const damaged = [...whole.keys()].flatMap((at) => [flipped(at), whole.subarray(0, at)]);
    for (const bytes of [...damaged, Buffer.concat([whole, DATA])]) {
      writeFileSync(path, bytes);
      expect(store.read("a.js", "code")).toBeUndefined();
    }
  });

  test("does without a folder that it can't write in", () => {
    const { store, folder } = keptStore();
    rmSync(folder, { recursive: true });
    writeFileSync(folder, "a file in its place");
    store.write("a.js", "code", DATA);
    expect(store.read("a.js", "code")).toBeUndefined();
    expect(CodeStore.open({ cache: true, cacheDirectory: folder })).toBeUndefined();
  });
});
