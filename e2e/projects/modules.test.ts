import { Project } from "../support/project";
import { ESM, expectPasses, json } from "./outcome";

const files = {
  "double.ts": "export const double = (n: number): number => n * 2;",
  "legacy.cts": `import { spawn } from "lets-expect/tokio"; export const spawnFromCommonJs = spawn; export const other = 1;`,
  "twice.shared.lets": `import { double } from "./double.js"; export shared twice(n) { to equal(double(n)) }`,
  "state.lets": `
    import { sleep, spawn } from "lets-expect/tokio";
    import { spawnFromCommonJs } from "./legacy.cjs";
    import { twice } from "./twice.shared";
    expect(spawnFromCommonJs === spawn) to be_true
    expect(4) to behave_like twice(2)
    when paused {
      #fake_timers
      expect(await spawnFromCommonJs(() => sleep(60_000))) to change(Date.now()) by(60_000)
    }
    expect(import.meta.url) to match(/^file:.*state\\.lets$/)`,
};

test("a package of type module runs as native ES modules", async () => {
  const project = new Project({
    ...files,
    "package.json": json({ type: "module" }),
    "data.json": json({ n: 3 }),
    "waits.ts": `import path = require("node:path"); export const name: string = await Promise.resolve(path.basename("/a"));`,
    "native.lets": `
      import { jest } from "@jest/globals";
      import data from "./data.json" with { type: "json" };
      import { name } from "./waits.js";
      jest.unstable_mockModule("./double.js", () => ({ double: () => 0 }));
      const { double } = await import("./double.js");
      expect([typeof require, name, data.n, double(1)]) to equal(["undefined", "a", 3, 0])`,
    "native.test.ts": `
      const { jest } = import.meta;
      jest.unmock("./double.js");
      const { double } = await import("./double.js");
      test("an ordinary test", () => expect([typeof module, double(2)]).toEqual(["undefined", 4]));`,
  });
  expectPasses(await project.jest([], ESM), 6);
  // Without the flag, and on the same cache, the same package is compiled to CommonJS.
  expectPasses(await project.jest(["state"]), 4);
});

test("a CommonJS package stays so under the flag, and can import an ES module", async () => {
  const project = new Project({
    ...files,
    "native.mts": "export const native: boolean = await Promise.resolve(typeof require === 'undefined');",
    "imports.lets": `expect([typeof require, (await import("./native.mjs")).native]) to equal(["function", true])`,
  });
  expectPasses(await project.jest([], ESM), 5);
});

test("the package that counts is the configuration's, wherever Jest is started", async () => {
  const project = new Project({
    "app/package.json": json({ type: "module" }),
    "app/jest.config.json": json({ preset: "lets-expect" }),
    "app/native.lets": `const one = await Promise.resolve(1); expect(one) to equal(1)`,
  });
  expectPasses(await project.jest(["-c", "app/jest.config.json"], ESM), 1);
});
