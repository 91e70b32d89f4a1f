import { tokenize } from "./tokenize";

const OURS = /^(keyword\.(control|other)|storage|support\.function|string|entity)\..*lets$/;

/** Puts «» around each word that is coloured as ours. */
async function marked(text: string, scope?: string) {
  const { tokens, depth } = await tokenize(`${text}\n`, scope);
  expect(depth).toBe(1);
  return tokens
    .filter(({ scopes }) => OURS.test(scopes.at(-1)!))
    .reduceRight((all, { start, text }) => `${all.slice(0, start)}«${text}»${all.slice(start + text.length)}`, text);
}

const unmarked = (text: string) => text.replace(/[«»]/g, "");

describe.each(["source.lets", "source.letsx"])("%s", (scope) => {
  test.each([
    "«expect»(a + b) «as» «the_sum» {\n  «when»(a = 1; «mut» b: number = 2) {\n    «when» «empty» { «to» «equal»(3) }\n  }\n}",
    '«expect»(«mut» a) «as» "text" «when» "text" «to» "text" «be_true»',
    "«expect»(a) { «let» a = 1 «to» «be_some» «to» «not_panic» «when»(a = 2) «to» «throw»(/[)}]/) }",
    "«expect»(\n  f(to),\n)\n  «when»(\n    [a, b] «of» rows,\n    n: number «of» [1], c =\n      2\n  )\n    «to» «be_true»",
    "«to» «work» {\n  «be_ok_and» «have»(from.to) «equal»(to), // to equal\n  «change»(n) { «from»(1), «to»(to), «by»(«have»(a) «be_true») }\n}",
    "«to» «be_ok_and» { «all»(«any»(«Number.isInteger»)), «match_pattern!»([_ | all, ..._]), «make»(«mut» a) «be»<T>(1) }",
    "«to» «change»(n) «to»(2)\nto = 1",
    "«#tokio_test»(start_paused = true)\n«lets_expect!» { «#fake_timers» «expect»(1) «to» «be_some» }",
    "«let!» a = 1, «mut» b = 2\n«let» db: Db\n«await using» c = open();\n«using!» d = open()\n«to» «be_true»",
    "«let» { a, to } = {\n  to: when,\n}\n«let» f = (to) => {\n  return to\n}\n«to» «be_true»",
    '«skip»(a === ")") «failing» «to» «be_true»\n«only» «expect»(a) {}\n«todo» "later"',
    "«export shared» «a_list»(size, to = 1) {\n  «include» «other»(1)\n  «to» «behave_like» «another»\n}",
    "«before» { to = when(all) }\n«after» {\n  expect(a).toBe(1)\n}",
    "«expect»({ n += 1; n }) «to» «equal»({ to: 1 })",
    "«story» «steps» {\n  for (const to of all) {\n    if (to) «expect»(to) «to» «have»(a) «be_true»; else f()\n  }\n}\n«to» «be_true»",
    '«story» "steps" {\n  all.forEach((n) => «expect»(n) «to» { «be_some» });\n  run(async () => {\n    «expect»(await n)\n      «to» «equal»(1)\n  })\n}',
    "«around»(run) { await db.transaction(async (to) => { await run(); once(to) }) } «to» «be_true»",
    "«around» (go: () => Promise<void>) {\n  await go()\n}\n«#strict»(false)\n«#strict»",
    "«once» app = await start(), b: B = 2;\n«once» { a, to } = x\n«once using» c = open() «once await using» d = open()",
    "«let» a = 1 «once» b = 2 «around»(run) { run() }",
    '«to» «eventually» «equal»(1)\n«to» «make»(a) «eventually»(f(500)) «be_true»\n«to» "wait" «eventually» { «be_some» }',
    "«to» «panic_with» «have»(code) «equal»(1)\n«to» { «panic_with» { «be_some» }, «change»(a) «to»(«panic_with» «be_some») }",
    "«story» «s» {\n  «expect»(a) «to» «eventually»(5) «be_true»;\n}",
    '«when»(options.retries = 0, env["A]"].to = 1) «when»(a.of.b «of» [1]) «to» «be_true»',
    "«when»(text «of» rows) «as» `trims ${text} to be` {\n  «when»(a «of» b) «as» `x` «to» «be_true»\n}",
  ])("colours our words in %j", async (text) => {
    expect(await marked(unmarked(text), scope)).toBe(text);
  });

  test.each([
    'import to, { when, all, before } from "to";\nimport after from "when";',
    "const to = from.to(all), when = { to: 1, before() {} };\nto = when\nto.all(1)\nto(1)\nall(to)",
    "when(fn).calledWith(1);\nwhen(fn)\n  .calledWith(a = 1)\nwhen(a == 1)\na.when(b = 1)",
    'expect(f(")")).toBe(1);\nexpect.any(Number);\ntest("to be", () => {\n  expect(to).toBe(when)\n})',
    "for (const to of all) f(to as T, when in all)\nstory = skip + only\ninclude(shared)\nskip(1)\nmut - 1",
    "class A {\n  #to = 1;\n  when(a = 1) {\n    return this.#to;\n  }\n}\ninterface B { to: string }",
    '// expect(a) to be_true\n/* when(a = 1) { */\nconst s = "to be", t = `to be ${to} when x`, r = /to be {/',
    "once(emitter, to)\nonce = 1\nonce [a] = x\nonce\napp = 1\nonce in all\nconst once = a.once\nonce as T",
    "around(run)\n{ f() }\naround(run).then(f)\naround = eventually(panic_with)\nwhen(a.b == 1)\nwhen(a.b = 1);",
  ])("leaves TypeScript alone in %j", async (text) => {
    expect(await marked(text, scope)).toBe(text);
  });

  test("leaves a story's own TypeScript alone", async () => {
    const body = 'let to = all\n  to = 1\n  expect(to).toBe(1) // expect(a) to b\n  f("expect(a) to b", { to })';
    expect(await marked(`story s {\n  ${body}\n}`, scope)).toBe(`«story» «s» {\n  ${body}\n}`);
  });
});

test.each([
  ["source.lets", "when(a: Cart = 1) {}", "Cart", "entity.name.type.ts"],
  ["source.lets", "to equal(`${1}`)", "1", "constant.numeric.decimal.ts"],
  ["source.lets", "to throw(/x/)", "x", "string.regexp.ts"],
  ["source.lets", "expect({\n  key: 1,\n}) {}", "key", "meta.object-literal.key.ts"],
  ["source.lets", "expect({\n  const a = 1;\n  a\n}) {}", "const", "storage.type.ts"],
  ["source.lets", "story s { if (a) {} }", "if", "keyword.control.conditional.ts"],
  ["source.lets", "let a = <Cart>b", "Cart", "entity.name.type.ts"],
  ["source.letsx", "let a = <Cart>b</Cart>", "Cart", "support.class.component.tsx"],
])("%s colours the TypeScript of %j", async (grammar, text, word, scope) => {
  const { tokens } = await tokenize(text, grammar);
  expect(tokens.find((token) => token.text === word)?.scopes).toContain(scope);
});

test.each([
  ["to eventually equal(1)", "eventually", "keyword.other.assertion.lets"],
  ["to eventually(5) { be_true }", "eventually", "keyword.other.assertion.lets"],
  ["to panic_with be_some", "panic_with", "keyword.other.assertion.lets"],
  ["to eventually(equal(1))", "eventually", "support.function.assertion.lets"],
  ["to { eventually\n  be_true }", "eventually", "support.function.assertion.lets"],
  ["to panic_with to be_true", "panic_with", "support.function.assertion.lets"],
  ["to eventually { be_true }", "eventually", "string.unquoted.title.lets"],
  ["when(a.b = 1) {}", "b", "variable.other.property.lets"],
  ["when(a of b) as `is ${a}` {}", "is ", "string.template.ts"],
])("in %j, %j has the scope %s", async (text, word, scope) => {
  const { tokens } = await tokenize(text);
  expect(tokens.find((token) => token.text === word)?.scopes.at(-1)).toBe(scope);
});

test("the text of JSX is only text", async () => {
  const text =
    "«expect»(<p>Don't (go to bed {to}</p>) «to» «be_some»\n«story» «s» {\n  render(<p>\n    to be\n  </p>)\n  «expect»(<b />) «to» «be_some»\n}";
  expect(await marked(unmarked(text), "source.letsx")).toBe(text);
});
