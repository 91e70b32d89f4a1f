// A later SWC may print its code in another form. No edit of ours may then be left out without a word.
import * as swc from "@swc/core";
import { compileModule } from "./compile-module";
import { swcVersion } from "./version";

jest.mock("@swc/core", () => ({ ...jest.requireActual("@swc/core"), transformSync: jest.fn() }));

function compileWith(reprint: (code: string) => string, text: string, tsconfig = {}): string {
  jest.mocked(swc.transformSync).mockImplementation((...args) => {
    const output = jest.requireActual("@swc/core").transformSync(...args);
    return { ...output, code: reprint(output.code) };
  });
  return compileModule(text, { path: "a.ts", format: "commonjs", canImport: false, isCovered: false, tsconfig }).code;
}

const indentedByTwo = (code: string) => code.replaceAll("    ", "  ");
const helpersRenamed = (code: string) => code.replace(/\b_(?=export|ts_|interop)/g, "__swc_");

test.each([
  ["export const a = 1", indentedByTwo, {}],
  ["export default () => 1", indentedByTwo, {}],
  ["const a = 1; export { a }", indentedByTwo, {}],
  ["export const a = 1, b = 2", helpersRenamed, {}],
  ["export { a, b } from 'a'", helpersRenamed, {}],
  ["export * from 'a'", helpersRenamed, {}],
  ["import * as a from 'a'; a()", helpersRenamed, { module: "commonjs" }],
  ["class A { @d a: B }", helpersRenamed, { experimentalDecorators: true, emitDecoratorMetadata: true }],
])("%j is an error that names the version", (text, reprint, tsconfig) => {
  expect(() => compileWith((code) => code, text, tsconfig)).not.toThrow();
  expect(() => compileWith(reprint, text, tsconfig)).toThrow(`because @swc/core ${swcVersion} prints code in a form`);
});

test.each([
  "export type A = 1; export interface B {}; export declare const c: 1",
  "type A = 1; export { A }; export default A",
  "export type * from 'a'; export type { B } from 'a'; export { type C } from 'a'",
  "export default interface A {}",
  "export namespace A { export type B = 1 }",
  "export {}",
  "export = 1",
  "const text = `\nexport const a = 1;\nexport * from 'a'`",
])("%j needs no edit", (text) => {
  expect(() => compileWith(indentedByTwo, text)).not.toThrow();
});

test("mocks are hoisted in whatever form they are printed", () => {
  const mockLast = (code: string) => `${code.replace(/^jest\.mock.*\n/m, "")}  jest.mock("a");`;
  expect(compileWith(mockLast, `import "a"; jest.mock("a");`)).toMatch(/jest\.mock[^]*require/);
});
