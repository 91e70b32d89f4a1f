// Specs that could pass by accident, with what the user is told. near-misses.lets has the correct specs beside them.
import { type JestRun, Project } from "../support/project";
import { failingBlocks, reportOnFailing } from "./failing-blocks";

const ALWAYS = {
  "a custom assertion that is handed a promise": `
    const be_unprivileged = (user: any) => user.role !== "admin";
    const be_unprivileged_later = async (user: any) => user.role !== "admin";
    expect(Promise.resolve({ role: "admin" })) { to be_unprivileged  to be_unprivileged_later  failing to be_unprivileged }
    expect([Promise.resolve({ role: "admin" })]) { to all(be_unprivileged)  to have([0]) be_unprivileged }`,

  "a mistyped call under panic": `
    const cart: any = { add() {} };
    expect(cart.ad("tea")) { to panic  to panic(Error)  to panic("cart")  to panic(/ad/)  to panic(expect.anything()) }
    expect(cart.ad("tea")) { to panic_with be_some  to panic_with have(message) contain("cart")  to panic_with match_snapshot }
    expect(new cart.Item()) to panic
    expect(await Promise.resolve().then(() => cart.ad())) to panic
    expect(1) { to make(cart.ad()) panic  to change(cart.ad()) { from_panic, to_panic } }
    expect(mistyped()) { to panic_with be_some  to panic_with equal(1)  to panic(Error)  to change(mistyped) from_panic }
    story "a step" { expect(cart.ad()) to panic }`,

  "an Error as a reading": `
    let error = Object.assign(new Error("failed", { cause: { tries: 1 } }), { status: 500 });
    expect(error.status = 404) { to not_change(error)  to not_change([error]) }
    expect((error.cause as any).tries++) to not_change(error)
    expect(error = new TypeError("failed", { cause: { tries: 1 } }) as any) to not_change(error)
    expect(error.status) to change(error)
    test("a plain test", () => {
      const plain = Object.assign(new Error("failed"), { status: 500 });
      expect(() => plain.status++).not.toChange(() => plain);
    });`,

  "what still fails beside the new passes": `
    class Unbound extends ReferenceError {}
    let track = jest.fn();
    expect([null, 1]) { to any(be_greater_than(1))  to all(be_greater_than(0)) }
    expect(["2", 2]) to any(be_greater_than(1))
    expect([null]) failing to any(equal)
    expect(track(Promise.resolve(1))) to make(track) have_been_called_with(Promise.resolve(1))
    expect(Promise.resolve(1)) { to equal(expect.anything())  to not_equal(expect.any(Promise)) }
    expect((() => { throw new Unbound("x") })()) to panic
    expect(mistyped()) failing to panic(Unbound)
    expect({ then() {} }) to have(status) equal(200)`,

  "the thrown value": `
    class Missing extends Error { code = "MISSING" }
    const load = () => { throw new Missing("no such order", { cause: "disk" }) };
    expect(load()) {
      to panic_with have(code) equal("TAKEN")
      to "a group" panic_with { be_instance_of(Missing), have(cod) be_some }
      to panic(expect.objectContaining({ code: "TAKEN" }))
      to panic(new Error("no such user", { cause: "disk" }))
      to panic(new Error("no such order"))
      to panic(new TypeError("no such order", { cause: "disk" }))
      to panic({ code: "MISSING" })
    }
    expect(1) { to panic_with(equal(1))  to panic_with be_some  to have(absent()) panic_with be_some }
    expect(Promise.resolve()) to panic_with be_some`,

  be_empty: `
    expect([1]) { to be_empty  to be_empty(1)  to be_emty }
    expect({ a: undefined }) to be_empty
    expect({ items: new Set([1]) }) to match_pattern!({ items: be_empty })
    expect("") to not_be_empty
    when(value of [null, 0, new Date(0)]) expect(value) failing to be_empty`,

  be_close_to: `
    expect(4.2) {
      to be_close_to(4, { within: 0.1 })
      to be_close_to(4.21, { digits: 2 })
      to be_close_to(4.2, { digits: 0.5 })
      to be_close_to(4.2, { within: 1, digits: 1 })
      to be_close_to(4.2, { within: -1 })
      to be_close_to(4.25, 1 + 1)
    }`,

  "mocks in a report": `
    let save = jest.fn().mockName("save"), repo = { save, drop: jest.fn(), all: new Map([[1, new Set([jest.fn()])]]) };
    expect(save("milk", { self: save })) to be_true
    expect([1, 2, 3, 4, 5, 6].forEach((n) => save(n))) to make({ save }) equal({})`,
};

const STRICT = {
  "a thenable that is not awaited": `
    const query = { then() {} }, be_unprivileged = (user: any) => user.role !== "admin";
    expect(query) { to not_panic  to not_change(1)  to make(1) equal(1)  to have(error) be_none  to be_unprivileged }
    story "a step" { expect(query) to not_panic }`,

  "a bug under panic": `
    const balanceOf = (account: any) => account.balanse.sum;
    const forever = (): number => forever() + 1;
    expect(balanceOf({})) { to panic  to panic(Error)  to panic("undefined")  to panic_with be_some  failing to panic }
    expect(forever()) to panic
    expect(require("./missing")) to panic
    expect(expect(1).toBe(2)) to panic
    expect(() => balanceOf({})) to throw
    when(account = {}) expect(account = { balanse: { sum: 1 } }) to change(balanceOf(account)) from_panic`,

  "errors that differ": `
    class NotFound extends Error {}
    class Forbidden extends Error {}
    const coded = (code: number) => Object.assign(new Error("no"), { code });
    expect(Err(new NotFound())) { to equal(Err(new Forbidden()))  to match_pattern!(Err(new Forbidden())) }
    expect([coded(1)]) { to all(equal(coded(2)))  to contain_equal(coded(2))  to equal(expect.arrayContaining([coded(2)])) }
    expect(new Error("no", { cause: 1 })) to equal(new Error("no"))
    expect(new AggregateError([coded(1)])) to equal(new AggregateError([coded(2)]))
    expect((() => { throw coded(1) })()) to panic(coded(2))
    when(error = coded(1)) expect(error = coded(2)) to change(error) to(coded(3))
    test("a plain test", () => expect(Err(new NotFound())).toBeErr(new Forbidden()));`,

  "digits taken for a distance": `
    expect(4.2) when(digits of [1, 15]) to be_close_to(4, digits)`,

  "a matcher taken for a title": `
    expect.extend({ toBeOdd: (n: number) => ({ pass: n % 2 === 1, message: () => "it is even" }) });
    expect(2) { to be_odd { equal(2) }  to not_be_odd { equal(2) } }
    story "a step" { expect(2) to be_odd { equal(2) } }`,

  "a rejection that was only looked at": `
    expect(Promise.reject(new Error("disk full"))) to be_ready
    story "it rejects later" {
      let reject: any;
      expect(new Promise((_, given) => (reject = given))) to be_pending
      reject(new Error("disk full"));
    }`,

  "a function that nothing calls": `
    const cart = { size: 0, isEmpty: () => false, total: () => 1, check() { throw new Error("broken") } };
    expect(cart.check.bind(cart)) { to not_panic  to not_change(cart.size)  to make(cart.size) equal(0) }
    expect(cart.check) { to make(cart.size) equal(0)  to { be_some, not_panic }  to { be_some, not_change(cart.size) } }
    expect(cart) { to have(check) not_panic  to have(isEmpty) be_truthy  to not_match_pattern!({ isEmpty: false }) }
    expect(cart.isEmpty) { to not_be_false  to not_equal(false)  to not_be(false) }
    expect(1) { to not_change(cart.total)  to change(cart.total.bind(cart))  to make(cart?.isEmpty) not_be_falsy }
    test("a plain test", () => expect(() => {}).not.toChange(() => cart.total));`,

  "hidden state": `
    class Money { #cents; currency = "EUR"; constructor(cents: number) { this.#cents = cents } }
    class Queue { #items = []; #name; constructor(name: string) { this.#name = name } *[Symbol.iterator]() { yield* this.#items } }
    expect([new Money(1)]) { to equal([new Money(9)])  to contain_equal(new Money(9))  to match_pattern!([new Money(9)]) }
    expect(new Queue("a")) to equal(new Queue("b"))
    expect(new Blob(["a"])) to equal(new Blob(["b"]))
    expect(new WeakMap([[Money, 1]])) to equal(new WeakMap())
    when(price = new Money(1)) expect(price = new Money(9)) to not_change(price)
    when(repo = { size: 0, save: jest.fn() }) expect(repo.save(1)) to not_change(repo)`,

  "undefined by a slip": `
    let cart: any = { total: 0 };
    const ROLES: any = { admin: "admin" };
    expect(cart.total++) { to not_change(cart.totl)  to not_change(cart?.["totl"])  to not_change([1, { a: cart.totl }])  to change(cart.totl) from(undefined) }
    expect({}) { to match_pattern!({ role: ROLES.admn })  to match_pattern!({ role: "user" | ROLES.admn }) }`,

  "an assertion that is never applied": `
    const stay_below = (most: number) => (n: number) => !(n >= most);
    expect(5) to stay_below()
    expect([]) to all(stay_below)
    expect({ n: 1 }) { to not_equal({ n: be_greater_than(0) })  to not_equal(be_some)  to not_strict_equal(expect.objectContaining({ n: be_some })) }
    expect(jest.fn()) to not_have_been_called_with(new Map([[1, [be_true]]]))`,

  "a comparison that can't fail": `
    const user = { role: "admin", size: () => 0, load: async () => ({}), check: () => panic("broken") } as any;
    expect(user) { to have(size) not_equal(0)  to have(check()) not_change(1)  to not_be({ role: "admin" }) }
    expect([user.load()]) { to not_equal([{}])  to not_contain_equal({})  to not_contain({}) }
    expect(user.check) to throw(user.Eror)
    expect(1) { to not_change(user.sise + 1)  to not_change(String(user.rol)) }`,

  "a missing snapshot": `
    expect(1) failing to match_snapshot`,

  "a Result with further keys": `
    expect({ ok: true, value: 1, warnings: ["stale"] }) to equal(Ok(1))
    expect([{ ok: false, error: "no", status: 500 }]) to equal([Err("no")])`,
};

/** V8 words these in its own way in each version, so no snapshot holds them. */
const CAUGHT_BY_ENGINE = `
    when(slip of [
      () => { const { a } = undefined as any },
      () => ((undefined as any).a = 1),
      () => "a" in (undefined as any),
      () => [...(undefined as any)],
      () => Object.keys(undefined as any),
      () => (1n as any) + 1,
      () => (class Cart {} as any)(),
      () => ({}) instanceof (undefined as any),
      () => ([] as any[]).reduce(Math.max),
      () => \`\${Symbol() as any}\`,
      () => Map.prototype.get.call({}, 1),
    ]) expect(slip()) to panic_with be_some`;

const LEVELS = { always: ALWAYS, strict: STRICT };
const runs: Record<string, JestRun> = {};

describe.each(Object.entries(LEVELS))("%s", (level, specs) => {
  beforeAll(async () => {
    const config = {
      preset: "lets-expect",
      setupFilesAfterEnv: ["lets-expect/matchers"],
      testEnvironmentOptions: { strict: level === "strict" },
    };
    const files = {
      "jest.config.json": JSON.stringify(config),
      "spec.lets": failingBlocks(level === "strict" ? { ...specs, engine: CAUGHT_BY_ENGINE } : specs),
    };
    runs[level] = await new Project(files).jest(["--ci"]);
  });

  test.each(Object.keys(specs))("%s", (name) => {
    expect(reportOnFailing(runs[level], name)).toMatchSnapshot();
  });
});

test("strict knows each kind of bug that the engine catches", () => {
  expect(reportOnFailing(runs.strict, "engine").match(/That looks like a bug/g)).toHaveLength(11);
});
