// Holds our decorator metadata against what tsc emits for the same program.
import { decode } from "@jridgewell/sourcemap-codec";
import ts from "typescript-5";
import { compileModule } from "../compile-module";

const TYPES = [
  ...["string", "number", "boolean", "bigint", "symbol", "any", "unknown", "object", "void", "never", "null"],
  ...["'a'", "-1", "true", "`a${string}`", "'a' | 'b'", "1 | 'a'", "(string)", "keyof Shape", "typeof ROLES"],
  ...["string | null", "Date | undefined", "null | undefined", "Peer | null", "string[] | null", "string | never"],
  ...["string[]", "readonly string[]", "ReadonlyArray<Date>", "Array<1>", "[1, 2]", "readonly [1]", "1[] | 2[]"],
  ...["() => void", "new () => Date", "Function", "{ a: 1 }", "Record<string, 1>", "Promise<1>", "Date", "JSON"],
  ...["Id", "MaybeId", "Branded", "Ids", "Handler", "When", "Chain", "Role", "Size", "Nested<1>", "string & { a: 1 }"],
  ...["Shape", "Callable", "Error", "Local", "Free", "Text", "Own", "Own | null", "Peer | Own", "1 extends 2 ? 3 : 4"],
  ...["Words", "Flags", "Mixed", "Mixed.A", "Joined", "Copied", "Words | null", "Words.A | Words.B", "Id | Words"],
  ...["State", "State.Open", "State.Open | State.Shut", "Level", "Level | null", "Odd", "Colour", "all.State", "Peer"],
  ...["Schema", "Described", "Map", "string\n  | 'größe'"],
];

const FILES: Record<string, string> = {
  "/peers.ts": `
    export enum State { Open = "open", Shut = "shut" }
    export enum Level { Low, High = 1 << 2 }
    export enum Odd { A = 1, B = "A" }
    export const Colour = { Red: "red" } as const;
    export type Colour = (typeof Colour)[keyof typeof Colour];
    export const Schema = { parse() {} };
    export type Schema = { a: 1 };
    export interface Described { a: 1 }
    export interface Map { a: 1 }
    export class Peer {}`,
  "/main.ts": `
    import { State, Level, Odd, Colour, Schema, Described, Peer } from "./peers";
    import type { Map } from "./peers";
    import * as all from "./peers";
    const d = (..._: any[]): any => {};
    const ROLES = ["a", "b"] as const, PREFIX = "p";
    const Size = { S: 1 } as const;
    type Size = (typeof Size)[keyof typeof Size];
    type Role = (typeof ROLES)[number];
    type Id = string; type MaybeId = Id | null; type Branded = number & { brand: 1 }; type Ids = readonly Id[];
    type Handler = (a: 1) => void; type When = Date; type Chain = Words; type Nested<T> = Nested<T>[];
    interface Shape { a: 1 } interface Callable { (): void } interface Error { own: 1 }
    enum Words { A = "a", B = "b" } enum Flags { A = 1 << 1, B = "ab".length } enum Mixed { A = 1, B = "b" }
    enum Joined { A = PREFIX + "a", B = A } enum Copied { A = Words.A }
    class Own {}
    function scoped() { type Local = string; }
    type Local = number;
    class Fields<Free, Text extends string> {
      ${TYPES.map((type, index) => `@d "${index} ${type.replace("\n", "")}": ${type};`).join("\n")}
      @d untyped = 1; @d optional?; @d ["computed"] = 1; @d static shared: Id;
      @d get getter(): Id { return "" }
      @d set setter(value: Id | null) {}
      @d method(id: Id, untyped, other = 1, { a }: Shape = { a: 1 }, ...rest: Id[]): MaybeId { return "" }
      @d async waits(maybe?) {}
      @d guard(value: unknown): value is string { return true }
      injected(@d state: State) {}
    }
    @d class Service { constructor(private peer: Peer | null, readonly id: Id = "", state: State, untyped) {} }`,
};

/** Runs the compiled program, and lists what it records. */
function recorded(compiled: Record<string, string>): string[] {
  const found: string[] = [];
  const show = (type: unknown): unknown => (Array.isArray(type) ? type.map(show) : ((type as Error)?.name ?? type));
  const Reflect = {
    metadata: (key: string, type: unknown) => (_: object, name?: string) =>
      void found.push(`${name} ${key}: ${JSON.stringify(show(type))}`),
  };
  const load = (name: string) => {
    const exports = {};
    new Function("exports", "require", "Reflect", compiled[`${name.slice(1)}.ts`])(exports, load, Reflect);
    return exports;
  };
  load("./main");
  return found.sort();
}

const libraries = new Map<string, ts.SourceFile | undefined>();

function byTsc(strictNullChecks: boolean): Record<string, string> {
  const options = { ...DECORATORS, strictNullChecks, target: 9, module: 1, types: [], lib: ["lib.es2020.d.ts"] };
  const host = ts.createCompilerHost(options);
  const compiled: Record<string, string> = {};
  const program = ts.createProgram(Object.keys(FILES), options, {
    ...host,
    fileExists: (name) => name in FILES,
    getSourceFile(name, version) {
      if (name in FILES) return ts.createSourceFile(name, FILES[name], version);
      return libraries.get(name) ?? libraries.set(name, host.getSourceFile(name, version)).get(name);
    },
    writeFile: (name, text) => void (compiled[name.replace(/js$/, "ts")] = text),
  });
  program.emit();
  return compiled;
}

const DECORATORS = { experimentalDecorators: true, emitDecoratorMetadata: true };
const SETTINGS = { format: "commonjs", canImport: false, isCovered: false, tsconfig: DECORATORS } as const;

test.each([false, true])("the metadata is tsc's, with strictNullChecks %s", (strictNullChecks) => {
  const ours = Object.entries(FILES).map(([path, text]) => [
    path,
    compileModule(text, { ...SETTINGS, path, strictNullChecks }).code,
  ]);
  const expected = recorded(byTsc(strictNullChecks));
  expect(expected.length).toBeGreaterThan(TYPES.length);
  expect(recorded(Object.fromEntries(ours))).toEqual(expected);
});

test("the source map leads to the text as it was written", () => {
  const text = `type I = boolean; class A { @d a: I; @d b = 1; @d c: 1\n| 2 = marker; @d d: I = marker }`;
  const { map } = compileModule(text, { ...SETTINGS, path: "/a.ts" });
  const { mappings, names, sourcesContent } = JSON.parse(map);
  const markers = decode(mappings).flatMap((line) => line.filter((segment) => names[segment[4]!] === "marker"));
  expect(markers.map((segment) => segment.slice(2, 4))).toEqual([
    [1, 6],
    [1, 24],
  ]);
  expect(sourcesContent).toEqual([text]);
});
