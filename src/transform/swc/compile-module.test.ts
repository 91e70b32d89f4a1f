import { compileModule } from "./compile-module";

/** Compiles the modules to CommonJS, and loads the first. */
function load(modules: Record<string, string>, tsconfig = {}) {
  const loaded = new Map();
  const require = (name: string) => {
    if (loaded.has(name)) return loaded.get(name);
    const target = { path: name, format: "commonjs", canImport: false, isCovered: false, tsconfig };
    loaded.set(name, {});
    new Function("exports", "require", compileModule(modules[name], target).code)(loaded.get(name), require);
    return loaded.get(name);
  };
  return require(Object.keys(modules)[0]);
}

test.each([
  "export default 1",
  "export default 1 // comment",
  "export default 1\n/* comment\n});\n*/",
  "/** Doc.\n */\nexport default 1",
  "// comment\nexport default 1",
  "/* one\n two */ const a = 1; export { /* comment */ a as default }",
  "export const a = 1;\n/** Doc. */\nexport default a // comment",
])("the export of %j can be assigned", (text) => {
  const exports = load({ "a.ts": text });
  expect(exports.default).toBe(1);
  exports.default = 2;
  expect({ ...exports }.default).toBe(2);
});

test.each([
  "export let n = 0; globalThis.bump = () => n++",
  "export let a, n = 0; globalThis.bump = () => n++",
  "export var { n } = { n: 0 }; globalThis.bump = () => { const a = 1; n += a }",
  "export function n() {}; globalThis.bump = () => { n = 1 }",
])("the export of %j stays live", (text) => {
  const exports = load({ "a.js": text });
  globalThis.bump();
  expect(exports.n).toBe(1);
});

test.each(["name", "all", "target", "from", "to", "k", "key", "obj", "value", "error"])(
  "a module can use the name %s, as SWC's helpers do",
  (name) => {
    for (const use of [`const use = () => ${name}`, `const ${name} = 0`]) {
      const modules = {
        "a.ts": `import * as b from "b.ts"; ${use}; export let a = b.b, other = 0; export * from "b.ts";`,
        "b.ts": "export const b = 1",
      };
      const exports = load(modules, { module: "commonjs" });
      expect({ ...exports }).toEqual({ a: 1, other: 0, b: 1 });
      Object.assign(exports, { a: 2, b: 3 });
      expect([exports.a, exports.b]).toEqual([2, 3]);
    }
  },
);

test("code that defines exports itself is left as it is", () => {
  const text = `
    Object.defineProperty(exports, "__esModule", { value: true });
    Object.defineProperty(exports, "a", { enumerable: true, value: 1 });
    Object.defineProperty(exports, "b", { enumerable: true, get: function () { return 2 } });`;
  expect({ ...load({ "a.js": text }) }).toEqual({ a: 1, b: 2 });
});

test.each(["", "export const other = 1;"])("decorated classes can import each other (%s)", (other) => {
  const entity = (own: string, peer: string) =>
    `import { ${peer} } from "${peer}.ts"; export class ${own} { @(() => {}) peer: ${peer}; static peer = () => ${peer} }; ${other}`;
  const { A } = load(
    { "A.ts": entity("A", "B"), "B.ts": entity("B", "A") },
    { experimentalDecorators: true, emitDecoratorMetadata: true },
  );
  expect(A.peer().peer()).toBe(A);
});

test.each([
  ["/** @jsx h */", "react-jsx", "classic"],
  ["/**\n * @jsxImportSource tiny\n */", "react", "automatic"],
])("the pragma %j wins over jsx: %s", (pragma, jsx, expected) => {
  const modules = {
    "a.tsx": `${pragma}\nconst h = () => "classic"; export const element = <p />;`,
    "tiny/jsx-runtime": `export const jsx = () => "automatic";`,
  };
  expect(load(modules, { jsx }).element).toBe(expected);
});
