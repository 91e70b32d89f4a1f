import { Project } from "../support/project";
import { misjudged, printed } from "./results";

const FILES = {
  "cart.ts": `export class Cart {
  lines: string[] = [];
  add(sku: string, quantity: number) {
    if (quantity < 0) throw new RangeError("negative", { cause: new Error("the reason") });
    return { sku, quantity };
  }
}
`,
  "sized.shared.lets": "export shared sized(n) {\n  to have(length) equal(n)\n}\n",
  "cart.lets": `import { Cart } from "./cart";
import { sized } from "./sized.shared";

expect(cart.add(sku, quantity)) {
  let cart = new Cart();
  let sku = "Größe 😀";
  after { cart.lines.push("added after the failure") }

  when(quantity = 2) to add_a_line {
    have(sku) equal("Größe 😀"),
    /* 日本 */ change(cart.lines.length) { from(0), to(1) },
    equal({ sku, quantity: 3 }),
  }
  when(quantity = -1) to be_some
}
when "a variable throws" {
  let config = JSON.parse("null").port;
  expect(config) to be_some
}
when "hooks throw" {
  before { throw "no Error" }
  after { panic("the clean-up too") }
  expect(1) to be_some
}
expect([1, 5, 7]) as "the numbers" {
  to all(be_less_than(5))
  to behave_like sized(2)
}
story checks_out {
  expect(1) to equal(1)
  expect("tea") to { be_some, have_length(4) }
}
`,
};

test("a report shows the tree, the variables and the spec's own line", async () => {
  expect(printed(await new Project(FILES).jest(["--verbose=false"]))).toMatchSnapshot();
});

test("no frame of ours is shown, even under an error that Jest reports by itself", async () => {
  const spec = `when "it must fail" {
    expect(void Promise.reject(new Error("floating"))) to be_none
    expect(expect.assertions(5)) to be_none
    expect(await new Promise((end) => setTimeout(() => (end(1), panic("in a timer"))))) to be_some
  }`;
  const run = await new Project({ "a.lets": spec }).jest();
  expect(misjudged(run)).toEqual([]);
  expect(run.output).not.toMatch(/dist.runtime|\.next \(/);
});

test("colours follow Jest's", async () => {
  const project = new Project({ "a.lets": "expect(1) to { be_some, equal(2) }" });
  const { output } = await project.jest([], { FORCE_COLOR: "1" });
  expect(output).toContain("\x1b[32m✓\x1b[39m be_some");
  expect(output).toContain("\x1b[31m✗\x1b[39m equal(2)");
});

test("hostile values cross from a worker whole, and can't move the code frame", async () => {
  const spec = `when "it must fail" {
    let loop: Record<string, unknown> = { big: 1n };
    let huge = "x".repeat(5_000_000);
    let trap = { get x() { throw new Error("read") }, toJSON() { throw new Error("printed") } };
    before { loop.self = loop }
    expect([loop, huge, Array(1e5).fill(0), new Proxy({}, {})]) to { equal([]), make(trap) be_none }
    expect("\\n    at fake (/elsewhere.ts:1:1)") to equal("\\n")
    expect({ throw Object.assign(new Error("with a BigInt"), { loop }) }) to be_some
  }`;
  const run = await new Project({ "a.lets": spec, "b.lets": spec }).jest(["--maxWorkers=2", "--no-cache"]);
  expect(misjudged(run)).toEqual([]);
  expect(run.tests).toHaveLength(6);
  expect(run.output).toContain('loop = {"big": 1n, "self": [Circular]}');
  expect(run.output).toMatch(/> +7 \| +expect\("\\n {4}at fake/);
  expect(Math.max(...run.tests.map(({ failureMessages }) => failureMessages.join().length))).toBeLessThan(60_000);
});
