import { Project } from "../support/project";
import { misjudged } from "./results";

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");
const nest = (open: string, middle: string, close = "", depth = 50_000) =>
  open.repeat(depth) + middle + close.repeat(depth);
const doubling = (leaf: string) =>
  `shared s0 { ${leaf} }\n${lines(40, (n) => `shared s${n + 1} { include s${n}; include s${n} }`)}`;

const REFUSED = {
  "5002-blocks": nest("when a {", "", "}"),
  "5002-heads": nest("when a ", "expect(1) to be_some"),
  "5002-assertions": `expect(1) to ${nest("have(a) ", "be_some")}`,
  "5002-types": `let a: ${nest("Array<", "1", ">")} = 1`,
  "5002-operators": `expect(${nest("!", "1")}) to be_some`,
  "5002-arrows": `expect(${nest("a => ", "1")}) to be_some`,
  "5002-templates": `expect(${nest("`${", "1", "}`")}) to be_some`,
  "5002-objects": `expect(${nest("{ a: ", "1", "}")}) to be_some`,
  "5002-statements": `story s { ${nest("if (1) ", "1")} }`,
  "5002-includes": `${lines(300, (n) => `shared s${n} { include s${n + 1} }`)}\nshared s300 {}\ninclude s0`,
  "5003-calls": `expect(a${".b()".repeat(50_000)}) to be_some`,
  "5003-branches": `story s { ${nest("if (1) {} else ", "{}")} }`,
  "5004-tables": `when(a of [${"0,".repeat(400)}]) when(b of [${"0,".repeat(400)}]) expect(a + b) to be_some`,
  "5005-variables": `let v0 = 0;\n${lines(3000, (n) => `let v${n + 1} = v${n};`)}\nexpect(v3000) {\n${"to be_some\n".repeat(3000)}}`,
  "5005-hook": `before { "${"x".repeat(100_000)}" }\nexpect(1) {\n${"to be_some\n".repeat(1000)}}`,
  "5005-includes": `${doubling("to be_some")}\nexpect(1) include s40`,
};

const ACCEPTED = {
  blocks: nest("when a {", "expect(1) to be_some", "}", 255),
  brackets: `expect(${nest("[", "1", "]", 255)}) to be_some`,
  chain: `#names(identifiers)\nexpect(1${" + 1".repeat(1900)}) to equal(1901)`,
  variables: `let v = 0;\n${"let v = v + 1;\n".repeat(5000)}expect(v) to equal(5000)`,
  backtracking: `var a = 1;\nexpect(${nest("(a = ", "1", ")", 200)}) to make(${nest("a ? (a) : b => ", "1", "", 100)}) equal(1)`,
};

test("what is past a limit is refused, and what is just inside runs, in 512 MB", async () => {
  const files = Object.entries({ ...REFUSED, ...ACCEPTED }).map(([name, text]) => [`${name}.lets`, text]);
  const run = await new Project(Object.fromEntries(files)).jest([], { NODE_OPTIONS: "--max-old-space-size=512" });
  const codes = Object.entries(run.refusals).map(([name, message]) => [name, /error LE(\d+)/.exec(message)?.[1]]);
  expect(Object.fromEntries(codes)).toEqual(
    Object.fromEntries(Object.keys(REFUSED).map((name) => [`${name}.lets`, name.slice(0, 4)])),
  );
  expect(misjudged({ ...run, refusals: {} })).toEqual([]);
  expect(run.tests).toHaveLength(Object.keys(ACCEPTED).length);
});
