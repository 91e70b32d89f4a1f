import { join } from "node:path";
import { CHECKOUT, Project } from "../support/project";

const KNIP = join(CHECKOUT, "node_modules", "knip", "bin", "knip.js");

const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
const knipRuns = major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19);

(knipRuns ? test : test.skip)("what only specs use is used, and what nothing uses is still reported", async () => {
  const project = new Project({
    "package.json": '{ "devDependencies": { "jest": "*", "knip": "*", "lets-expect": "*", "zod": "*" } }',
    "knip.config.js": 'module.exports = { ...require("lets-expect/knip") };',
    "src/index.ts": 'import { Size } from "./sizes";\nconsole.log(Size.Small);',
    "src/sizes.ts": "export enum Size { Small, Large, Unused }\nexport type Pair = [1, 2];\nexport const unused = 1;",
    "src/shop.ts": "export const total = () => 0;\nexport const unusedMember = 1;",
    "src/late.ts": "export const late = 1;",
    "src/actual.ts": "export const actual = 1;",
    "src/typed.ts": "export interface Typed { a: 1 }",
    "src/button.tsx": "export const Button = () => null;",
    "src/orphan.ts": "export {};",
    "src/a.lets": `
      import { z } from "zod";
      import * as shop from "./shop";
      import { type Pair, Size } from "./sizes";
      import { positive } from "./blocks.shared";
      import { gone } from "./gone";
      let pair: Pair = [1, 2];
      let typed: import("./typed").Typed = { a: 1 };
      let text = 'import("./only-text")';
      expect(shop.total() + Size.Large) to behave_like positive
      story "loads" {
        expect(await import("./late")) to equal(jest.requireActual("./actual"));
      }`,
    "src/b.letsx": Buffer.from('\ufeffimport { Button } from "./button";\nexpect(<Button />) to be_truthy', "utf16le"),
    "src/blocks.shared.lets":
      "export shared positive { to be_greater_than(0) }\n\nexport shared unused_block { to be_true }",
    "src/orphan.shared.lets": "export shared lonely { to be_true }",
  });
  const { stdout } = await project.node([KNIP, "--no-progress"], { KNIP_DISABLE_RAW_TRANSFER: "1", NO_COLOR: "1" });
  expect(stdout.replace(/ +/g, " ").replace(/ $/gm, "")).toMatchInlineSnapshot(`
   "Unused files (2)
   src/orphan.shared.lets
   src/orphan.ts
   Unresolved imports (1)
   ./gone src/a.lets:6:28
   Unused exports (3)
   unused_block src/blocks.shared.lets:3:22
   unusedMember shop src/shop.ts:2:14
   unused src/sizes.ts:3:14
   Unused exported enum members (1)
   Unused Size src/sizes.ts:1:34
   "
  `);
});
