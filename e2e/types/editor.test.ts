// Each of these runs on both ways into an editor: the content mapper and the tsserver plugin.
import { ITEM_WORDS } from "../../src/compiler/parse/words";
import type { Editor } from "./editor";
import { LIGHT, typedProject } from "./fixtures";
import { LanguageServer } from "./language-server";
import { TsServer } from "./tsserver";

const SETUP = 'import { Cart } from "./shop.js";\nlet cart = new Cart();\n';
const FILES = {
  "spec.lets": "",
  "sized.shared.lets": "\nexport shared sized(n) { to have(length) equal(n) }",
  "owned.shared.lets": `type Owner = { name: string };
const NAME = "Ada";
export const helper = () => NAME;
export shared owned { let owner: Owner = { name: NAME }; }`,
  "prices.ts": `export interface Offer { price: number }
export class Till { charge(offer: Offer) { return offer.price } }`,
  "till.lets": `import { Till } from "./prices.js";
expect(new Till().charge({ price })) {
  when(price = 1) to equal(price)
  when(price = Date.now()) to make(new Till()) have(charge({ price: 2 })) equal(2)
}`,
};

describe.each([
  ["TypeScript 7.1", "typescript-7", LanguageServer],
  ["TypeScript 6", "typescript", TsServer],
])("on %s", (_, typescript, Server) => {
  let editor: Editor;

  beforeAll(() => (editor = new Server(typedProject(FILES, typescript, LIGHT))).start());
  afterAll(() => editor.stop());

  async function diagnostics(text: string) {
    const errors = await (await editor.type(text)).errors();
    return errors.map(({ range, message }) => `${range.start.line + 1}: ${message}`);
  }

  const hover = async (text: string) => (await editor.type(text)).hover();
  const completions = async (text: string) => (await editor.type(text)).completions();
  const definitions = async (text: string) => editor.places(await (await editor.type(text)).definitions());
  const organized = async (text: string) => editor.edited(await (await editor.type(text)).organizeImports());

  async function renamedEverywhere(text: string, newName: string, file?: string) {
    return editor.allEdited(await (await editor.type(text, file)).rename(newName));
  }

  const renamed = async (text: string, newName: string) => (await renamedEverywhere(text, newName))["spec.lets"];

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
    [
      "/** @jest-environment jsdom */\nconst a = 1;\n",
      '/** @jest-environment jsdom */\nimport { ship } from "./shop.js";\nconst a',
    ],
    ["/** One. */\nconst a = 1;\n", 'import { ship } from "./shop.js";\n/** One. */\nconst a'],
    ["#real_timers\n", 'import { ship } from "./shop.js";\n'],
    ["", 'import { ship } from "./shop.js";\n'],
    [
      'import { Till } from "./prices.js";\nlet a = new Till();\n',
      'import { Till } from "./prices.js";\nimport { ship } from "./shop.js";\nlet a',
    ],
  ])("a completion brings its import, after %j", async (start, wanted) => {
    await editor.type(`${start}expect(shi‸) to be_some`);
    expect(
      editor
        .edited(await editor.importFor("ship"))
        .replace(/\n+/g, "\n")
        .slice(0, wanted.length),
    ).toBe(wanted);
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

  test("rename reaches a variable in a member, an around and the title of a row", async () => {
    const spec = (n: string, first = n) => `
once ${first} = { size: 1 };
around(run) { void ${n}; await run() }
when(${n}.size of [1]) as \`has \${${n}.size}\` expect(${n}) to be_some`;
    expect(await renamed(spec("n", "‸n"), "box")).toBe(spec("box"));
    const table = (row: string, first = row) => `when(${first} of [1]) as \`is \${${row}}\` expect(${row}) to be_some`;
    expect(await renamed(table("n", "‸n"), "row")).toBe(table("row"));
  });

  test("a shared block of the spec's own can be followed, renamed and completed", async () => {
    const spec = (name: string, use = name) =>
      `shared ${name} { to be_some }\nexpect(1) { include ${use}  to behave_like ${name} }`;
    expect(await definitions(spec("present", "pre‸sent"))).toEqual(["spec.lets:1:8"]);
    expect(await renamed(spec("present", "pre‸sent"), "there")).toBe(spec("there"));
    expect(await completions(spec("present", "pre‸"))).toContain("present");
  });

  test("renaming a method reaches the specs from a module, and the module from a spec", async () => {
    const wanted = {
      "prices.ts": FILES["prices.ts"].replace("charge", "bill"),
      "till.lets": FILES["till.lets"].replaceAll("charge", "bill"),
    };
    expect(await renamedEverywhere(FILES["prices.ts"].replace("charge", "‸charge"), "bill", "prices.ts")).toEqual(
      wanted,
    );
    expect(await renamedEverywhere(FILES["till.lets"].replace("(charge", "(‸charge"), "bill", "till.lets")).toEqual(
      wanted,
    );
  });

  test("renaming a property keeps the variable of a shorthand, and renaming the variable keeps the property", async () => {
    const files = await renamedEverywhere(FILES["prices.ts"].replace("price", "‸price"), "cost", "prices.ts");
    const spec = FILES["till.lets"];
    expect(files["till.lets"]).toBe(spec.replace("{ price }", "{ cost: price }").replace("{ price: 2", "{ cost: 2"));
    expect(await renamedEverywhere(spec.replace("(price = 1", "(‸price = 1"), "n", "till.lets")).toEqual({
      "till.lets": spec.replace("{ price }", "{ price: n }").replaceAll("(price", "(n"),
    });
  });

  test("renaming a property reaches the keys of an override", async () => {
    const spec = (key: string, first = key) =>
      `interface Box { ${first}: number }\nlet box: Box = { ${key}: 1 };\nwhen(box = { ${key}: 2 }) expect(box) to have(${key}) equal(2)`;
    expect(await renamed(spec("size", "‸size"), "width")).toBe(spec("width"));
  });

  test("references list each place once, though many tests share it", async () => {
    await editor.type(FILES["till.lets"].replace(".charge", ".‸charge"), "till.lets");
    expect(editor.places(await editor.references())).toEqual(["prices.ts:2:21", "till.lets:2:19", "till.lets:4:53"]);
  });

  test("a spec's import follows a moved module", async () => {
    await editor.type(FILES["till.lets"], "till.lets");
    expect(editor.allEdited(await editor.moveFile("prices.ts", "shop/prices.ts"))).toEqual({
      "till.lets": FILES["till.lets"].replace("./prices.js", "./shop/prices.js"),
    });
  });

  test("signature help shows the call that is being written", async () => {
    const signature = async (text: string) => (await editor.type(SETUP + text)).signature();
    expect(await signature('expect(cart.add("tea", ‸')).toContain("add(sku: string, quantity: number)");
    expect(await signature("expect(cart.size) to be_between(‸)")).toContain("be_between(low: ");
  });

  test.each([
    ["expect(1) {\n  t‸\n}", ["to", "todo", "when", "const"]],
    ["expect(1) {\n  ‸\n  to be_some\n}", ["to", ...ITEM_WORDS.filter((word) => word !== "using")]],
    ["expect(1) { ‸ }", ["to", "when"]],
    ["expect(1) {\n  to‸\n}", ["to", "todo"]],
    ["shared sized {\n  t‸\n}", ["to"]],
    ["w‸", ["when", "expect", "story"]],
    [`${SETUP}\nar‸\nexpect(1) to be_some`, ["around", "once", "Cart"]],
    ["expect(1) t‸", ["to", "when", "as"]],
    ["expect(1) when(n = 1) ‸", ["to"]],
    ["expect(1) {\n  skip t‸\n}", ["to", "when"]],
    ["story s {\n  expect(1) t‸\n}", ["to"]],
    ["expect(1) to ‸", ["behave_like", "eventually", "panic_with", "be_empty", "match_inline_snapshot"]],
    ["expect(1) to equal(O‸)", ["Ok", "None", "be_true"]],
  ])("the language's words are offered in %j", async (text, words) => {
    expect(await completions(text)).toEqual(expect.arrayContaining(words));
  });

  test.each(["t‸", "when(a = 1) {\n  t‸\n}", "expect(t‸) to be_some", "expect(1) {\n  before { t‸ }\n}"])(
    "`to` is not offered in %j",
    async (text) => {
      const offered = await completions(text);
      expect(offered).toContain("typeof");
      expect(offered).not.toContain("to");
    },
  );

  test.each(["#‸", "#t‸", "expect(1) {\n  #‸\n  to be_some\n}"])("every mode is offered in %j", async (text) => {
    const [unknownMode] = await diagnostics("#zzz");
    const modes = [...unknownMode.matchAll(/#(\w+)/g)].map(([, name]) => name).filter((name) => name !== "zzz");
    expect(modes).toContain("timeout");
    expect((await completions(text)).sort()).toEqual(modes.sort());
  });

  const CROWDED = `import { owned } from "./owned.shared";
include owned
let n = [1].at(0);
when(n = n && n + 1, row of [1]) when(n = n + 1) expect([n, row, owner]) to change(n) to(equal(1))`;

  test.each([
    CROWDED.replace("equal(1)", "equal(‸)"),
    CROWDED.replace("n && n + 1", "n && ‸"),
    CROWDED.replace("let n =", "let n: Own‸ ="),
    CROWDED.replace("{ owned }", "{ owned, ‸ }"),
    `${CROWDED}\nconst a = le‸;`,
  ])("no generated name is offered in %j", async (text) => {
    const offered = await completions(text);
    expect(offered).not.toEqual([]);
    expect(offered.filter((name) => /\$|lets_expect/.test(name))).toEqual([]);
  });

  test("an overridden variable keeps its name in hovers and errors", async () => {
    expect(await hover(CROWDED.replace("let n", "let ‸n"))).toMatch(/let n: number \| undefined/);
    expect(await hover(CROWDED.replace("n + 1)", "‸n + 1)"))).toMatch(/let n: number \| undefined/);
    expect(await diagnostics(CROWDED)).toEqual(["4: 'n' is possibly 'undefined'."]);
    expect(await hover("const be_odd = (n: number): Assertion‸Result => n > 1;")).not.toMatch(/\$|not_be/);
  });

  test("semantic colours go to the user's names, and leave the language's words to the grammar", async () => {
    await editor.type(`${SETUP}expect(cart.add("tea", 1)) {
  to change(cart.size) { from(0), to(1), by(1) }
  to make(cart) have(lines) all(not_be_none)
  to eventually be_ok_and equal(1)
}`);
    const names = (await editor.coloured()).filter(({ start }) => start.line > 1).map((range) => editor.slice(range));
    expect(names).toEqual(["cart", "add", "cart", "size", "cart", "lines"]);
  });

  describe("Organize Imports", () => {
    const uses = "\nexpect([new Cart(), new Till()]) to be_some";
    const [cart, till] = ['import { Cart } from "./shop.js";', 'import { Till } from "./prices.js";'];

    test.each([
      ["removes an unused name", `import { ship, Cart } from "./shop.js";\n${till}\n`, `${till}\n${cart}\n`],
      [
        "keeps comments",
        `/** @jest-environment jsdom */\n${cart} // a\n${till}\n`,
        `/** @jest-environment jsdom */\n${till}\n${cart} // a\n`,
      ],
      ["keeps groups apart", `${cart}\n\n${till}\nimport { sum } from "./shop.js";\n`, `${cart}\n\n${till}\n`],
      [
        "removes an unused shared block",
        `${till}\nimport { sized } from "./sized.shared";\n${cart}\n`,
        `${till}\n${cart}\n`,
      ],
    ])("%s", async (_, imports, wanted) => expect(await organized(imports + uses)).toBe(wanted + uses));

    test.each([
      "when a {\n  #timeout(Cart.length + Till.length)\n  todo 'later'\n}",
      "shared a(_unread: Till) { to be_some }\nexpect(1) include a(new Cart())",
      "when(=== Cart) { ] Till\n}",
    ])("keeps what only text outside any test uses, in %j", async (rest) => {
      expect(await organized(`${cart}\n${till}\n${rest}`)).toBe(`${till}\n${cart}\n${rest}`);
    });

    test("keeps the import of a shared file as it is written", async () => {
      const shared = 'import { helper, owned } from "./owned.shared";\n';
      const rest = `${uses}\nwhen owned { include owned  expect(helper().length) to equal(owner.name.length) }`;
      const text = `${shared}import { ship, Cart } from "./shop.js";\n${till}\n${rest}`;
      expect(await organized(text)).toBe(`${shared}${till}\n${cart}\n${rest}`);
      expect(await diagnostics(`${shared}${till}\n${cart}\n${rest}`)).toEqual([]);
    });
  });
});
