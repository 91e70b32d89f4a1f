// The frames under a report: the user's alone, with the spec's line among them, and the causes of what was thrown.
import { Project } from "../support/project";

const FILES = {
  "shop.ts": `export function refuse(error: () => unknown): never {
  throw error();
}
export const nested = (depth: number): Error => new Error(\`Error: level \${depth}\`, depth < 7 ? { cause: nested(depth + 1) } : {});
export const later = () => new Promise((_, reject) => setTimeout(() => reject(new Error("later"))));
`,
  "sized.shared.lets": "export shared sized(n) {\n  to have(length) equal(n)\n}\n",
  "-it's.lets": `import { later, nested, refuse } from "./shop";
import { sized } from "./sized.shared";

expect([]) as shared to behave_like sized(2)
expect(refuse(() => new Error("own"))) as own to be_some
expect(await later()) as later to be_some
expect(refuse(() => new Error())) as wordless to be_some
expect(refuse(() => new Error("quotes\\n    at fake (/elsewhere.ts:10:20)"))) as quoting to be_some
expect(refuse(() => Object.assign(new Error("bare"), { stack: undefined }))) as stackless to be_some
expect(refuse(() => "text")) as text to be_some
expect(() => refuse(() => new Error("own"))) as matcher to not_throw
expect(refuse(() => nested(1))) as causes to be_some
expect(refuse(() => new Error("outer", { cause: { code: 1 } }))) as cause to be_some
expect(refuse(() => new AggregateError(["text", ...Array.from({ length: 11 }, (_, n) => new Error(\`inner \${n}\`))]))) as errors to be_some
`,
};

let said: (name: string) => string;
let output: string;
beforeAll(async () => {
  const project = new Project(FILES);
  const run = await project.jest();
  const local = (text: string) => text.replaceAll(project.root, "").replaceAll("\\", "/");
  output = local(run.output);
  said = (name) =>
    local(run.tests.find(({ ancestorTitles }) => ancestorTitles[0] === `expect ${name}`)!.failureMessages.join("\n"));
});

const framesOf = (name: string) => (said(name).match(/^ +at .*/gm) ?? []).filter((frame) => !frame.includes("node:"));

test.each(["shared", "own", "later", "wordless", "quoting", "stackless", "text"])("the frames of %s", (name) => {
  expect(framesOf(name).map((frame) => frame.replace(/at (?!the use)\S+ \(/, "at ("))).toMatchSnapshot();
});

test("a matcher that quotes a stack quotes only the user's frames", () => {
  expect(said("matcher")).toMatch(/at .*shop\.ts/);
  expect(said("matcher")).not.toMatch(/runtime\.js|node_modules\/expect\/|\(<anonymous>/);
});

test("five causes and ten inner errors are kept", () => {
  expect(output).toMatch(/Cause:\s+Error: level 6\n/);
  expect(output).not.toMatch(/level 7\n/);
  expect(output).toMatch(/Cause:\s+\{"code": 1\}/);
  expect(output.match(/^ +inner \d+$/gm)).toHaveLength(10);
});

test("the command to run a test again is safe in a shell", () => {
  const word = process.platform === "win32" ? `"./-it's.lets:4"` : `'./-it'/''s.lets:4'`;
  expect(said("shared")).toContain(`Run it again: npx lets-expect run ${word}\n`);
});
