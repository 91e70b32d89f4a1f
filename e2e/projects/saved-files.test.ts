import { Project, type JestRun } from "../support/project";

const clean = `// A comment
import { word } from "./word";

expect(\`größe
\${word}\`.length) {
  to equal(10)
  when(n = "😀") to make(n) equal("😁")
}
`;

const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");
const forms = {
  bom: `\uFEFF${clean}`,
  crlf: clean.replaceAll("\n", "\r\n"),
  cr: clean.replaceAll("\n", "\r"),
  tabs: clean.replaceAll("  ", "\t"),
  utf16le: utf16(clean.replaceAll("\n", "\r\n")),
  utf16be: utf16(clean).swap16(),
  shebang: clean.replace("// A comment", "#!/usr/bin/env jest"),
  "bom and shebang": clean.replace("// A comment", "\uFEFF#!/usr/bin/env jest"),
  "no final newline": clean.trimEnd(),
  "non-breaking spaces": clean.replaceAll(" ", "\u00a0"),
};
const jsdom = "/**\n * @jest-environment jsdom\n */\nexpect(typeof document) to equal('object')";
const plain = `test("plain", () => expect("größe").toHaveLength(5));`;

let run: JestRun;
const reports = new Map<string, unknown[]>();

beforeAll(async () => {
  const project = new Project(
    {
      "word.ts": utf16(`export const word: string = "wört";`),
      "clean.lets": clean,
      ...Object.fromEntries(Object.entries(forms).map(([name, content]) => [`${name}.lets`, content])),
      "latin1.lets": Buffer.from(`expect(1) to equal(1)\r\nexpect("größe") to be_some`, "latin1"),
      "latin1.test.ts": Buffer.from(plain, "latin1"),
      "latin1-comment.test.js": Buffer.from(`// © Größe\ntest("plain", () => expect(1).toBe(1));`, "latin1"),
      "replacement.lets": `expect("\uFFFD".length) to equal(1)`,
      "no-bom.lets": Buffer.from(clean, "utf16le"),
      "cut.lets": utf16("\nexpect(1) to equal(1)").subarray(0, -1),
      "utf32.lets": Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]),
      "jsdom-bom.lets": `\uFEFF${jsdom.replaceAll("\n", "\r\n")}`,
      "jsdom-utf16.lets": utf16(jsdom),
      "jsdom-cr.lets": jsdom.replaceAll("\n", "\r"),
      "saved.shared.lets": utf16("#!/usr/bin/env jest\r\nexport shared saved { expect('ö') to equal('\\xf6') }"),
      "includes.lets": `import { saved } from "./saved.shared"; include saved`,
      "empty.lets": "",
      "comment.lets": "// Nothing yet.\n",
    },
    "my größe (1) [プロジェクト]",
  );
  run = await project.jest(["--testLocationInResults"]);
  for (const { name, assertionResults } of JSON.parse(project.read("../report.json")).testResults) {
    const report = (assertionResults as JestRun["tests"]).map((test) => ({
      title: test.fullName,
      status: test.status,
      line: test.location?.line,
      failsAt: /\.lets:(\d+):/.exec(test.failureMessages.join())?.[1],
    }));
    reports.set(name.slice(project.root.length + 1), report);
  }
});

test("the clean file", () => {
  expect(reports.get("clean.lets")).toMatchObject([
    { status: "passed", line: 6 },
    { status: "failed", line: 7, failsAt: "7" },
  ]);
});

test.each(Object.keys(forms))("%s gives the same tests, titles and lines", (name) => {
  expect(run.refusals[`${name}.lets`]).toBeUndefined();
  expect(reports.get(`${name}.lets`)).toEqual(reports.get("clean.lets"));
});

test.each(["latin1-comment.test.js", "replacement.lets", "jsdom-bom.lets", "includes.lets"])("%s runs", (name) => {
  expect(run.refusals[name]).toBeUndefined();
  expect(reports.get(name)).toMatchObject([{ status: "passed" }]);
});

test.each([
  ["latin1.lets", "latin1.lets:2:11: The file is not valid UTF-8 at this place. It may be in a legacy encoding"],
  ["latin1.test.ts", "latin1.test.ts:1:31: The file is not valid UTF-8"],
  ["no-bom.lets", "The file seems to be in UTF-16 or UTF-32 without a byte-order mark. Save it as UTF-8."],
  ["cut.lets", "cut.lets:2:21: The file is not valid UTF-16LE"],
  ["utf32.lets", "The file seems to be in UTF-32."],
  ["jsdom-utf16.lets", "Jest can't read @jest-environment"],
  ["jsdom-cr.lets", "Jest can't read @jest-environment"],
  ["empty.lets", "must contain at least one test"],
  ["comment.lets", "must contain at least one test"],
])("%s is refused", (name, message) => {
  expect(run.refusals[name]).toContain(message);
});
