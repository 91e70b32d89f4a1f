import type { CompileOptions } from "../compiler/contract";

export interface JavaScript {
  code: string;
  /** A source map, as JSON. */
  map: string;
}

export interface ModuleOptions extends CompileOptions {
  format: "commonjs" | "esm";
  /** The absolute path of the built runtime. */
  runtimePath: string;
  /** Compiles generated TypeScript as the project's own files are, with `jest.mock` hoisted. */
  stripTypes(typescript: string, isTsx: boolean): JavaScript;
  /** A path as an error shows it. */
  showPath?(path: string): string;
}
