// The parser only skims TypeScript, so it is held against TypeScript's own parser on all the code at hand.
import { readdirSync, readFileSync } from "node:fs";
import Module from "node:module";
import { join } from "node:path";
import type TypeScript from "typescript";
import { Source } from "../../source";
import { Cursor } from "../cursor";
import { skimOpenStatement } from "./statements";

const ROOT = join(__dirname, "..", "..", "..", "..");
// Loaded outside Jest's sandbox, where it parses several times as fast.
const ts: typeof TypeScript = Object.getPrototypeOf(Module).createRequire(__filename)("typescript");

function statementEnds(path: string, text: string): number[] {
  const cursor = new Cursor(new Source(path, text), false);
  const ends: number[] = [];
  while (!cursor.is("end")) {
    const { start } = cursor;
    if (skimOpenStatement(cursor)) cursor.eat(";");
    if (cursor.start === start) cursor.failUnexpected("a statement");
    ends.push(cursor.previousEnd);
  }
  return ends;
}

function isMisread(path: string, text: string): boolean {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const wanted = ts.createSourceFile(path, text, options).statements.map(({ end }) => end);
  try {
    return statementEnds(path, text).join() !== wanted.join();
  } catch {
    return true;
  }
}

test("every TypeScript file under node_modules is cut into the statements that TypeScript finds", () => {
  const files = readdirSync(join(ROOT, "node_modules"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.([cm]?ts|tsx)$/.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name));
  expect(files.length).toBeGreaterThan(1000);
  expect(files.filter((path) => isMisread(path, readFileSync(path, "utf8")))).toEqual([]);
});

test.each([
  ["a.ts", "a! / 2 + b / 3;\n/c/.test(d)\nif (a) /b/.exec(c); else d\nx = y / z / w"],
  ["a.ts", "a < b > c\nf<T>(x)\nf<A<B>>`t`\nnew Map<a, b>\nx = a<b>;\ny = a < b || c > (d)\nz >>>= 1"],
  ["a.ts", "a ? (b) : c => d\na ? (b): c => d : e\na ? b => c : d\nasync\nx => x\nasync (x)\nasync <T,>(x: T) => x"],
  [
    "a.ts",
    "type A = B extends infer C extends D ? E : F\ntype G = new () => H\nlet i: `${J}`[]\n[k] = l\nabstract\nclass M {}",
  ],
  ["a.ts", "@a.b(c) export class D<in out E> { @f [g] = 1; static { h } get\ni() {} accessor #j?: K\n*l() {} }"],
  ["a.ts", "do a(); while (b) c\nlabel: for await (using d of e) continue label\nreturn\nf\n++\ng"],
  [
    "a.tsx",
    'const a = <T,>(x: T) => x\nconst b = <List<Item> c="\\" {...d} e-f:g=<h.i />>it\'s // {/* } */ j}</List>\nk',
  ],
  ["a.tsx", "a = <><b>`{`${<c />}`}</b></> / 2\nd = <T extends E>(f: T) => <g>(</g>\nh"],
])("%s: %j", (path, text) => {
  expect(statementEnds(path, text)).toEqual(
    ts.createSourceFile(path, text, ts.ScriptTarget.Latest).statements.map(({ end }) => end),
  );
});
