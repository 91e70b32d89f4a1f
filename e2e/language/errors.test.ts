import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT, type JestRun, Project } from "../support/project";

/** The number of the error, and what tells its samples apart. */
const SAMPLES: Record<string, string> = {
  "1001": 'let text = "日本😀";\n\texpect("é" + (1 = 2)) to be_some',
  "1001-regex": "expect(/(/) to be_some",
  "1001-twice": "before {\n  const a = 1;\n  const a = 2;\n}\nexpect(1) to be_some",
  "1001-private": "expect({}) to make(subject.#secret) be_none",
  "1002": 'let greeting = "héllo 😀";\nexpect(greeting) when(n = 1 +* 2) to be_some',
  "1002-group": "expect(1) to { be_some be_true }",
  "1002-no-habit": 'expect(1 +) to "try not to fail" be_some',
  "1002-brace": "expect(1) to be_some\n}",
  "1002-control": "expect(1) to be_some\n\u001b[0m",
  "1003": "expect(1) {\n  to be_some\n",
  "1003-string": 'expect("tea) to be_some',
  "1003-comment": "/* never ends\nexpect(1) to be_some",
  "1003-template": "expect(`tea) to be_some",
  "1004": "expect(1 === 2);",
  "1004-sibling": "expect(1)\nexpect(2) to be_some",
  "1004-story": "story s {\n  expect(1)\n}",
  "1005": "when(n = 1)\nlet m = 2;",
  "1006": "expect([]) to have(length)",
  "1006-all": "expect([]) to all()",
  "1007": "expect(1) to {}",
  "1008": "let n = 1;\nexpect(n += 1) to change(n) from(1) to(2)",
  "1008-comma": "expect(1) { to be_some, equal(1) }",
  "1008-indented": "expect(1) {\n  to be_some\n    equal(2)\n}",
  "1008-story": "story s {\n  expect(1) to be_some equal(2)\n}",
  "1009": "expect(n) {\n  when(n = 2)\n    to be_some\n    to not_panic\n}",
  "1010": "expect({ a: 1; b: 2 }) to be_some",
  "1011": "expect(1) {\n  equal(1)\n}",
  "1011-have": "expect([]) {\n  have(length) equal(0)\n}",
  "1011-head": "expect(1) equal(1)",
  "1011-story": "story s {\n  expect(1) to be_some\n  equal(2)\n}",
  "1011-hook": "after { be_truthy }\nexpect(1) to be_some",
  "1011-matcher": "expect(1) {\n  to be_some\n  be_truthy\n}",
  "1012": "expect(1) {\n  too equal(1)\n}",
  "1012-head": "expect(1) too equal(1)",
  "1013": "expect(a) when(a == 1) to be_some",
  "1014": "expect(1) to { change(1), from(1) }",
  "1015-reference": "let a = 1;\nexpect(String(&a)) to be_some",
  "1015-vector": "expect(vec![]) to equal(vec![1, 2])",
  "1015-full-vector": "expect(vec![1, 2]) to be_some",
  "1015-await": "expect(Promise.resolve(1).await) to equal(1)",
  "1015-path": "let list = Array::new();",
  "1015-attribute": "#[tokio::test]\nexpect(1) to be_some",
  "1016": "expect(1) to equal { be_some }",
  "1017": 'test("plain", () => {\n  expect(1) to equal(1)\n});',
  "1017-to": "expect(1) {\n  if (process.env.CI) { to equal(1) }\n}",
  "1018": "expect(1) {\n  skip\n  to equal(2)\n}",
  "1019": "using file;",
  "1020-comma": "expect(1) {\n  to equal(1),\n  to be_some\n}",
  "1020-not": "expect(1) to not equal(2)",
  "1020-argument": "expect(1) to equal 1",
  "1020-and": "expect(1) to equal(1) and be_some",
  "1020-words": "when the cart is empty { expect(1) to be_some }",
  "1020-it": 'expect(1) {\n  it "works" { equal(1) }\n}',
  "1020-story": "story s {\n  expect(1) { to be_some }\n}",
  "1020-when-call": 'when("it is empty") { expect(1) to be_some }',
  "1020-story-call": 'story("it sells") { expect(1) to be_some }',
  "1020-const": "when(const n of [1]) expect(n) to be_some",
  "1020-in": "when(n in [1]) expect(n) to be_some",
  "1020-bare-binding": "when n = 1 { expect(n) to be_some }",
  "1020-hook": "before_each { console.clear() }",
  "1020-not-to": "expect(1) not_to equal(2)",
  "1020-dot": "expect(1).to equal(1)",
  "1020-method": "let n = 1;\nexpect(n++) to change(n).by(1)",
  "1020-change-block": "let n = 1;\nexpect(n++) to change { n }",
  "1020-quoted-path": 'expect([]) to have("length") equal(0)',
  "1020-arrow": "expect([1]) to all((n) => n > 0)",
  "1020-resolves": "expect(Promise.resolve(1)) to resolves equal(1)",
  "1020-spaced-mode": "# fake_timers",
  "1020-jsx": "expect(<p>text</p>) to be_some",
  "1020-title-first": 'expect(list) when "it is empty" (list = []) to have_length(0)',
  "1020-around": "around { console.clear() }",
  "1020-once-const": "once const app = 1;",
  "1020-once-let": "once let app = 1;",
  "1020-member-of-call": "when(jest.mocked(mail).send = jest.fn()) expect(1) to be_some",
  "1020-member-of-cast": "when((globalThis as any).mode = 2) { expect(1) to be_some }",
  "1020-before-all": "before_all { console.clear() }",
  "1021": "let async user = 1;",
  "1021-type": 'let string name = "Ada";',
  "1021-comma": "let a = 1 b = 2;",
  "1022": "around() {}",
  "1022-two": "around(run, done) {}",
  "2001": "let counter = 0;\nfunction next() { return ++counter }\nexpect(next()) to equal(1)",
  "2001-inner": "const twice = () => quantity * 2;\nexpect(twice() + quantity) when(quantity = 1) to equal(3)",
  "2001-test": 'let list = [1];\nit("has an item", () => expect(list).toHaveLength(1));',
  "2001-hook": "let list = [1];\nbeforeEach(() => list.pop());",
  "2001-all": "let app: object;\nbeforeAll(() => (app = {}));",
  "2002": "let rows = [1];\nwhen(n of rows) expect(n) to be_some",
  "2003": "let a = 1;\nlet b = a;\nexpect(b) when(a = b + 1) to be_some",
  "2004": "let a = 1;\nlet a = 2;\nexpect(a) to be_some",
  "2004-const": "const a = 1;\nconst a = 2;",
  "2005": "let quantity = 1;\nexpect(quantity) when(quantiy = 0) to be_some",
  "2006": "let server = await Promise.resolve();\nexpect(1) to be_some",
  "2005-member": "let options = { retries: 1 };\nexpect(1) when(options.retries = 0) to be_some",
  "2006-once": "once server = await Promise.resolve();\nexpect(1) to be_some",
  "2007": "let db: string;\nlet size = db.length;\nexpect(size) to be_some",
  "2008": "let { a };",
  "2003-once": "once a = () => b;\nonce b = () => a;\nexpect(a) to be_some",
  "2002-title": 'let unit = "px";\nwhen(n of [1]) as `${n}${unit}` expect(n + unit) to be_some',
  "2009": "once app = {};\nafterAll(() => app);",
  "2009-table": "once rows = [1];\nwhen(n of rows) expect(n) to be_some",
  "2010": "let port = 1;\nonce app = { port };\nexpect(app) to be_some",
  "2010-row": "#strict\nwhen(port of [1]) {\n  once app = { port };\n  expect(app) to be_some\n}",
  "2010-inner": "once app = { port };\nexpect([app, port]) when(port = 1) to be_some",
  "2011": "once count = 0;\nexpect(count += 1) to be_some",
  "2012": "let db = [1];\naround(run) { db.pop(); await run() }\nexpect(db) to be_some",
  "2012-unassigned": "let db: number[];\naround(run) { db.pop(); await run() }\nexpect(1) to be_some",
  "2013": "let db: { size: number };\nexpect(db) when(db.size = 1) to be_some",
  "3008-panic-with": 'expect(() => JSON.parse("{")) to panic_with be_some',
  "3001": "when(n = 1) to equal(n)",
  "3001-shared": "shared positive { to be_greater_than(0) }\nwhen alone { include positive }",
  "3002": 'expect(1) {\n  jest.mock("node:fs");\n  to be_some\n}',
  "3003": 'expect(1) {\n  import "node:fs";\n  to be_some\n}',
  "3004": "expect(n) {\n  const n = await 1;\n  to be_some\n}",
  "3005": "#fake_timer",
  "3006": "#timeout",
  "3007": "#fake_timers\n#tokio_test",
  "3008": 'expect(() => JSON.parse("{")) to panic',
  "3008-make": "expect(1) to make(() => panic()) not_panic",
  "3008-effect": "let n = 1;\nexpect(() => n++) to not_change(n)",
  "3008-only-make": "let n = 1;\nexpect(() => n++) to make(n) equal(1)",
  "3008-reading": "let n = 1;\nexpect(n) to change(() => n)",
  "3009": "expect(new Error()) to match_pattern!(new Error(_))",
  "3009-rest": "expect([1]) to match_pattern!([..._, 1])",
  "3010": "expect(1) to not_match_inline_snapshot",
  "3011": "when(n of []) expect(n) to be_some",
  "3012": "expect(true) to beTrue",
  "3013": "expect(1) to { be_some, eventually equal(1) }",
  "3013-all": "expect([1]) to all(eventually equal(1))",
  "3013-change": "let n = 1;\nexpect(n++) to change(n) to(eventually equal(2))",
  "3014": "let n = 1;\nexpect(n++) to eventually change(n)",
  "3014-snapshot": "expect(1) to make(2) eventually { be_some, match_snapshot }",
  "4001": "shared a_list {}\ninclude a_lits",
  "4001-export": 'import { szed } from "./sized.shared";\ninclude szed',
  "4001-file": 'import { sized } from "./nowhere.shared";\ninclude sized',
  "4002": 'import { sized } from "./sized.shared";\nexpect([]) to behave_like sized(1, 2)',
  "4003": "shared a { include b }\nshared b { include a }\ninclude a",
  "4004": 'import { loose } from "./loose.shared";\ninclude loose',
  "4005": "export shared a {}",
  "5001": `// ${"x".repeat(5 * 1024 * 1024)}`,
  "5002": `expect(${"(".repeat(50_000)}1${")".repeat(50_000)}) to be_some`,
  "5003": `expect(1${" + 1".repeat(50_000)}) to be_some`,
  "5004": `expect(1) {\n${"to be_some\n".repeat(100_001)}}`,
  "5005": `let big = "${"x".repeat(1_000_000)}";\nexpect(big) {\n${"to be_some\n".repeat(100)}}`,
  "6001": "#strict\nlet user: object;\nbefore { user = {} }\nwhen(user = { admin: true }) expect(user) to be_some",
  "6001-pattern":
    "#strict\nlet a: number, b: number;\nlet sum = () => a + b;\nbefore { [a, b] = [1, 2] }\nwhen(a of [5, 6]) expect(sum()) to be_some",
  "6001-inner": "#strict\nwhen(n = 1) when(n = 2) expect(n) to be_some",
  "6001-shared": "#strict\nshared sized {\n  let n = 1;\n  expect(n) to be_some\n}\nwhen(n = 2) to behave_like sized",
  "6001-member": "#strict\nlet o = { n: 1 };\nexpect(o) when(o.n = 2) when(o = { n: 3 }) to be_some",
  "6001-member-twice": "#strict\nlet o = { n: 1 };\nexpect(o) when(o.n = 2) when(o.n = 3) to be_some",
  "6001-member-hook": "#strict\nlet o = { n: 1 };\nbefore { o.n = 0 }\nexpect(o) when(o.n = 2) to be_some",
  "6002": "#strict\nconst sorted = (list: number[]) => list[0] < list[1];\nexpect([3, 1]) to sorted { have_length(2) }",
  "6002-jest": "#strict\nstory s {\n  expect(0) to be_truthy { be_some }\n}",
  "6002-import": '#strict\nimport { isIPv4 } from "node:net";\nexpect("x") to isIPv4 { have_length(1) }',
  "6002-not": "#strict\nexpect(1) to not { equal(1) }",
  "6002-eventually": "#strict\nexpect(1) to eventually { equal(1) }",
  "6003": "#strict\nexpect([4.2]) to all(be_close_to(0, 5))",
  "6004":
    "#strict\nconst be_multiple_of = (d: number) => (n: number) => n % d === 0;\nexpect(3) {\n  to be_some\n  be_multiple_of(2)\n}",
  "6004-story":
    "#strict\nconst divide = (n: number) => (d: number) => n % d === 0;\nstory s {\n  expect(3) to divide(9)\n  if (Date.now()) divide(10)\n}",
  "6004-imported": '#strict\nimport { equal } from "lets-expect";\nafter { equal(2) }\nexpect(1) to be_some',
  "6005": '#strict\nstory "sells" {\n  // Later.\n}',
  "6006": "#strict\nshared other { expect(1) to be_some }\nexpect(2) to behave_like other",
  "6007": '#strict\nimport { mocked } from "./mocked.shared";\ninclude mocked',
};

/** Without `strict`, each of its samples is a spec that loads. */
function withoutStrict() {
  const strict = Object.entries(SAMPLES).filter(([name]) => name.startsWith("6"));
  return Object.fromEntries(
    strict.map(([name, text]) => [`lenient-${name}.lets`, text.replace("#strict", "#strict(false)")]),
  );
}

let run: JestRun;
beforeAll(async () => {
  const project = new Project({
    ...Object.fromEntries(Object.entries(SAMPLES).map(([name, text]) => [`${name}.lets`, text])),
    "sized.shared.lets": "export shared sized(n) { to have(length) equal(n) }",
    "loose.shared.lets": "let n = 1;\nexport shared loose {}",
    "mocked.shared.lets": 'jest.mock("node:dgram");\nexport shared mocked { expect(1) to be_some }',
    ...withoutStrict(),
    "sound.lets": "expect(1) to equal(1)",
  });
  run = await project.jest([], { NODE_OPTIONS: "--max-old-space-size=512" });
});

test.each(Object.keys(SAMPLES))("LE%s", (name) => {
  const message = run.refusals[`${name}.lets`].replace(/^.*Test suite failed to run\s+/, "").replace(/^ {4}/gm, "");
  expect(message.match(/error LE\d+/g)).toEqual([`error LE${name.slice(0, 4)}`]);
  expect(message).toMatchSnapshot();
});

test("the other files still run, and no stack is shown", () => {
  expect(Object.keys(run.refusals).sort()).toEqual(
    Object.keys(SAMPLES)
      .map((name) => `${name}.lets`)
      .sort(),
  );
  expect(run.tests.length).toBeGreaterThan(Object.keys(withoutStrict()).length);
  expect(run.tests.filter(({ status }) => status !== "passed")).toEqual([]);
  expect(run.output).not.toMatch(/^\s+at |backtrace/im);
});

test("every error has a sample here and a row in the docs", () => {
  const folder = join(CHECKOUT, "src", "compiler", "diagnostics");
  const source = readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
  const codes = (text: string, pattern: RegExp) => [...new Set(text.match(pattern))].sort();
  const defined = codes(source.join(), /(?<=code: )\d{4}/g);
  expect(codes(Object.keys(SAMPLES).join(), /\d{4}/g)).toEqual(defined);
  expect(codes(readFileSync(join(CHECKOUT, "docs", "errors.md"), "utf8"), /(?<=^\| LE)\d{4}/gm)).toEqual(defined);
});
