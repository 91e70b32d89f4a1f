import { rmSync } from "node:fs";
import { join } from "node:path";
import { CLI, STRICTEST, TSC_7, typedProject } from "./fixtures";

const CORRECT = {
  "support/carts.shared.lets": `
import { Cart, type User } from "../shop.js";
const SKU = "tea";
var uses = 0;
export shared a_filled_cart(count: number) {
  let cart = new Cart();
  let owner: User = { name: "Ada", tags: [] };
  before { uses += 1; cart.add(SKU, count) }
}
export shared a_collection(size) {
  expect(collection.size) to equal(size)
  to be_some
}`,
  "view.letsx": `
import { render } from "@testing-library/react";
import "@testing-library/jest-dom";
const Label = ({ text }: { text: string }) => <p>{text}</p>;
expect(render(<Label text={text} />).getByText("hi")) when(text = "hi") to { be_in_the_document, not_have_class("x") }`,
  "literals.lets": `
import { greet, type Mode, ship } from "./shop.js";
type Action = { type: "add"; n: number } | { type: "reset" };
const reduce = (action: Action) => action.type;
const roll = (side: 1 | 2) => side;
const first = (pair: [number, Mode]) => pair[0];
const send = (parcel: { mode: Mode; at: Date; inner?: { mode: Mode } }) => parcel.at;

expect(reduce(action)) {
  when(action = { type: "add", n: 1 }) to equal("add")
  when(action = { type: "reset", more: true }) to equal("reset")
  when(action of [{ type: "add", n: -1 }, { type: "reset" }]) to be_some
}
expect(roll(side)) { when(side = 1) to equal(side)  when(side of [1, 2]) to equal(side) }
expect(first(pair)) when(pair = [1, "fast"]) to equal(1)
expect(ship(mode)) {
  when([mode, n] of [["fast", 4], ["slow", Date.now()]]) to have_length(n)
  when({ mode, as: text } of [{ mode: "fast", as: "..." }]) to equal(text)
}
expect(send(parcel)) {
  let parcel = { mode, at: new Date(), inner };
  let inner = { mode, made() {} };
  let mode = "fast";
  to be_some
  when(parcel = { ...parcel, at: new Date(0) }) to be_some
  when(parcel = { ...parcel, mode: "slow" }) to be_some
}
expect(greet(user)) when(user = { name: "Ada", tags: [], age: 36 }) to equal("Ada")
expect(set.add(2)) { let set = new Set(items); let items = [1]; to change(set.size) by(1) }
`,
  "values.lets": `
enum Colour { Red = "red" }
declare const id: string & { brand: "id" };
declare const shape: { kind: "circle"; radius: number } | { kind: "square"; side: { length: number } };
const grew = (before: number) => before > 0;

expect(shape) to { have(radius) equal(1), have(side.length) equal(1) }
expect({ last: [shape].at(0) }) to have(last?.kind.length) equal(undefined)
expect(Colour.Red as Colour) to equal("red")
expect({ id, ids: [id] }) to { equal({ id: "a" }), have(id) be("a"), have(ids) contain("a"), match_pattern!({ id: "a" }) }
expect(new Error()) to { match_object({ code: "E" }), have(cause.message) equal("x"), have(cause[0]) be_some }
expect(1) to change(Date.now()) { grew, from(grew), to(not_equal(1)), by(be_between(1, 2)), to(be_truthy) }
story evolving {
  const log = [];
  log.push(1);
  expect(log) to equal([1])
}
`,
  "correct.lets": `
import { ok, type Result } from "neverthrow";
import { z } from "zod";
import { equal } from "lets-expect";
import { sleep, spawn, timeout } from "lets-expect/tokio";
import { Cart, greet, type Mode, ship, sum, type User } from "./shop.js";
import { a_collection, a_filled_cart } from "./support/carts.shared";

const be_even = (n: number): AssertionResult => (n % 2 === 0 ? Ok() : Err(new AssertionError(["odd"])));
const by_doubling = (a: number, b: number) => b === a * 2;
const onlyForUnused = 1;
let unused = onlyForUnused + 1;

expect(cart.add(sku, quantity)) {
  let cart = new Cart();
  let sku = "tea";
  when(quantity = 2) to {
    be_ok_and have(sku) equal("tea"),
    be_err_and have(message) match(/x/),
    equal(Ok({ sku, quantity: expect.any(Number) })),
    match_pattern!(Ok({ sku: /t/ | "x", quantity: be_greater_than(0) }) | Err(_)),
    change(cart.size) { from(0), to(be_greater_than(0)), by(1), by_doubling, from_not_panic, to((n) => n > 0) },
    change(cart.lines) to(have([0].sku) equal("tea")),
    not_change(cart.lines[0]?.sku),
    make(await cart.total()) { be_even, be_between(1, 2), not_be_close_to(5) },
    make(cart) { have(await total()) equal(1), have(lines[0].sku.length) be_less_than(9), be_instance_of(Cart) },
    make(subject.ok) be_true,
    make(cart.lines) { all(have(quantity) Number.isInteger), any(match_object({ sku })), not_have_length(5) },
    make(cart.lines) match_pattern!([{ sku: _ }, ..._]),
  }
}
expect(a + b) { when(a = 1, b = 2) to equal(3) when(a = "x", b = "y") to equal("xy") }
expect(ship(mode)) {
  when(mode = "fast") to { equal("fast"), make(mode) not_equal("slow"), make(mode === "slow") be_false }
  when(mode of ["fast", "slow"]) to be_some
  when(mode: Mode of ["fast"]) to contain("f")
}
when "a written type is inherited" {
  let user: User | null = null;
  let values: number[] = [1];
  let mode: Mode = "fast";
  let format: (n: number) => string = String;
  expect(user?.name) to be_none
  when(user = { name: "Ada", tags: [] }) expect(user.nick) to { be_none, equal(undefined), equal(None) }
  when(user = null) expect(greet(user)) to equal("")
  when(values = []) expect(values.push(1)) to change(values) to([1])
  when(mode = "slow") expect([mode].map(ship)) to equal(["slow"])
  when(format = (n) => n.toFixed()) expect(format(1)) to equal("1")
}
expect(user?.name) { when(user = null) to be_none  when(user = { name: "a" }) to be_some_and equal("a") }
expect(sum(values)) when(values = []) to equal(0)
when "a hook assigns" {
  let db: Cart;
  let seen = null;
  let done = false;
  let { size, lines } = new Cart();
  let! eager = 1;
  using resource = { [Symbol.dispose]() {}, open: true };
  before { db = new Cart(); seen = 1; done = true }
  expect([db.size, size, seen, done === true, resource.open]) to have_length(5)
}
when([n, word] of [[1, "one"], [2, "two"]]) expect(word.repeat(n)) to not_equal("")
when(list of [[1], [2]]) expect(list.push(3)) to equal(2)
expect(ok(1) as Result<number, string>) to { equal(Ok(1)), not_equal(Err("no")), be_err_and have(length) equal(1) }
expect(z.number().safeParse(1)) to be_ok_and equal(1)
expect({ const n = await Promise.resolve(1); n + 1 }) to equal(2)
expect(JSON.parse("{")) to { panic, panic(SyntaxError), have(anything.goes) be_true }
expect(panic("no")) to panic
expect(jest.fn((n: number) => n)) to { not_have_been_called, not_have_been_called_with(1), not_throw(/x/), be_defined }
expect(NaN) to be_NaN
expect(n) { let n = 1; when(n = n + 1) when(n = String(n)) to equal("2") }
expect(1) to equal(1)
// @ts-expect-error -- on purpose
expect(1) to equal("1")
when paused {
  #fake_timers(now = "2030-01-01")
  #timeout(100)
  expect(await timeout(1, sleep(2))) to be_err
  expect(spawn(() => 1)) to be_pending
}
when filled {
  include a_filled_cart(1)
  expect([cart.size, owner.name]) to equal([1, "Ada"])
  expect(1) when(collection = new Set([1])) to behave_like a_collection(1)
}
story checks {
  let state: Mode = "fast";
  const slow = () => { state = "slow" };
  expect(slow()) to change(state) to("slow")
  expect(state) to equal("slow")
  let top = 1;
  let top = String(top);
  [1].forEach((n) => expect(n + top.length) to equal(2));
}
skip(process.platform === "win32") expect(1) { todo "later" }
`,
};

/** Each line marked so has exactly one error, whose message has the text after the marker. */
const WRONG = {
  "wrong.shared.lets": `
export shared sized(size) {
  const label: number = "x"; // error: Type 'string' is not assignable to type 'number'
  expect(collection.size + label) to equal(size)
}`,
  "wrong.lets": `
import { Cart, type Mode, ship } from "./shop.js";
import { sized } from "./wrong.shared";
const be_short = (text: string) => text.length < 3;
const post = (parcel: { mode: Mode }) => parcel;
const forgets = (_n: number) => {};
const idle = 1; // error: 'idle' is declared but its value is never read
let cart = new Cart();
let size: number = "big"; // error: Type 'string' is not assignable to type 'number'
let neverRead = cart.sise; // error: Property 'sise' does not exist on type 'Cart'
before { cart.ad("tea", 1) } // error: Property 'ad' does not exist on type 'Cart'

expect(cart.add(5, quantity)) { // error: Argument of type 'number' is not assignable to parameter of type 'string'
  when(quantity = 1) { to be_ok  to be_some  to make(size) be_some }
  when(quantity = cart.size) to be_ok
  when(quantity = "2".length) to be_ok
}
expect(cart.add("tea", quantity)) { // error: Argument of type 'string' is not assignable to parameter of type 'number'
  when(quantity = 1) to be_ok
  when(quantity = "two") { to be_ok  to be_err }
}
expect(missing + n) { // error: Cannot find name 'missing'
  when(n = 1) to be_some
  when(n = "é😀") to be_some
}
expect(ship(mode)) {
  when(mode = "fast") to be_some
  when(mode = "fsat") to be_some // error: Argument of type '"fsat"' is not assignable to parameter of type 'Mode'
}
when(mode: Mode of ["fsat"]) expect(mode) to be_some // error: '"fsat"' is not assignable to type 'Mode'
expect(cart.add("tea", 1)) {
  to be_ok_and have(skew) be_none // error: Property 'skew' does not exist on type '{ sku: string; quantity: number; }'
  to be_ok_and have(quantity) equal("1") // error: Argument of type 'string' is not assignable to parameter of type 'number'
  to be_true // error: is not assignable to parameter of type 'boolean'
  to match_pattern!(Ok({ skew: _ })) // error: 'skew' does not exist
  to change(cart.size) to("1") // error: Argument of type 'string' is not assignable to parameter of type 'number'
  to make(cart.lines) all(have(sku) be_greater_than(1)) // error: Argument of type 'number' is not assignable to parameter of type 'string'
  to make(cart.total()) be_some // error: Argument of type 'Promise<number>' is not assignable
}
expect(1) {
  to be_short // error: Argument of type 'number' is not assignable to parameter of type 'string'
  to forgets // error: Argument of type 'void' is not assignable
  to equal // error: Expected 1 arguments, but got 0
  to be_ture // error: Did you mean 'be_true'?
  to all(be_true) // error: Argument of type 'number' is not assignable to parameter of type 'Iterable<unknown>'
  to be_ok // error: Argument of type 'number' is not assignable
  to have_been_called_times("1") // error: Argument of type 'string' is not assignable to parameter of type 'number'
}
expect([1]) to contain("1") // error: Argument of type 'string' is not assignable to parameter of type 'number'
when(collection = [1]) to behave_like sized(1) // error: Property 'size' does not exist on type 'number[]'
when(collection = new Set()) to behave_like sized(0)
expect(ship(mode)) when([mode] of [["fast"], ["fsat"]]) to be_some // error: '"fast" | "fsat"'
expect(post(parcel)) {
  when(parcel = { mode: "fast", n: 1 }) to be_some
  when(parcel = { mode: "fsat", n: 1 }) to be_some // error: '"fsat"'
}
expect(n ? cart.sise : 0) { when(n = 1) to be_some  when(n = "x") to be_some } // error: Property 'sise' does not exist
expect(1) {
  to change(cart.size) to(be_true) // error: Argument of type 'number' is not assignable to parameter of type 'boolean'
  to change(cart.size) by(be_greater_than("1")) // error: Argument of type 'string' is not assignable
  to change(cart.size) from(be_ture) // error: Did you mean 'be_true'?
  to change(cart.size) to(be_short) // error: Argument of type '(text: string) => boolean' is not assignable
  to change(cart.size) be_short // error: Argument of type '(text: string) => boolean' is not assignable
  to make(cart.add) have_been_last_called_with("tea", "1") // error: Argument of type 'string' is not assignable
  to equal(value) // error: Cannot find name 'value'.
}
when([a, b] of [1]) expect(a + b) to be_some // error: Type 'number'
when resources { using plain = new Cart(); expect(plain) to be_some } // error: 'Cart'
story steps {
  expect(cart.size) to equal(true) // error: Argument of type 'boolean' is not assignable to parameter of type 'number'
}
`,
};

function expectedErrors(files: Record<string, string>) {
  return Object.entries(files).flatMap(([name, text]) =>
    text.split("\n").flatMap((line, index) => {
      const message = line.split("// error: ")[1];
      return message ? [{ place: `${name}(${index + 1}`, message: expect.stringContaining(message) }] : [];
    }),
  );
}

function errorsIn(output: string) {
  const errors = [...output.matchAll(/^(\S+\(\d+),\d+\): error \w+: (.*(?:\n .*)*)/gm)];
  return errors.map(([, place, message]) => ({ place, message }));
}

const byPlace = <T extends { place: string }>(errors: T[]) =>
  errors.sort((a, b) => a.place.localeCompare(b.place, "en", { numeric: true }));

describe.each([
  ["tsc with the content mapper", "typescript-7", [TSC_7, "--runExternalCode"]],
  ["lets-expect check on TypeScript 7.1", "typescript-7", [CLI, "check"]],
  ["lets-expect check on TypeScript 7.0", "typescript-7.0", [CLI, "check"]],
  ["lets-expect check on TypeScript 6", "typescript", [CLI, "check"]],
  ["lets-expect check on TypeScript 5", "typescript-5", [CLI, "check"]],
])("%s", (_, typescript, command) => {
  test("reports each mistake once, at its line, and nothing in correct specs", async () => {
    const { output, exitCode } = await typedProject({ ...CORRECT, ...WRONG }, typescript).node(command);
    const [found, wanted] = [byPlace(errorsIn(output)), byPlace(expectedErrors(WRONG))];
    expect(found.map(({ place }) => place)).toEqual(wanted.map(({ place }) => place));
    expect(found).toEqual(wanted);
    expect(output).not.toMatch(/\$lets|\$value|\$row|spec-types/);
    expect(exitCode).toBe(2);
  });
});

describe.each([
  ["tsc with the content mapper", [TSC_7, "--runExternalCode"]],
  ["lets-expect check", [CLI, "check"]],
])("%s", (_, command) => {
  test("exits with 0 and says nothing when all is well", async () => {
    expect(await typedProject(CORRECT, "typescript-7").node(command)).toMatchObject({ output: "", exitCode: 0 });
  });

  test("reports our own errors the same way, with right columns after non-ASCII text and CRLF", async () => {
    const files = {
      "a.lets": '\ufeff// größe\r\nlet é = "😀"; expect(é) when(typo = 1) to be_some\r\n',
      "b.lets": "expect(1) { to }\n",
    };
    const { output, exitCode } = await typedProject(files, "typescript-7").node(command);
    expect(output).toMatch(/^a\.lets\(2,30\): error LE2005: No test under this `when` reads `typo`/m);
    expect(output).toMatch(/^b\.lets\(1,13\): error LE1006: An assertion has to follow `to`\./m);
    expect(errorsIn(output)).toHaveLength(2);
    expect(exitCode).toBe(2);
  });

  test("knows Jest's matchers without @types/jest, and is as lenient as the tsconfig", async () => {
    const files = {
      "a.lets": 'let twice = (n) => n * 2;\nexpect([twice(1)]) to { be_defined, have_been_called_times("1") }',
    };
    const options = { ...STRICTEST, types: ["node"], noImplicitAny: false };
    const { output } = await typedProject(files, "typescript-7", options).node(command);
    expect(errorsIn(output)).toEqual([{ place: "a.lets(2", message: expect.stringContaining("type 'number'") }]);
  });
});

describe("lets-expect check", () => {
  const files = { "a/one.lets": 'expect(1) to equal("1")', "b/two.lets": "expect(1) to be_true" };

  test("names a variable as the user does, also one that is overridden or declared again", async () => {
    const spec = `let n = [1].at(0);
when(n = n + 1) expect(n) to be_some
story again { let m = 1; let m = [m].at(0); expect(m + 1) to be_some }`;
    const { output } = await typedProject({ "a.lets": spec }, "typescript-7").node([CLI, "check"]);
    expect(errorsIn(output).map(({ message }) => message)).toEqual([
      "'n' is possibly 'undefined'.",
      "'m' is possibly 'undefined'.",
    ]);
  });

  const MATCHER = 'expect(1) to have_been_called_times("1")';
  const wrongArgument = (line: number) => [{ place: `a.lets(${line}`, message: expect.stringContaining("'string'") }];

  test.each(["typescript-5", "typescript-7"])("knows Jest's globals without a tsconfig, on %s", async (typescript) => {
    const project = typedProject({ "a.lets": `expect(jest.fn()) to be_some\n${MATCHER}` }, typescript);
    rmSync(join(project.root, "tsconfig.json"));
    expect(errorsIn((await project.node([CLI, "check"])).output)).toEqual(wrongArgument(2));
  });

  test("knows Jest's matchers where `types` is left out, and where only `jest` itself is in sight", async () => {
    const project = typedProject({ "a.lets": MATCHER }, "typescript-7", { ...STRICTEST, types: undefined });
    expect(errorsIn((await project.node([CLI, "check"])).output)).toEqual(wrongArgument(1));
    rmSync(join(project.root, "..", "node_modules", "@jest"));
    expect(errorsIn((await project.node([CLI, "check"], { NODE_PATH: "" })).output)).toEqual(wrongArgument(1));
  });

  test("reports a tsconfig whose `extends` leads nowhere", async () => {
    const project = typedProject({ ...files, "lost.json": '{ "extends": "./nowhere.json" }' }, "typescript-7");
    const { output, exitCode } = await project.node([CLI, "check", "--project", "lost.json"]);
    expect(output).toMatch(/^lost\.json: error TS\d+: .*nowhere\.json/);
    expect(exitCode).toBe(2);
  });

  test("checks only the paths that it is given", async () => {
    const { output } = await typedProject(files, "typescript-7").node([CLI, "check", "b"]);
    expect(errorsIn(output).map(({ place }) => place)).toEqual(["b/two.lets(1"]);
  });

  test("takes each spec's nearest tsconfig, with its `extends`, `paths` and globals, in a CommonJS project", async () => {
    const project = typedProject(
      {
        "package.json": "{}",
        "base.json":
          '{ "compilerOptions": { "strict": true, "module": "commonjs", "target": "es2020", "types": [], "skipLibCheck": true } }',
        "app/tsconfig.json":
          '{ "extends": "../base.json", "compilerOptions": { "rootDir": "src", "composite": true, "paths": { "@/*": ["./src/*"] } }, "include": ["src"] }',
        "app/src/globals.d.ts": "declare const BUILD: number;",
        "app/src/n.ts": "export const n = 1;",
        "app/test/n.lets":
          'import { n } from "@/n";\nimport { sleep } from "lets-expect/tokio";\nexpect(n + BUILD) to { equal("2"), make(await sleep(1)) be_none }',
      },
      "typescript-5",
    );
    const { output } = await project.node([CLI, "check"]);
    expect(output).toBe(
      "app/test/n.lets(3,30): error TS2345: Argument of type 'string' is not assignable to parameter of type 'number'.\n",
    );
  });

  test("a second run follows an edit of the spec, of the code that it tests, and of a shared block", async () => {
    const project = typedProject(
      {
        "n.ts": "export const n = 1;",
        "a.lets": 'import { n } from "./n.js";\nexpect(n) to equal(1)',
        "b.lets": 'import { one } from "./one.shared";\nexpect(1) include one',
        "one.shared.lets": "export shared one { to equal(1) }",
      },
      "typescript-7",
    );
    const after = async (edits: Record<string, string>) => {
      project.write(edits);
      return errorsIn((await project.node([CLI, "check"])).output).map(({ place }) => place);
    };
    expect(await after({})).toEqual([]);
    expect(
      await after({ "n.ts": 'export const n = "1";', "one.shared.lets": "export shared one { to be_true }" }),
    ).toEqual(["a.lets(2", "b.lets(2"]);
    expect(await after({ "a.lets": "expect(1) to equal(1)" })).toEqual(["b.lets(2"]);
  });

  test("says where in a shared block a user's type does not fit", async () => {
    const { output } = await typedProject(WRONG, "typescript-7").node([CLI, "check"]);
    expect(output).toContain("  In the shared block, at wrong.shared.lets(4,21).");
  });
});
