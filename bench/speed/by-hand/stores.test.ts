import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FileStore, MemoryStore, type Store } from "./stores";

function behavesLikeAStore(makeStore: () => Store) {
  test("has nothing for a stranger", async () => {
    expect(await makeStore().load("nobody")).toBeUndefined();
  });

  test("loads what it saved", async () => {
    const store = makeStore();
    const lines = [{ sku: "tea", quantity: 1 }];
    expect(await store.load("ada")).toBeUndefined();
    await store.save("ada", lines);
    expect(await store.load("ada")).toEqual(lines);
  });
}

describe("in memory", () => behavesLikeAStore(() => new MemoryStore()));

describe("in files", () => {
  let folder: string;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), "shop-"));
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  behavesLikeAStore(() => new FileStore(folder));

  test("escapes the name", async () => {
    expect(readdirSync(folder)).toEqual([]);
    await new FileStore(folder).save("../ada", []);
    expect(readdirSync(folder)).toEqual(["..%2Fada.json"]);
  });
});
