// One small spec for each construct. They also run as tests, so each output in the snapshots is known to work.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readSource } from "../../src/project/read-source";

const FOLDER = join(__dirname, "fixtures");

export const FIXTURES = readdirSync(FOLDER).filter((name) => /\.letsx?$/.test(name));

export const readFixture = (name: string) => readSource(join(FOLDER, name));

/** Generated text is stored as it is, without quotes or escapes, and without the checkout's path. */
export function printTextAsIs() {
  const folders = [JSON.stringify(FOLDER).slice(1, -1), FOLDER.replaceAll("\\", "/")];
  expect.addSnapshotSerializer({
    test: (value) => typeof value === "string",
    serialize: (text: string) =>
      folders.reduce((shown, folder) => shown.replaceAll(folder, "."), text).replaceAll(".\\\\", "./"),
  });
}
