import { Project } from "../support/project";
import { expectPasses, json } from "./outcome";

const tsconfig = (compilerOptions: object) => json({ compilerOptions });

test("every kind of file compiles with no configuration", async () => {
  const project = new Project({
    "a.ts": "export const enum Kind { A = 'ts' }; export default Kind.A as string;",
    "b.tsx": "export default (<b>tsx</b>).props.children as string;",
    "c.mts": "export default 'mts' satisfies string;",
    "d.cts": "import path = require('node:path'); export = path.basename('/cts');",
    "e.js": "export default (<b>js</b>).props.children;",
    "f.jsx": "export default (<>jsx</>).props.children;",
    "g.mjs": "export default import.meta.url.slice(-3);",
    "h.cjs": "undeclared = 010; with ({ name: 'cjs' }) module.exports = this === exports && name; return;",
    "lazy.cjs": "sloppy = 1; module.exports = () => import('./a');",
    "all.ts": `
      import a from "./a.js"; import b from "./b.js"; import c from "./c.mjs"; import d from "./d.cjs";
      import e from "./e"; import f from "./f.jsx"; import g from "./g.mjs"; import h from "./h.cjs";
      export const kinds = [a, b, c, d, e, f, g, h].join(" ");`,
    "kinds.lets": `import { kinds } from "./all"; expect(kinds) to equal("ts tsx mts cts js jsx mjs cjs")`,
    "env.lets": `expect(import.meta.env.NODE_ENV) to equal("test")`,
    "cart/index.ts": "export const size = 1;",
    "cart.lets": `import { size } from "./cart"; expect(size) to equal(1)`,
    "syntax.test.ts": `
      test("import()", async () => expect((await require("./lazy.cjs")()).default).toBe("ts"));
      test("native async and private fields", () => {
        class A { #a = 1; async m() { return this.#a } }
        expect(String(A)).toMatch(/#a = 1[^]*async m/);
      });
      test("standard decorators", () => {
        const double = (_: unknown, context: ClassAccessorDecoratorContext) => ({ init: (n: number) => n * 2 });
        class A { @double accessor n = 2 }
        expect(new A().n).toBe(4);
      });
      test("standard decorators on private members", () => {
        let read: any;
        const double = (_: unknown, { access }: any) => ((read = access.get), { init: (n: number) => n * 2 });
        class A { @double accessor #n = 2; next() { return ++this.#n } }
        expect([new A().next(), read(new A())]).toEqual([5, 4]);
      });
      test("import.meta", () => {
        const { env, url } = import.meta;
        process.env.VITE_API = "/api";
        expect([import.meta.env.VITE_API, env === process.env, url, import.meta.hot, "import.meta".length]).toEqual(["/api", true, import.meta.url, undefined, 11]);
        expect(String(() => "import.meta.env")).toContain(["import", "meta"].join("."));
      });
      test("using", () => {
        const log: string[] = [];
        const dispose = Symbol.dispose;
        { using _ = { [dispose]: () => log.push("disposed") }; log.push("used") }
        expect(log).toEqual(["used", "disposed"]);
      });`,
    "__tests__/found.jsx": `test("Jest's default patterns", () => expect((<i />).type).toBe("i"));`,
  });
  expectPasses(await project.jest(), 10);
});

test("the nearest tsconfig and .swcrc decide how a file compiles", async () => {
  const ownsField = `class A { x?: number }; const defines = "x" in new A();`;
  const project = new Project({
    "node_modules/@acme/tsconfig/tsconfig.json": tsconfig({ jsx: "react-jsx", jsxImportSource: "tiny" }),
    "node_modules/tiny/jsx-runtime.js": "exports.jsx = (tag) => `tiny ${tag}`;",
    "config/base.json": `{ "compilerOptions": { "paths": { "@app/*": ["../missing/*", "../src/*"], "react": ["./r.d.ts"] } } }`,
    "config/r.d.ts": "declare const version: string;",
    "tsconfig.json": `\uFEFF{ /* comment */ "extends": ["@acme/tsconfig/tsconfig.json", "./config/base"], }`,
    "src/rate.ts": "export const rate = 1;",
    "src/tax.ts": "export const tax = 1;",
    "paths.letsx": `
      import { rate } from "@app/rate.js";
      import { version } from "react";
      jest.mock("@app/rate", () => ({ rate: 2 }));
      expect([rate, require("@app/tax").tax, <p />, typeof version]) to equal([2, 1, "tiny p", "string"])`,

    "base-url/tsconfig.json": tsconfig({ baseUrl: "src", jsx: "react", jsxFactory: "h", target: "es2020" }),
    "base-url/src/lib/h.ts": "export const h = (tag: string) => `h ${tag}`;",
    "base-url/src/path.ts": "throw new Error('Node has a module of this name');",
    "base-url/src/zod.json": "{}",
    "base-url/src/data.json": "1",
    "base-url/spec.letsx": `
      import { h } from "lib/h";
      import { basename } from "path";
      ${ownsField}
      expect([<p />, basename("a/b"), defines]) to equal(["h p", "b", false])
      expect([typeof require("zod").string, require("data")]) to equal(["function", 1])`,

    "fields/tsconfig.json": tsconfig({ target: "es2020", useDefineForClassFields: true }),
    "fields/spec.lets": `${ownsField} expect(defines) to be_true`,

    "nest/tsconfig.json": tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true, module: "commonjs" }),
    "nest/service.ts": `
      export const seen: unknown[] = [];
      (Reflect as any).metadata = (key: string, value: unknown) => () => void seen.push([key, value]);
      const inject = (_: object, __: unknown, index: number) => void seen.push(index);
      export class Service { constructor(@inject readonly when: Date) {} }`,
    "nest/spec.lets": `
      import * as request from "supertest";
      import assert from "node:assert";
      import { seen } from "./service";
      expect(seen) to { contain(0), contain_equal(["design:paramtypes", [Date]]) }
      expect([typeof request, typeof assert]) to equal(["function", "function"])`,

    "vite/tsconfig.json": json({ files: [], references: [{ path: "./node.json" }, { path: "./app.json" }] }),
    "vite/node.json": json({ include: ["vite.config.ts"] }),
    "vite/app.json": json({ include: ["src"], compilerOptions: { paths: { "@/*": ["./src/*"] } } }),
    "vite/src/name.ts": "export const name = 'vite';",
    "vite/src/spec.lets": `import { name } from "@/name"; expect(name) to equal("vite")`,

    "nx/tsconfig.json": json({ include: [], references: [{ path: "./lib.json" }, { path: "./tests.json" }] }),
    "nx/lib.json": json({ include: ["src"], exclude: ["**/*.spec.ts"], compilerOptions: { target: "es2020" } }),
    "nx/tests.json": json({ include: ["**/*.spec.ts"], compilerOptions: { paths: { "@made/*": ["./made/*"] } } }),
    "nx/made/user.ts": "export const user = 'ada';",
    "nx/src/lib.ts": `${ownsField} export const inLib = defines;`,
    ...Object.fromEntries(
      [
        ["nx/src/a.lets", `expect([user, inLib, defines]) to equal(["ada", false, true])`],
        ["nx/src/a.spec.ts", `test("nx", () => expect([user, inLib, defines]).toEqual(["ada", false, true]));`],
      ].map(([name, check]) => [
        name,
        `import { user } from "@made/user"; import { inLib } from "./lib"; ${ownsField} ${check}`,
      ]),
    ),

    "imports/package.json": json({
      imports: { "#lib/*": "./src/*.js", "#built/*": { import: "./none/*", default: "./dist/*" }, "#zod": "zod" },
    }),
    "imports/tsconfig.json": tsconfig({ outDir: "dist", rootDir: "src" }),
    "imports/src/sum.ts": "export const sum = 'source';",
    "imports/dist/sum.js": "exports.sum = 'stale';",
    "imports/src/two.shared.lets": "export shared two { to equal(2) }",
    "imports/spec.lets": `
      import { sum } from "#lib/sum";
      import { two } from "#built/two.shared";
      expect([sum, require("#built/sum.js").sum, typeof require("#zod").string]) to equal(["source", "source", "function"])
      expect(2) to behave_like two`,

    "strict/tsconfig.json": tsconfig({ strict: true, allowJs: true }),
    "strict/a.test.js": `test("strict", () => expect((function () { return this })()).toBe(undefined));`,
    "sloppy/tsconfig.json": tsconfig({ strict: true }),
    "sloppy/a.test.js": `test("tsc does not read it", () => expect((function () { return this })()).toBe(globalThis));`,

    "js/jsconfig.json": tsconfig({ paths: { "~/*": ["*"] } }),
    "js/name.js": "export const name = 'js';",
    "js/spec.lets": `import { name } from "~/name"; expect(name) to equal("js")`,

    "swc/.swcrc": json({
      exclude: [".*\\.test\\.ts$"],
      minify: true,
      module: { type: "es6" },
      jsc: {
        target: "es5",
        externalHelpers: true,
        paths: { "#swc/*": ["./*"] },
        parser: { syntax: "typescript", decorators: true },
        transform: { react: { runtime: "classic", pragma: "String" } },
      },
    }),
    "swc/old.ts": "export const old = async () => 1;",
    "swc/old.test.ts": `test("es5", async () => expect(String(require("./old").old)).not.toContain("=>"));`,
    "swc/spec.letsx": `
      import { old } from "#swc/old";
      class A { #a = 1; async m() {} }
      expect([await old(), <p />]) to { equal([1, "p"]), make(String(A)) match(/#a = 1[^]*async m/) }`,
  });
  expectPasses(await project.jest(), 16);
});

test("set-up files and an environment of their own can be TypeScript", async () => {
  const project = new Project({
    "jest.config.json": json({
      preset: "lets-expect",
      globalSetup: "./global.ts",
      globalTeardown: "./teardown.ts",
      setupFilesAfterEnv: ["./each.ts"],
      testEnvironment: "./environment.ts",
    }),
    "tsconfig.json": tsconfig({ paths: { "@/*": ["./src/*"] } }),
    ".swcrc": json({ jsc: { paths: { "~/*": ["./src/*"] } } }),
    "src/name.ts": `export const name: string = "global";`,
    "src/index.ts": `export { name } from "./name.js";`,
    "global.ts": `import { name } from "@/index"; export default (): void => void (process.env.GLOBAL = name);`,
    "teardown.ts": `export default async () => console.log("torn down:", (await import("~/name.js")).name);`,
    "each.ts": `beforeEach((): void => void (process.env.EACH = "each"));`,
    "environment.ts": `
      import Base from "lets-expect/environment";
      export default class extends Base { async setup(): Promise<void> { await super.setup(); this.global.own = "own" } }`,
    "a.lets": `#fake_timers\nexpect([process.env.GLOBAL, process.env.EACH, own]) to equal(["global", "each", "own"])`,
    "pragma.letsx": `/** @jsx h */\nconst h = (tag: string) => tag;\nexpect(<p />) to equal("p")`,
  });
  const run = await project.jest();
  expectPasses(run, 2);
  expect(run.output).toContain("torn down: global");
});

test("a broken file gets an error that names it, and the other files still run", async () => {
  const plain = `test("plain", () => expect(1).toBe(1));`;
  const project = new Project({
    "json/tsconfig.json": `{\n  "compilerOptions": {\n    "strict": true\n    "jsx": "react"\n  }\n}`,
    "json/a.test.ts": plain,
    "parent/tsconfig.json": json({ extends: "./base.json" }),
    "parent/base.json": "{ oops",
    "parent/a.lets": "expect(1) to equal(1)",
    "missing/tsconfig.json": json({ extends: "./nowhere.json" }),
    "missing/a.test.ts": plain,
    "swc-json/.swcrc": "{ 'jsc' }",
    "swc-json/a.test.ts": plain,
    "swc-option/.swcrc": json({ jsc: { transform: { legacyDecorators: true } } }),
    "swc-option/a.test.ts": plain,
    "swc-spec/.swcrc": json({ jsc: { transform: { legacyDecorators: true } } }),
    "swc-spec/a.lets": "expect(1) to equal(1)",
    "syntax/code.ts": `const größe = "😀";\nconst a = größe +;\n`,
    "syntax/a.lets": `import "./code"; expect(1) to equal(1)`,
    "fine.test.ts": plain,
  });
  const run = await project.jest();
  const refusals = Object.entries(run.refusals).map(([file, text]) => [file, text.replaceAll("\\", "/")]);
  expect(Object.fromEntries(refusals)).toEqual({
    "json/a.test.ts": expect.stringContaining("json/tsconfig.json:4:5: This is not valid JSON: comma expected."),
    "parent/a.lets": expect.stringContaining("parent/base.json:1:3: This is not valid JSON"),
    "missing/a.test.ts": expect.stringContaining("missing/tsconfig.json: File './nowhere.json' not found."),
    "swc-json/a.test.ts": expect.stringContaining("swc-json/.swcrc:1:3: This is not valid JSON"),
    "swc-option/a.test.ts": expect.stringMatching(/swc-option\/\.swcrc: .*unknown field `legacyDecorators`/),
    "swc-spec/a.lets": expect.stringMatching(/swc-spec\/\.swcrc: .*unknown field `legacyDecorators`/),
    "syntax/a.lets": expect.stringMatching(/syntax\/code\.ts:2:18: Expression expected[^]*> 2 \| const a = größe \+;/),
  });
  expect(run.output).not.toMatch(/backtrace|dist[\\/]|Jest encountered/);
  expect(run.tests.map((test) => test.status)).toEqual(["passed"]);
});
