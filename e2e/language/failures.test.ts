// Each way in which a test must not pass, with what the user is told.
import { failingBlocks, reportOnFailing } from "../assertions/failing-blocks";
import { type JestRun, Project } from "../support/project";

const SPECS = {
  "have and make": `
    expect({ email: "a", user: null, load: async () => 1 }) {
      to have(emial) not_equal("")
      to have(user.name) be_none
      to have(usr.name) be_none
      to have(load()) be_some
      to have(load().value) be_none
      to have(email()) be_some
      to have(absent) { be_none, not_equal(1) }
      to make(JSON.parse("null").x) be_none
    }
    expect(Promise.resolve({})) { to have(x) be_none  to make(1) equal(1)  to not_change(1)  to not_panic }`,

  panic: `
    expect(1) to panic
    expect(Promise.reject(new Error("no"))) to panic
    expect(panic("stop")) { to panic(TypeError)  to panic("go")  to panic(/^top/)  to not_panic  to panic(5)  to { panic, equal(1) }  to { panic, make(subject) be_none } }
    expect(mistyped()) { to panic  to panic(/mistyped/) }
    expect(JSON.parse) to panic`,

  change: `
    class Counter { #n = 0; add() { this.#n++ } }
    let n = 1, list = [1], counter = new Counter(), cache = new WeakMap(), listener = jest.fn();
    const be_even = (value: number) => value % 2 === 0;
    expect(n) { to change(n)  to change(n) to(1)  to change(n) equal(1)  to change(n) be_even  to change(n) contain(1)  to change(subject) }
    expect(n += 1) { to change(n) { from(2), to(3), by(2) }  to change(n) to_panic  to change(String(n)) by(1)  to change(Promise.resolve(n)) }
    expect(list.push(2)) { to not_change(list)  to change(list) to([1, 3]) }
    expect(list = null) { to change(list.length)  to change(list.length) to_not_panic }
    expect(counter.add()) { to not_change(counter)  to not_change([counter]) }
    expect(listener()) { to not_change(cache)  to not_change(listener) }`,

  "custom assertions": `
    const returns = (value: unknown) => () => value;
    expect(1) {
      to returns(false)
      to returns(Err("why"))
      to returns(Err(new AssertionError(["one", "two"])))
      to returns(Promise.resolve(false))
      to returns(undefined)
      to returns(Ok(false))
      to returns(1)
      to returns
      to equal
      to be_true()
      to Math.PI
    }
    expect([1]) to any(returns("yes"))`,

  "Jest's matchers": `
    expect.extend({ async toBeOdd(n: number) { return { pass: n % 2 === 1, message: () => "it is even" } } });
    expect([2]) { to not_contain(2)  to all(be_odd)  to have_lenght(1)  to toContain(2)  to not_be  to not_contain(Promise.resolve(2)) }
    expect(5) { to not_have_length(1)  to not_be_ok  to not_be_between(1, 9) }
    expect(Promise.resolve()) to be_defined
    expect(expect.assertions(1)) to { be_none, be_undefined }`,

  "slips that would pass": `
    expect([]) { to all(be_postive)  to all(equal)  to all(have(id) be_ture)  to not_all(be_some) }
    expect(jest.fn()) { to not_have_been_called_with  to not_have_been_called_times }
    expect(panic("no")) to throw
    expect(() => panic("no")) to throw("yes")
    when(list = [1]) expect(list.push(2)) to change(list) from(contain(2))
    expect(() => new URL("")) to not_throw(TypeError)
    when(n = 1, act = () => n++) { expect(act) { to not_change(n)  failing to not_panic }  story s { expect(act) to not_panic } }
    when(bytes = new DataView(new ArrayBuffer(1))) expect(bytes.setInt8(0, 1)) to not_change(bytes)`,

  stories: `
    const holds_later = async () => true;
    story "no step runs" { for (const n of []) expect(n) to be_some }
    story "it catches" { try { expect(1) to equal(2) } catch {} expect(2) to equal(2) }
    story "it waits in a plain callback" { [1].forEach((n) => expect(n) to holds_later) }
    story "it drops a callback" { expect(1) to be_some; [1].forEach(async (n) => { await new Promise((end) => setTimeout(end, 50)); expect(n) to be_some }) }
    story "it throws" { expect(1) to be_some; panic("no") }
    story "a subject throws" { expect(panic("no")) to be_some }
    story "it is long" { for (let n = 0; ; n++) expect(n) to be_less_than(22) }`,

  markers: `
    expect(1) { failing to equal(1)  failing to equal  failing to be_ture }
    expect(Promise.resolve(1)) failing to equal(2)`,

  resources: `
    when(value = {}) { using thing = value; expect(thing) to be_some }
    when "it is async" { using thing = Object.create({ async [Symbol.asyncDispose]() {} }); expect(thing) to be_some }`,
};

let run: JestRun;

beforeAll(async () => {
  run = await new Project({ "spec.lets": failingBlocks(SPECS) }).jest();
});

describe.each(Object.keys(SPECS))("%s", (name) => {
  test("fail, and say why", () => {
    expect(reportOnFailing(run, name)).toMatchSnapshot();
  });
});
