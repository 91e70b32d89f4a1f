import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { scratchFolder } from "../../e2e/support/project";
import { readTsconfig } from "./tsconfig-file";

// This rests on a private cache key of get-tsconfig. Without it, watch mode would miss an edit of a base file.
test("every file of an `extends` chain is known", () => {
  const folder = scratchFolder();
  const files = { "tsconfig.json": { extends: "./a.json" }, "a.json": { extends: "./b" }, "b.json": {} };
  for (const [name, config] of Object.entries(files)) writeFileSync(join(folder, name), JSON.stringify(config));
  const read = readTsconfig(join(folder, "tsconfig.json")).files.map((file) => resolve(file));
  expect(read).toEqual(Object.keys(files).map((name) => join(folder, name)));
});
