// Members in `when`, titles of rows, and what `strict` refuses of rows and of `failing`.
import { misjudged } from "../language/results";
import type { JestRun } from "../support/project";
import { runSpecs, said } from "./support";

const MEMBERS = `
import * as os from "node:os";
import * as prices from "./prices";
class Repository { delete() { return "deleted" } #name = "real"; get name() { return this.#name } set name(name) { this.#name = name } get size() { return 0 } }
const repository = new Repository();
const list = [1, 2];
const key = Symbol("key");
const fixed = Object.defineProperty({ nested: { n: 1 } } as any, "hidden", { value: 1, configurable: true });
const stateOf = () => [Object.getOwnPropertyDescriptors(repository), repository.name, [...list], Object.getOwnPropertyDescriptors(fixed), fixed.nested.n, Object.getOwnPropertyDescriptor(prices, "priceOf"), process.env.SHOP_MODE, process.env.PATH, os.hostname, prices.shop()];
const original = stateOf();
afterEach(() => expect(stateOf()).toStrictEqual(original));

let options = { retries: 3 };
let client = { tries: options.retries + 1 };
expect(client.tries) {
  when(options.retries = 0) {
    to equal(1)
    when(options.retries = 5) to equal(6)
    when(options = { retries: 7 }) to equal(8)
  }
  when(options.retries of [1, 2]) to equal(options.retries + 1)
}
when(options.retries = 1) expect(Object.freeze(options)) to equal({ retries: 1 })

when(repository.delete = () => "mocked") expect(repository.delete()) to equal("mocked")
when(repository.name = "fake") expect(repository.name) to equal("fake")
when(repository.size = 9) expect(repository.size) to equal(9)
when(list[4] = 5) expect(list.length) to equal(5)
when(list.length = 0) expect(list) to equal([])
when(fixed.hidden = 2, fixed[key] = 3, fixed.nested.n = await Promise.resolve(4)) expect([fixed.hidden, fixed[key], fixed.nested.n]) to equal([2, 3, 4])
when(prices.priceOf = () => 0) expect(prices.priceOf()) to equal(0)
when(repository.delete = jest.spyOn(repository, "delete").mockReturnValue("spied")) expect(repository.delete()) to equal("spied")
when(os.hostname = () => "teapot") expect([os.hostname(), prices.shop()]) to equal(["teapot", "teapot"])
when(process.env.PATH = undefined) expect("PATH" in process.env) to be_false
when(process.env.SHOP_MODE = "outer") {
  when(process.env.SHOP_MODE = process.env.SHOP_MODE + " inner") story reads { expect(process.env.SHOP_MODE) to equal("outer inner") }
  when "it must fail and still put it back" {
    expect(panic("no")) to be_some
    when "in time" { #timeout(30)  expect(await never()) to be_some }
  }
}

const frozen = Object.freeze({ n: 1 });
const thawed = { n: 1 };
const odd = { get deaf() { return 1 }, set deaf(_) {}, text: "", get growing() { return this.text }, set growing(more) { this.text += more } };
failing when "it must fail" {
  when(frozen.n = 2) as "as frozen" expect(1) to equal(2)
  when(fixed.absent.n = 2) as "as absent" expect(1) to equal(2)
  when(odd.deaf = 2) as "as ignored" expect(1) to equal(2)
  when(odd.growing = "a") as "as one-way" expect(1) to equal(2)
  when(thawed.n = 2) as "as frozen by the test" expect(Object.freeze(thawed)) to be_none
}
`;

const TITLES = `
const unit = "px";
const box = { size: 0 };
when(text of [" a", "a ", " a"]) as \`trims "\${text}"\` expect(text.trim()) to equal("a")
when([a, { b }] of [[1, { b: 2 }]], c of [3], d = 4) as \`\${a + b + c}\${unit} %s\` expect(a + b + c + d) to equal(10)
when(box.size of [1]) { expect(box.size) to equal(1) }
when(box.size of [2]) as \`a box of \${box.size}\` expect(box.size) to "must fail" equal(1)
when(fn of [jest.fn()]) expect(fn) to be_some
lets_expect! { #names(identifiers)  when(n of [2]) as \`Has \${n} items\` expect(n) to be_some }
`;

const STRICT = `
const prices: Record<string, number> = {};
when "a row must fail" {
  when([sku, price] of [["tea"]]) as short expect(prices[sku]) to equal(price)
  when({ sku, cost: { net } } of [{ sku: "tea", cost: {} }]) as nested expect(prices[sku]) to equal(net)
}
when([sku, price] of [["tea", undefined]]) expect(prices[sku]) to equal(price)
when({ sku, price = undefined, ...rest } of [{ sku: "tea" }]) expect([prices[sku], rest]) to equal([price, {}])
when([a, b] of [new Set([1, 2]), "12"]) expect(a + b) to be_some
when([sku, price] of [["tea"]]) as lenient { #strict(false)  expect(prices[sku]) to equal(price) }

class Unresolved extends ReferenceError {}
failing when excused {
  expect(1) to equal(2)
  expect(panic("not yet")) to be_some
  expect({ throw new Unresolved() }) to be_some
  story steps { expect(1) to equal(2) }
  story plainly { expect(1).toBe(2) }
}
shared accidents {
  expect(crat.size) to equal(1)
  expect(1) to make(crat.size) equal(1)
  story typo { expect(crat.size) to equal(1) }
  story throws { panic("set-up") }
  when(n = panic("variable")) expect(n) to be_some
  when "before" { before { expect(1).toBe(2) }  expect(1) to equal(2) }
  when "after" { after { panic("after") }  expect(1) to equal(2) }
  when "slow" { #timeout(30)  expect(await never()) to be_some }
}
failing when "an accident must fail" { include accidents }
failing when "an accident is excused" { #strict(false)  include accidents }
`;

let run: JestRun;
beforeAll(async () => {
  run = await runSpecs(
    { "members.lets": MEMBERS, "titles.lets": TITLES, "strict.lets": STRICT },
    {
      "prices.ts": `import { hostname } from "node:os"; export function priceOf() { return 3 } export const shop = () => hostname()`,
    },
  );
}, 60_000);

test("members are set and put back, and strict refuses only accidents", () => {
  expect(misjudged(run)).toEqual([]);
  expect(run.tests).toHaveLength(60);
});

test.each([
  ["as frozen expect", /`frozen.n` can't be set: its object is frozen/],
  ["as absent", /`fixed.absent.n` can't be set: it would be a member of undefined/],
  ["as frozen by the test", /`thawed.n` can't be put back/],
  ["as ignored", /`odd.deaf` can't be set: its object ignores the new value/],
  ["as one-way", /`odd.growing` can't be put back/],
  ["when short", /The row \["tea"\] has nothing for `price`/],
  ["when nested", /has nothing for `net`/],
  ["must fail when slow", /Time ran out[^]*`failing` excuses only/],
  ["a box of 2", /When a box of 2: box.size = 2/],
])("the report of the test %s says why", (words, report) => {
  expect(said(run, words)).toMatch(report);
});

test("a template titles each row", () => {
  expect(run.tests.map(({ ancestorTitles }) => ancestorTitles[0])).toEqual(
    expect.arrayContaining([
      'when trims " a"',
      'when trims "a "',
      'when trims " a" (2)',
      "when 6px %s",
      "when box.size = 1",
      "when a box of 2",
      "when fn = [Function mockConstructor]",
      "when_has_2_items",
    ]),
  );
});
