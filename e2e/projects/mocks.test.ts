import { Project } from "../support/project";
import { expectPasses, json } from "./outcome";

const modules = {
  "rate.ts": "export const rate = (): number => 1;",
  "price.ts": `import { rate } from "./rate"; export const price = (): number => rate() * 10;`,
};

/** The same check as a spec and as an ordinary test. */
const both = (name: string, head: string, value: string, expected: string) => ({
  [`${name}.lets`]: `${head}\nexpect(${value}) as "${name}" to equal(${expected})`,
  [`${name}.test.ts`]: `${head}\ntest("${name}", () => expect(${value}).toEqual(${expected}));`,
});

test("jest.mock is hoisted, however jest is reached", async () => {
  const mocked = (name: string, lines: string) =>
    both(name, `import { price } from "./price";\n${lines}`, "price()", "20");
  const above = (name: string, lines: string) =>
    both(name, `${lines}\nimport { price } from "./price";`, "price()", "20");
  const factory = `("./rate", () => ({ rate: () => 2 }))`;
  const project = new Project({
    ...modules,
    ...mocked("global", `jest.mock${factory};`),
    ...mocked("imported", `import { jest } from "@jest/globals";\n/** größe\n 😀 */\njest.mock${factory};`),
    ...mocked(
      "renamed",
      `import { jest as j } from "@jest/globals";\nj.mock("./rate", () => ({ rate: j.fn(() => 2) }));`,
    ),
    ...mocked("namespace", `import * as all from "@jest/globals";\nall.jest.unmock("./price").mock${factory};`),
    ...mocked(
      "constant",
      `const ONE = 1;\nconst RATES = { rate: ONE + 1 };\njest.mock("./rate", () => { const { rate } = RATES; return { rate: () => rate } });`,
    ),
    ...mocked("path", `const PATH = "./rate";\njest.mock(PATH, () => ({ rate: () => 2 }));`),
    ...mocked("late", `const mockRate = jest.fn(() => 2);\njest.mock("./rate", () => ({ rate: () => mockRate() }));`),
    ...above("above", `const mockRate = jest.fn(() => 2);\njest.mock("./rate", () => ({ rate: mockRate }));`),
    ...above(
      "between",
      `import { EventEmitter } from "node:events"; import { jest } from "@jest/globals";
      class Rates extends EventEmitter { rate = jest.fn() } /* two
      lines */ const rates = new Rates();
      rates.rate.mockImplementation(() => (typeof price === "function" ? 2 : 0));
      function make() { return { rate: rates.rate } }
      jest.mock("./rate", () => make());`,
    ),
    ...above(
      "used-early",
      `const mockRate = jest.fn(() => 2); const name = basename("a/b");
      jest.mock("./rate", () => ({ rate: mockRate }));
      import { basename } from "node:path";`,
    ),
    ...both(
      "helpers",
      `const mockRate = jest.fn(() => 2); jest.mock("./rate", () => ({ rate: mockRate }));
      import { price } from "./price";
      class Decorated { @(() => {}) accessor n = price() }`,
      "new Decorated().n",
      "20",
    ),
    ...both(
      "text",
      "import { jest } from '@jest/globals';\njest.unmock('./rate');\nconst text = `\njest.mock('x');\n`;",
      "text.length",
      "17",
    ),
    "block.test.ts": `
      import { jest } from "@jest/globals";
      test("within a block", () => {
        const { price } = require("./price");
        jest.mock${factory};
        expect(price()).toBe(20);
      });`,
    "lines.test.ts": `import { jest } from "@jest/globals";
      import { rate } from "./rate";
      jest.mock("./rate", () => ({
        rate: () => new Error().stack,
      }));
      test("lines stay right", () => {
        expect([rate(), new Error().stack].map((stack) => /lines.test.ts:(\\d+:\\d+)/.exec(stack)[1])).toEqual(["4:21", "7:25"]);
      });`,
  });
  expectPasses(await project.jest(), 26);
});

test("a module's exports can be spied on and replaced", async () => {
  const project = new Project({
    ...modules,
    "many.ts": `
      /** Doc. */
      export function hour() { return 9 }
      export const LIMIT = 1;
      export let count = 0;
      export const bump = () => ++count;
      export default function greet() { return "hi" }`,
    "star.ts": `export * from "./many"; export * from "./rate"; export { price as cost } from "./price";`,
    "spies.lets": `
      import * as many from "./many";
      import * as rates from "./rate";
      import * as star from "./star";
      import greet, { hour, LIMIT, count, bump } from "./many";
      import { price } from "./price";

      after { jest.restoreAllMocks() }
      expect(jest.spyOn(rates, "rate").mockReturnValue(2)) to change(price()) { from(10), to(20) }
      expect(jest.spyOn(many, "hour").mockReturnValue(1)) to change([hour(), star.hour()]) { from([9, 9]), to([1, 1]) }
      expect(jest.spyOn(many, "default").mockReturnValue("yo")) to change(greet()) { from("hi"), to("yo") }
      expect(jest.spyOn(star, "hour").mockReturnValue(2)) to change([star.hour(), star.rate()]) { from([9, 1]), to([2, 1]) }
      expect(jest.spyOn(star, "cost").mockReturnValue(2)) to change(star.cost()) { from(10), to(2) }
      expect(jest.replaceProperty(many, "LIMIT", 5)) to change(LIMIT) { from(1), to(5) }
      expect(bump()) to change([count, star.count]) { from([0, 0]), to([1, 1]) }
      expect({ (star as any).bump = 7; (many as any).count = 8; [star.bump, count, star.LIMIT] }) to equal([7, 8, 1])`,
    "cycle-a.ts": `import { early } from "./cycle-b"; export function a() { return "a" }; export const seen = early;`,
    "cycle-b.ts": `import { a } from "./cycle-a"; export const early = a();`,
    ...both("cycle", `import { seen } from "./cycle-a";`, "seen", `"a"`),
    "types.ts": "export interface Options {}\nexport type Id = string;",
    "one-type.ts": `export { Options } from "./types";`,
    "barrel.ts": `import { Id } from "./types"; export { Id }; export * from "./one-type"; export { rate } from "./rate";
      export * from "./ring"; export * from "./price";`,
    "ring.ts": `export { price as late } from "./barrel";`,
    ...both(
      "types",
      `import * as all from "./barrel";`,
      "[Object.keys(all).sort(), all.late()]",
      `[["late", "price", "rate"], 10]`,
    ),
    "__mocks__/left-pad.ts": `export default "from __mocks__";`,
    "__mocks__/rate.ts": "export const rate = () => 3;",
    ...both(
      "manual",
      `import pad from "left-pad"; import { price } from "./price"; jest.mock("./rate");`,
      "[pad, price()]",
      `["from __mocks__", 30]`,
    ),
  });
  expectPasses(await project.jest(), 14);
});

test("automock, resetModules, restoreMocks and injectGlobals: false hold for specs", async () => {
  const project = new Project({
    ...modules,
    "jest.config.json": json({
      preset: "lets-expect",
      automock: true,
      resetModules: true,
      restoreMocks: true,
      injectGlobals: false,
    }),
    "state.ts": "export const list: number[] = [];",
    "two.shared.lets": "export shared two { to equal(2) }",
    "settings.lets": `
      import { jest } from "@jest/globals";
      import { Ok } from "lets-expect";
      import { sleep } from "lets-expect/tokio";
      import { price } from "./price";
      import { rate } from "./rate";
      import { two } from "./two.shared";
      jest.unmock("./price").unmock("./state");

      expect(jest.isMockFunction(rate)) to be_true
      expect({ jest.mocked(rate).mockReturnValue(0.2); price() }) to behave_like two
      expect(Ok(1)) to be_ok_and equal(1)
      when paused { #fake_timers expect(await sleep(50)) to change(Date.now()) by(50) }
      when(_ of [1, 2]) {
        expect(require("./state").list.push(1)) to equal(1)
        expect(jest.spyOn(Math, "random")) to change(jest.isMockFunction(Math.random)) from(false)
      }
      expect({ a: 1 }) as must_fail to equal({ a: 2 })`,
    "required.test.js": `
      const { jest, test, expect } = require("@jest/globals");
      const { rate } = require("./rate");
      jest.unmock("./rate");
      test("jest from require", () => expect(rate()).toBe(1));`,
  });
  const run = await project.jest();
  const [failure] = run.tests.filter((test) => test.fullName.includes("must_fail"));
  expect(failure?.failureMessages.join()).toMatch(/- +"a": 2,\n *\+ +"a": 1,/);
  expectPasses({ ...run, exitCode: 0, tests: run.tests.filter((test) => test !== failure) }, 9);
});
