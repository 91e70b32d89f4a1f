import { typedProject } from "./fixtures";
import { LanguageServer, type Range, type TextEdit } from "./language-server";

const SETUP = 'import { Cart } from "./shop.js";\nlet cart = new Cart();\n';
let server: LanguageServer;

beforeAll(async () => {
  const files = { "spec.lets": "", "sized.shared.lets": "\nexport shared sized(n) { to have(length) equal(n) }" };
  server = new LanguageServer(typedProject(files, "typescript-7"));
  await server.start();
});
afterAll(() => server.stop());

async function diagnostics(text: string) {
  await server.type(text);
  const { items } = await server.ask<{ items: { range: Range; message: string; severity: number }[] }>("diagnostic");
  return items
    .filter(({ severity }) => severity === 1)
    .map(({ range, message }) => `${range.start.line + 1}: ${message}`);
}

async function hover(text: string) {
  await server.type(text);
  return (await server.ask<{ contents: { value: string } } | null>("hover"))?.contents.value;
}

async function completionItems(text: string) {
  await server.type(text);
  return (await server.ask<{ items: { label: string }[] } | null>("completion"))?.items ?? [];
}

const completions = async (text: string) => (await completionItems(text)).map(({ label }) => label);

async function definitions(text: string) {
  await server.type(text);
  const found = await server.ask<{ uri: string; range: Range }[]>("definition");
  return found.map(({ uri, range }) => `${uri.split("/").pop()}:${range.start.line + 1}:${range.start.character + 1}`);
}

async function renamed(text: string, newName: string) {
  await server.type(text);
  const { changes } = await server.ask<{ changes: Record<string, TextEdit[]> }>("rename", { newName });
  return server.edited(changes[server.uri]);
}

test("diagnostics follow the typing", async () => {
  const typed = (rest: string) => diagnostics(`${SETUP}expect(cart.size) to ${rest}`);
  expect(await typed("")).toEqual([expect.stringMatching(/^3: An assertion has to follow `to`/)]);
  expect(await typed("equal(")).toEqual([expect.stringMatching(/^3: This `\(` is never closed/)]);
  expect(await typed("equal(cart.)")).toEqual([expect.stringMatching(/^3: Expected a property name/)]);
  expect(await typed("equal(1 = 2)")).toEqual([expect.stringMatching(/^3: The left-hand side/)]);
  expect(await typed('equal("1")')).toEqual([
    "3: Argument of type 'string' is not assignable to parameter of type 'number'.",
  ]);
  expect(await typed("equal(1)")).toEqual([]);
});

test("hover shows a variable's type", async () => {
  expect(await hover(`${SETUP}expect(ca‸rt.size) to equal(0)`)).toContain("cart: Cart");
  expect(await hover("expect(n) when(‸n = 1) to equal(1)")).toContain("n: number");
  expect(await hover('let n = 1; expect(‸n) when(n = "x".repeat(n)) to be_some')).toContain("n: string");
  expect(await hover("let ‸unread = [1];\nexpect(1) to be_some")).toContain("unread: number[]");
});

test.each([
  ["eq‸ual(0)", "as Jest's `toEqual`"],
  ["not_be‸_none", "`null`, `undefined`"],
  ["ha‸ve(toFixed()) be_some", "a property or a method's result"],
  ["change(cart.size) ‸by(1)", "By how much"],
  ["be_‸defined", "not undefined"],
])("hover on %s shows its doc comment", async (assertion, text) => {
  expect(await hover(`${SETUP}expect(cart.size) to ${assertion}`)).toContain(text);
});

test.each([
  "expect(cart) to have(‸)",
  "expect(cart) to have(‸",
  "expect(cart) to have(li‸) be_some",
  "expect(cart) {\n  to have(‸\n  to be_some\n}",
  "expect({ cart }) to have(cart.‸",
  "expect(cart.‸)",
  "expect(1) {\n  before { cart.‸ }\n  to be_some\n}",
  "expect(1) {\n  before { if (cart.‸) }\n  to be_some\n}",
  "expect(1) {\n  before { for (const line of cart.‸) }\n  to be_some\n}",
  "story s {\n  expect(cart.‸)\n}",
  "story s {\n  expect(cart.‸)\n  expect(1) to be_some\n}",
  "story s {\n  expect(cart) to have(‸)\n}",
  "story s {\n  const own = new Cart();\n  expect(own) to be_some\n  own.‸\n}",
])("members are offered in %j", async (text) => {
  expect(await completions(SETUP + text)).toEqual(expect.arrayContaining(["lines", "size", "add"]));
});

test.each([
  "expect(cart) to ‸",
  "expect(cart) {\n  to ‸\n}",
  "expect(cart) {\n  to ‸\n  to be_some\n}",
  "expect(cart) to be_‸",
  "expect(cart) to { ‸ }",
  "expect(cart) to { be_some, ha‸ }",
  "expect(cart) to have(size) ‸",
])("assertions are offered in %j", async (text) => {
  const wanted = ["equal", "be_true", "have", "change", "contain", "not_be_ok", "have_been_called"];
  expect(await completions(SETUP + text)).toEqual(expect.arrayContaining(wanted));
});

test.each(["to be_‸", "to ‸", "to { be_some, b‸ }"])("a custom assertion is offered in %j", async (text) => {
  const offered = await completions(`${SETUP}const be_full = (full: Cart) => full.size > 9;\nexpect(cart) ${text}`);
  expect(offered).toEqual(expect.arrayContaining(["be_full", "be_true"]));
});

test("an override is offered the properties of the type that it inherits", async () => {
  const text = "let parcel: { weight: number } = { weight: 1 };\nwhen(parcel = { ‸ }) expect(parcel) to be_some";
  expect(await completions(text)).toEqual(["weight"]);
});

test("variables are offered, also those that the test does not use yet", async () => {
  expect(await completions(`${SETUP}when(quantity = 1) expect(qu‸) to be_some`)).toEqual(
    expect.arrayContaining(["cart", "quantity"]),
  );
});

test.each([
  [SETUP, 'import { Cart, ship } from "./shop.js";\nlet cart'],
  ["// Shipping.\n\n", '// Shipping.\nimport { ship } from "./shop.js";\n'],
  ["#real_timers\n", 'import { ship } from "./shop.js";\n'],
  ["", 'import { ship } from "./shop.js";\n'],
  [
    'import { join } from "node:path";\nlet a = join();\n',
    'import { join } from "node:path";\nimport { ship } from "./shop.js";\nlet a',
  ],
])("a completion brings its import, after %j", async (start, wanted) => {
  const item = (await completionItems(`${start}expect(shi‸) to be_some`)).find(({ label }) => label === "ship");
  expect(item).toBeDefined();
  const { additionalTextEdits } = await server.resolve<{ additionalTextEdits: TextEdit[] }>(item!);
  expect(server.edited(additionalTextEdits).replace(/\n+/g, "\n").slice(0, wanted.length)).toBe(wanted);
});

test.each([
  "let a = shi‸;",
  "let a = shi‸\n",
  "when(a = shi‸, b = 1) expect(a) to equal(b)",
  "expect(1) to equal(shi‸)",
])("an import is offered in %j", async (text) => expect(await completions(text)).toContain("ship"));

test("go to definition leads from a use to its let, its whens, a method and a shared block", async () => {
  expect(await definitions(`${SETUP}expect(ca‸rt.size) to equal(0)`)).toEqual(["spec.lets:2:5"]);
  expect(await definitions("expect(‸n) {\n  when(n = 1) to be_some\n  when(n = 2) to be_some\n}")).toEqual([
    "spec.lets:2:8",
    "spec.lets:3:8",
  ]);
  expect(await definitions(`${SETUP}expect(cart) to have(si‸ze) equal(0)`)).toEqual(["shop.ts:6:7"]);
  expect(await definitions('import { sized } from "./sized.shared";\nexpect("") to behave_like si‸zed(0)')).toEqual([
    "sized.shared.lets:2:15",
  ]);
});

test("rename reaches every override and use of a variable, and no other of that name", async () => {
  const spec = (n: string, first = n) => `
expect({ ${n === "n" ? "n" : `n: ${n}`} }) {
  let ${n} = 0;
  when(${first} = 1) to have(n) equal(${n})
  when(${n} = ${n} + 2) to be_some
}
when(n = 5) expect(n) to equal(5)`;
  expect(await renamed(spec("n", "‸n"), "count")).toBe(spec("count"));
});

test("all of it keeps working beside a line that can't be made out", async () => {
  const broken = `${SETUP}when(=== ) { ]\n}\nlet x = (1 +;\n`;
  expect(await hover(`${broken}expect(ca‸rt.size) to equal(0)`)).toContain("cart: Cart");
  expect(await definitions(`${broken}expect(ca‸rt.size) to equal(0)`)).toEqual(["spec.lets:2:5"]);
  expect(await renamed(`${broken}expect(ca‸rt.size) to`, "basket")).toContain("let basket = new Cart()");
});
