// Correct and wrong specs, which every way of checking types has to judge alike.
export const CORRECT = {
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
expect(render(<Label text={text} />).getByText("hi")) when(text = "hi") to { be_in_the_document, not_have_class("x"), not_be_empty_dom_element, not_be_empty_domelement }`,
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
  "support/options.shared.lets": `
type Options = { limit?: number; ask?: (n: number) => Promise<boolean> };
type Boxed<T> = { value: T };
export shared with_options {
  let options: Options = { limit: 1 };
  let boxed: Boxed<number> = { value: 1 };
}`,
  "additions.lets": `
import { Cart, type Mode, ship, type User } from "./shop.js";
import { with_options } from "./support/options.shared";
#strict(false)
type Options = { mode: Mode; debug?: boolean; ask?: () => Promise<boolean>; inner?: { at: number }[]; byName?: Record<string, number> };
const use = (options: Options) => options.mode;
const config = { limit: 3, mode: "fast" as Mode } as const;
declare const transaction: (body: (cart: Cart) => Promise<void>) => Promise<void>;

when "hooks wrap and values last" {
  once total = await new Cart().total();
  once using file = { [Symbol.dispose]() {}, total };
  once await using pool = { async [Symbol.asyncDispose]() {}, length: 1 };
  let tx: Cart;
  let size = tx.size + total;
  around(run) { await transaction(async (begun) => { tx = begun; void total.toFixed(); await run() }) }
  around(next: () => Promise<void>) { await next() }
  expect(size + file.total) to equal(1)
  when(total = "none") expect(total.length + file.total) to equal(4)
}
expect(use(options)) {
  let options: Options = { mode: "fast" };
  let cart = new Cart();
  when(options.mode = "slow") to make(options.mode === "fast") be_false
  when(options.mode of ["fast", "slow"]) as \`ships \${options.mode.toUpperCase()}\` to be_some
  when(options.debug of new Set([true, false]), process.env.MODE = "test", config.limit = 0) to be_some
  when(cart.add = jest.fn(), cart["total"] = async () => 2) to make(cart.add) not_have_been_called
  when(cart.add of [(sku) => ({ ok: false, error: new Error(sku.trim()) })]) to make(cart) be_some
  when(options = { mode: "slow", ask: () => new Promise((resolve) => resolve(true)) }) to be_some
  when(options = { ...options, inner: [{ at: 1 }], byName: { any: 1 } }) to be_some
  when(options = Math.random() ? { mode: "fast" } : { mode: "slow", debug: true }) to be_some
  when(options = await new Promise<Options>((resolve) => resolve({ mode: "fast" }))) to be_some
  when(options of [{ mode: "fast", debug: true }, { mode: "slow" }]) to make(options.debug) equal(false)
}
when "an override may still change the type" {
  let user: User = { name: "Ada", tags: [] };
  let id: string = "a";
  let prices: Map<string, Mode> = new Map();
  when(user = { name: 1 }) expect(user.name + 1) to equal(2)
  when(user = [{ other: 1 }]) expect(user.length) to equal(1)
  when(id = { high: 1 }) expect(id.high) to equal(1)
  when(prices = new Map([["a", "fast"]])) expect([...prices.values()].map(ship)) to have_length(1)
}
when "the written type is a shared block's" {
  include with_options
  when(options = { ask: async (n) => n > 1 }, boxed = { value: 2 }) expect([options.limit, boxed]) to be_some
}
when([text, n] of [["a", 1]]) as \`repeats \${text.repeat(n)}\` expect(text) to have_length(n)
expect(new Cart()) to { have(size) eventually equal(1), make(subject.lines) eventually(200) { be_empty, not_be_empty } }
expect([1].length) to eventually be_close_to(1, { within: 2 })
expect(1) to { be_close_to(1, { digits: 2 }), match_inline_snapshot, match_inline_snapshot(\`1\`) }
expect(() => ship("fast")) to { throw_error_matching_inline_snapshot, throw_error_matching_inline_snapshot(\`"x"\`) }
expect(ship("fast")) to { panic(new Error("x")), panic(expect.objectContaining({ code: 1 })) }
expect(ship("fast")) to "fails" panic_with { have(code) equal("ENOENT"), be_instance_of(TypeError) }
expect(new Cart().total()) to equal(expect.any(Promise))
expect(new Cart()) to match_pattern!({ lines: be_empty })
when "the subject assigns" {
  let user: { name?: string } = {};
  let count: number | undefined = undefined;
  expect(user.name = "Ada") to change(user.name) from(undefined)
  expect(count = await new Cart().total()) to change(count) { from(undefined), by(1) }
}
const same = <T,>(value: T) => value;
expect(same("a")) to { not_equal("b"), have(length) equal(2), be_greater_than("") }
enum Level { Low, High }
class Limits { readonly most = 3 }
expect(Level.Low) to { not_equal(Level.High), change(new Limits().most) to(4), make(subject === Level.High) be_false }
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
export const WRONG = {
  "wrong.shared.lets": `
export shared sized(size) {
  const label: number = "x"; // error: Type 'string' is not assignable to type 'number'
  expect(collection.size + label) to equal(size)
}`,
  "wrong-additions.lets": `
import { Cart, type Mode, type User } from "./shop.js";
import { with_options } from "./support/options.shared";
let options: { mode: Mode; retries: number; owners?: User[] } = { mode: "fast", retries: 1 };
once shared_cart = new Cart();
once using plain = new Cart(); // error: 'Cart'
around(run) { await run(1); void shared_cart } // error: Expected 0 arguments, but got 1

expect(options) {
  when(options.retries = "3") { to be_some  to not_be_none } // error: Argument of type 'string' is not assignable to parameter of type 'number'
  when(options.retris = 3) to be_some // error: Did you mean 'retries'?
  when(options.mode of ["fast", "fsat"]) to be_some // error: '"fsat"' is not assignable
  when(options.mode of new Set([1])) to be_some // error: Argument of type 'number' is not assignable
  when(options = { ...options, retris: 3 }) { to be_some  to not_be_none } // error: Did you mean to write 'retries'?
  when(options = { mode: "fast", owners: [{ nmae: "Ada" }] }) to be_some // error: 'nmae' does not exist in type 'Partial<User>'
  when(options of [{ mode: "fast" }, { mdoe: "slow" }]) to be_some // error: 'mdoe' does not exist
}
when included { include with_options  when(options = { limt: 2 }) expect(options) to be_some } // error: Did you mean to write 'limit'?
when(n of [1]) as \`has \${n.length}\` expect(n) to be_some // error: Property 'length' does not exist on type 'number'
expect(1) {
  to eventually equal("1") // error: Argument of type 'string' is not assignable to parameter of type 'number'
  to eventually("1") equal(1) // error: Argument of type 'string' is not assignable to parameter of type 'number'
  to panic_with equal(shared_cart.sise) // error: Property 'sise' does not exist
  to panic(1) // error: Argument of type '1' is not assignable
  to be_empty // error: Argument of type 'number' is not assignable
  to be_close_to(1, { digit: 2 }) // error: Did you mean to write 'digits'?
  to throw_error_matching_inline_snapshot(1) // error: Argument of type 'number' is not assignable
}
`,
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

export function expectedErrors(files: Record<string, string>) {
  return Object.entries(files).flatMap(([name, text]) =>
    text.split("\n").flatMap((line, index) => {
      const message = line.split("// error: ")[1];
      return message ? [{ place: `${name}(${index + 1}`, message: expect.stringContaining(message) }] : [];
    }),
  );
}

export const byPlace = <T extends { place: string }>(errors: T[]) =>
  errors.sort((a, b) => a.place.localeCompare(b.place, "en", { numeric: true }));
