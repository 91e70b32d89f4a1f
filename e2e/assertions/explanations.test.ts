// The edges of each assertion, where it has to fail, with what the user is told. edges.lets has those where it holds.
import { type JestRun, Project } from "../support/project";
import { failingBlocks, reportOnFailing } from "./failing-blocks";

const LENIENT = {
  paths: `
    expect({ user: null, home: undefined, load: async () => panic("no") } as any) {
      to have(usr?.name.first) equal(1)
      to have(usr.name?.first) be_none
      to have(home.city) be_none
      to have(await absent) equal(1)
      to have(await load()) be_some
      to have([0]) be_some
      to have(absent) { have(id) be_none, all(be_some), make(1) equal(1), not_change(1), panic_with be_some }
      to have(absent) { equal(null), equal({ isNone: true }), equal(Some(1)), match_pattern!(1 | 2), match_pattern!(be_some) }
      to have(absent) { be(1), be_falsy, be_defined, not_be_undefined, isFinite }
    }`,

  changes: `
    let n = 1, text: any = "a", job = Promise.resolve(), only = { act() {} };
    const by_doubling = (before: number, after: number) => after === 2 * before;
    expect(n += 2) {
      to not_change(n)
      to change(n) { by_doubling, to(have(toFixed()) equal("9")), from({ be_none, equal(7) }) }
      to change(n) { panic, have(x) be_some, make(1) be_some, change(n), not_change(n), all(be_some), panic_with be_some }
      to change(n) to(Promise.resolve(3))
      to change(n) { from(2), to(2), by("2" as any) }
      to change(n === 1 ? 1n : 2) by(1)
      to change(n === 1 ? new Date(0) : 2) by(2)
      to change(n === 1 ? "1" : 12) by(2)
      to change(n === 1 ? [1] : null) to([2])
      to not_change(n === 1 ? [1] : null)
      to change(n === 1 ? panic("first") : n)
      to change(n === 1 ? panic("first") : n) to_panic
      to change(n === 1 ? panic("first") : n) { from_panic, by(1) }
      to change(n === 1 ? n : panic("second")) { from_panic, to(1) }
      to change(n === 1 ? n : job)
      to change(n) to(panic("argument"))
    }
    expect(n) {
      to not_change(only)
      to not_change(job)
      to change(job) to(expect.any(Promise))
      to change(panic("always")) { from_panic, to_panic, to(1) }
      to change(only) to(only)
      to change(equal(1)()) { from_panic, to_panic }
      to not_change(new (class { #n = 0 })())
    }`,

  "all and any": `
    expect(Array.from({ length: 21 }, (_, n) => n)) to all(be_none)
    expect(Array.from({ length: 20 }, (_, n) => n)) to any(be_none)
    expect({ async *[Symbol.asyncIterator]() {} } as any) to all(be_some)
    expect(5 as any) to any(be_some)
    expect([]) to any(be_some)
    expect([0, "1", null]) { to all(be_greater_than(0))  to any(be_greater_than(0)) }
    expect([[null, "1"], [1]]) to any(all(be_greater_than(0)))
    expect([null, { n: 1 }]) to any({ have(n) equal(1), be_less_than("a") })`,

  comparisons: `
    expect(true as any) to be_greater_than(false as any)
    expect(new Date(NaN)) to be_less_than(new Date(0))
    expect("1" as any) to be_between(0, 2)
    expect(1) { to be_close_to("1" as any)  to be_close_to(NaN)  to be_close_to(1, "1" as any)  to be_close_to(1, { dijits: 2 } as any) }
    expect(1) { to be_between(1)  to be_close_to(1, 2, 3)  to equal(Promise.resolve(1))  to panic(1, 2) }
    expect(true) to not_be_true
    expect(undefined) to be_empty`,

  equality: `
    const { ok, err } = require("neverthrow");
    expect(ok({ id: 1 })) { to equal(Ok({ id: 2 }))  to equal(Err({ id: 1 })) }
    expect(err("no")) to equal(Err("never"))
    expect({ ok: true, value: 1, note: "a" }) to equal(Ok(2))
    expect([1, null]) to equal([None, Some(1)])
    expect(new (class { #n = 0 })()) to equal(new (class { #n = 1 })())
    expect(new Error("a", { cause: 1 })) to equal(new Error("b"))
    expect(Promise.resolve()) { to equal(expect.any(Object))  to strict_equal({}) }
    expect(1) to equal(expect.any(Promise))`,

  patterns: `
    expect({ text: "a", n: 1, job: Promise.resolve(), result: Err("no"), in: { n: 1 } }) {
      to match_pattern!({ text: /b/ })
      to match_pattern!({ text: [_] })
      to match_pattern!({ text: { length: 1 } })
      to match_pattern!({ text: Promise.resolve() })
      to match_pattern!({ job: 1 })
      to match_pattern!({ job: be_ready })
      to match_pattern!({ result: Ok(_) })
      to match_pattern!({ in: { n: 2 } | 3 | { m: _ } })
      to match_pattern!({ text: be_greater_than(0) | "b" })
      to match_pattern!({ n: class {} })
      to match_pattern!({ n: (n: number) => n > 0 })
      to match_pattern!({ in: null })
      to match_pattern!({ gone: be_some })
      to match_pattern!({ [Symbol.iterator]: _ })
      to match_pattern!({ n: all(() => panic("inside")) | 2 })
    }
    expect([[1]]) { to match_pattern!([all(() => panic("inside")) | _])  to not_match_pattern!([be_some_and(() => panic("inside"))]) }
    expect(Ok(1)) to match_pattern!(Err(_))
    expect([Promise.resolve()]) to match_pattern!([1])`,

  "custom assertions": `
    const returns = (value: unknown) => () => value;
    const by_nothing = (before: unknown, after: unknown) => false;
    const be_two = (n: number) => (expect(n).toBe(2), true);
    const explode = () => panic("inside");
    const break_down = (value: unknown) => { throw value === 1 ? new TypeError("no") : new RangeError("null") };
    expect(1) { to returns(Err({ code: 1 }))  to returns(Err({ message: 404 }))  to returns(Err(null))  to be_two  to explode }
    expect(1) to change(1) by_nothing
    expect([1, 2]) { to any(break_down)  to not_all(explode) }`,

  names: `
    expect(1) { to not_have_lenght(1)  to be_nann  to eventualy  to panic_wiht  to to_have_length(1)  to notBeTruthi  to knot_all  to knot_be(2) }
    expect([1]) { to not_contain  to not_contain_equal }`,

  "printed values": `
    let long = "a".repeat(398) + "😀b", lines = "a\\r\\nb\\nc", bare = Object.create(null);
    let hostile = new Proxy({}, { ownKeys() { throw new Error("no") }, get() { throw new Error("no") }, getPrototypeOf() { throw new Error("no") } });
    let mocks = { idle: jest.fn(), list: [jest.fn()], set: new Set([jest.fn()]), map: new Map([[1, jest.fn()]]) };
    let wrapped = { json: { toJSON: () => "as JSON", send: jest.fn() }, failure: Object.assign(new Error("no"), { retry: jest.fn() }), act() {} };
    let five = jest.fn();
    before { [1, 2, 3, 4, 5].forEach((n) => five(n)) }
    expect([long, lines, bare, hostile, mocks, wrapped].length) to equal(0)
    when "there are many" {
      ${Array.from({ length: 32 }, (_, n) => `let! v${n} = ${n};`).join(" ")}
      expect(1) to equal(2)
    }`,

  "promises and throws": `
    expect(1) to be_pending
    expect(new Promise(() => {})) { to be_ready  to not_be_pending }
    expect(Promise.resolve()) to be_pending
    expect((() => { throw "too far" })()) { to panic(/near/)  to panic(new Error("near"))  to not_panic }
    expect(Object.assign(new Error("no"), { code: 1 })) to make((() => { throw subject })()) { panic(/yes/), panic("yes") }
    expect(equal(1)()) to panic
    expect(1) to panic_with be_some`,

  waiting: `
    #fake_timers
    expect(1) { to eventually(-1) be_some  to eventually("5" as any) be_some  to eventually(2 ** 31) be_some  to eventually(0) be_none }
    expect(1) to make(panic("no")) eventually(60) { all(be_some), any(be_none), be_ok_and equal(1), have(id) be_some }
    expect({}) to have(user.name) eventually(60) be_none
    expect(await new Promise(() => {})) to eventually(60) be_some`,

  members: `
    const sealed = Object.preventExtensions({ other: 1 }) as any, fixed = Object.defineProperty({}, "n", { value: 1 }) as any;
    const deaf = new Proxy({ act() {}, list: [] }, { set: () => true }) as any;
    const module = Object.freeze({ [Symbol.toStringTag]: "Module", n: 1 });
    when(sealed.n = 1) expect(1) to be_some
    when(fixed.n = 2) expect(1) to be_some
    when(deaf.act = () => {}) expect(1) to be_some
    when(deaf.list = []) expect(1) to be_some
    when(module.n = 2) expect(1) to be_some`,

  resources: `
    when "it is a promise" { using thing = Promise.resolve({}) as any; expect(1) to make([thing]) be_some }
    when "its disposal throws" { await using thing = Object.create({ async [Symbol.asyncDispose]() { panic("stuck") } }); expect(thing) to be_some }`,

  "what failing does not excuse": `
    failing story "no step runs" { for (const n of []) expect(n) to be_some }
    failing when "misuse follows a failure" { expect(1) to { equal(2), equal } }
    failing when "a failure follows misuse" { expect(1) to { equal, equal(2) } }
    failing expect(equal(1)()) to be_some`,

  "errors are not failures": `
    const explode = () => panic("inside");
    expect([1, 2]) { to any({ not_panic, make(subject.at(0) === 1 ? panic("no") : 1) not_panic })  to not_match_pattern!([all(explode), _]) }
    expect([0, 1]) to any(explode)
    expect("a" as any) to not_be_greater_than(1)
    expect([]) to not_be_ok_and(explode)
    expect(Ok(1)) to make(require("lets-expect").not_equal(Ok(1))(subject)) be_ok
    expect(1) to change(mistyped) { from_panic, to_not_panic }
    when(n = 1) expect(n++) to change(n === 1 ? mistyped : n) from_panic`,

  stories: `
    const pause = () => new Promise((end) => setTimeout(end, 5));
    story "a group is tried again" {
      for (let n = 0; n < 2; n++) try { expect([n]) to { all(equal(1)), any(be_none), have(length) equal(1), change(n) from(have(x) be_some), be_some_and be_empty } } catch {}
    }
    story "a later step is not run" { try { expect(1) to equal(2) } catch {} expect(panic("later")) to be_some }
    story "a callback is awaited" { await Promise.all([1].map(async (n) => { await pause(); expect(n) to equal(2) })) }
    failing story "a callback is dropped" { expect(1) to be_some; void (async () => { await new Promise(() => {}); expect(1) to be_some })() }
    story "its own expect fails" { expect(1).toBe(2) }`,

  "hooks and variables": `
    when "a before comes later" { before { void 0 }  let row = panic("no table"); expect(row) to be_some }
    when "it is misuse" { before { void 0 }  let row = equal(); expect(row) to be_some }
    when({ a, b } = { a: 1, b: 2 }) when(b = 3) expect(a + b) to equal(0)
    when "around runs twice" { around(run) { await run(); await run() }  expect(1) to be_some }
    when "around throws midway" { around(run) { void run(); panic("midway") }  expect(1) to be_some }
    when "around throws first" { around(run) { panic("first") }  expect(1) to be_some }
    when "a once value is no resource" { once using file = Object.create({ async [Symbol.asyncDispose]() {} }); expect(file) to be_some }
    when "a once value throws" { once { a, b } = panic("no") as any; expect([a, b]) to be_some }`,

  tasks: `
    #fake_timers
    const { spawn, sleep } = require("lets-expect/tokio");
    class JestAssertionError extends Error {}
    when(thrown of [{ matcherResult: {} }, { name: "AssertionError" }, new JestAssertionError("no")]) {
      story "it is awaited" { await spawn(() => { throw thrown }) }
      story "it is not" { spawn(() => { throw thrown }); await sleep(1) }
    }
    story "it throws something else" { spawn(() => { throw null }); await sleep(1) }`,

  titles: `
    when(text of ["a".repeat(398) + "😀b"]) expect(text) to be_none
    lets_expect! { #names(identifiers)  when(text of [""]) expect(text) to be_none }`,
};

const STRICT = {
  "functions that nothing calls": `
    const user: any = { name: () => "Ada", id: () => 1n, check: [() => {}][0] };
    expect(user) { to have(name) not_equal("Bo")  to have(id) not_equal(2n)  to have(check) be_truthy  to not_match_pattern!({ name: be_false }) }
    expect(await Promise.resolve(user)) to make((await Promise.resolve(user)).name) not_strict_equal("Bo")`,

  "bugs that the engine catches": `
    const fixed = 1;
    class Owner { #n = 0; static read(other: any) { return other.#n } #m() {} static call(other: any) { other.#m() } }
    const slips: Record<string, () => unknown> = {
      constant: () => eval("const a = 1; a = 2"),
      receiver: () => Owner.call({}),
      member: () => Owner.read({}),
      primitive: () => Object.create(null) + "",
      constructor: () => new (fixed as any)(),
      module: () => { throw Object.assign(new Error("gone"), { code: "ERR_MODULE_NOT_FOUND" }) },
    };
    when(kind of Object.keys(slips)) expect(slips[kind]()) to panic`,

  tasks: `
    #fake_timers
    const { spawn, sleep } = require("lets-expect/tokio");
    story "it is awaited" { await spawn(() => panic("no")) }
    story "it is not" { spawn(() => panic("no")); await sleep(1) }`,

  "throws that nothing looks at": `
    expect({ load: () => panic("no") }) { to have(load()) make(1) equal(1)  to have(load()) change(1)  to have(load()) { make(1) equal(1), be_some } }`,

  "hidden state": `
    class Lowered { constructor() { _classPrivateFieldInitSpec(this) } }
    function _classPrivateFieldInitSpec(_: unknown) {}
    class Commented { /* a "note" */ text = "a \\" b"; other = 'c'; third = \`d\`; #n = 1 }
    expect(new Lowered()) to equal(new Lowered())
    expect(new Commented()) to equal(new Commented())
    expect([{}]) { to not_equal([Promise.resolve()])  to not_match_object([Promise.resolve()]) }
    expect({ key: {} }) to not_have_property("key", { job: be_some })`,

  "built-ins that nothing applies": `
    expect([1]) { to not_be(be_some)  to not_contain(be_some) }
    expect(Ok(1)) to equal({ ok: true, value: 1, more: 2 } as any)`,

  "factories that lack their argument": `
    const stay_below = async (most: number) => (n: number) => !(n >= most.valueOf());
    const stay_above = function (least: number) { return (n: number) => !(n <= least) };
    expect(5) { to stay_below()  to stay_above() }`,

  "what failing does not excuse": `
    failing expect(1) to { equal(2), make(mistyped) be_some }
    failing expect([1]) to all(make(mistyped) be_some)
    failing when "a hook breaks after a failure" { after { panic("after") }  expect(1) to equal(2) }`,
};

const DOM = {
  "form controls": `
    let input = document.createElement("input"), form = document.createElement("form");
    before { form.append(input) }
    expect(input.value = "tea") { to not_change(input)  to not_change(form) }
    expect(localStorage.setItem("a", "1")) to not_change(document.body.classList)
    when(list = Object.assign(document.createElement("p").classList, { note: 1 })) expect(list.add("a")) to not_change(list)`,
};

const FILES = {
  lenient: [LENIENT, ""],
  strict: [STRICT, "#strict\n"],
  jsdom: [DOM, "/** @jest-environment lets-expect/environment/jsdom */\n"],
} as const;

let run: JestRun;
beforeAll(async () => {
  const files = Object.entries(FILES).map(([level, [specs, head]]) => {
    const named = Object.entries(specs).map(([name, spec]) => [`${level} ${name}`, spec]);
    return [`${level}.lets`, head + failingBlocks(Object.fromEntries(named))];
  });
  run = await new Project(Object.fromEntries(files)).jest(["--ci"]);
});

const NAMES = Object.entries(FILES).flatMap(([level, [specs]]) => Object.keys(specs).map((name) => `${level} ${name}`));

test.each(NAMES)("%s", (name) => {
  const report = reportOnFailing(run, name).replace(/(?<=It was started at ).*[\\/](\w+\.lets):\d+:\d+/g, "$1");
  // V8 words its own errors anew in each version.
  expect(name.includes("engine") ? report.replace(/(?<=It threw TypeError: ).*/g, "…") : report).toMatchSnapshot();
});
