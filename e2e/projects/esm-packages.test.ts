import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Project } from "../support/project";
import { expectPasses, json } from "./outcome";

const installed = (name: string, manifest: object, files: Record<string, string>) =>
  Object.fromEntries(
    Object.entries({ "package.json": json(manifest), ...files }).map(([file, text]) => [
      `node_modules/${name}/${file}`,
      text,
    ]),
  );

const packages = {
  ...installed(
    "only-esm",
    { type: "module", exports: { import: "./index.js" }, imports: { "#own": "./own.js" } },
    {
      "index.js": `// It has no exports.name.
        import inner from "inner"; import plain from "plain"; import { folder } from "#own";
        export const names = [inner, plain, folder];
        export const stack = () => new Error().stack;`,
      "own.js": `
        import { createRequire } from "node:module";
        import { fileURLToPath } from "node:url";
        const require = createRequire(import.meta.url);
        const __dirname = fileURLToPath(new URL(".", import.meta.url));
        const module = require("node:path");
        export const folder = module.basename(__dirname);`,
    },
  ),
  ...installed("only-esm/node_modules/inner", { main: "index.mjs" }, { "index.mjs": `export default "inner";` }),
  ...installed("unmarked", {}, { "index.js": `const a="unmarked";export{a as default};` }),
  ...installed("plain", {}, { "index.js": "module.exports = `\nexport default plain`.slice(-5);" }),
};

const IMPORTS = `import { names, stack } from "only-esm"; import unmarked from "unmarked";`;
const VALUE = String.raw`[...names, unmarked, /index\.js:(\d+)/.exec(stack())![1]]`;
const EXPECTED = `["inner", "plain", "only-esm", "unmarked", "4"]`;
const tests = {
  "a.lets": `${IMPORTS} expect(${VALUE}) to equal(${EXPECTED})`,
  "a.test.ts": `${IMPORTS} test("loads", () => expect(${VALUE}).toEqual(${EXPECTED}));`,
};

test("under the preset, ES modules in node_modules are compiled and CommonJS files are not", async () => {
  const project = new Project({
    ...packages,
    ...tests,
    "node_modules/plain/index.js": `module.exports = require("./untouched");`,
    "node_modules/plain/untouched.js": packages["node_modules/plain/index.js"]!,
  });
  const cache = join(project.root, "..", "cache");
  expectPasses(await project.jest(), 2);
  const compiled = readdirSync(cache, { recursive: true }).join();
  expect(compiled).toMatch(/\bown_\w{32}/);
  expect(compiled).not.toMatch(/\buntouched_\w{32}/);
});

test("under withLetsExpect, their transformer still gets the packages that they gave it", async () => {
  const config = {
    transform: { "\\.ts$": "@swc/jest", "\\.m?js$": "<rootDir>/theirs.js" },
    transformIgnorePatterns: ["<rootDir>/node_modules/(?!chosen/)", "^(?!<rootDir>)"],
  };
  const project = new Project({
    ...packages,
    ...tests,
    ...installed("chosen", { type: "module" }, { "index.js": `export default "as written";` }),
    "theirs.js": `exports.process = () => ({ code: "module.exports = 'theirs'" });`,
    "chosen.lets": `expect(require("chosen")) to equal("theirs")`,
    "jest.config.js": `module.exports = require("lets-expect/config").withLetsExpect(${json(config)});`,
  });
  expectPasses(await project.jest(), 3);
});
