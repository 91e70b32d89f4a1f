// The same tests in each style. Each has its own block, a fresh cart with one hook before and one after, and four checks.
const CART = `export interface Line { sku: string; quantity: number; price: number }

export class Cart {
  lines: Line[] = [];

  get total(): number {
    return this.lines.reduce((sum, line) => sum + line.quantity * line.price, 0);
  }

  add(sku: string, quantity: number): Line {
    const line = { sku, quantity, price: 3 };
    this.lines.push(line);
    return line;
  }

  clear(): void {
    this.lines = [];
  }
}
`;

const spec = (quantities) => `import { Cart } from "./cart";

expect(cart.add("tea", quantity)) {
  let cart = new Cart();

  before { cart.add("milk", 1) }
  after { cart.clear() }
${quantities
  .map(
    (n) => `
  when(quantity = ${n}) to add_a_line {
    equal({ sku: "tea", quantity: ${n}, price: 3 }),
    have(quantity) equal(${n}),
    change(cart.total) { from(3), to(${3 + 3 * n}) },
  }`,
  )
  .join("\n")}
}
`;

const byHand = (quantities) => `import { Cart } from "./cart";

describe("cart.add", () => {
  let cart: Cart;

  beforeEach(() => {
    cart = new Cart();
    cart.add("milk", 1);
  });
  afterEach(() => cart.clear());
${quantities
  .map(
    (n) => `
  describe("when quantity = ${n}", () => {
    test("adds a line", () => {
      expect(cart.total).toBe(3);
      const line = cart.add("tea", ${n});
      expect(line).toEqual({ sku: "tea", quantity: ${n}, price: 3 });
      expect(line.quantity).toBe(${n});
      expect(cart.total).toBe(${3 + 3 * n});
    });
  });`,
  )
  .join("\n")}
});
`;

const STYLES = { spec: [spec, "lets"], byHand: [byHand, "test.ts"] };

/** No two tests have the same text. */
export function cartSuite(style, files, testsPerFile) {
  const [print, extension] = STYLES[style];
  const quantities = (file) => Array.from({ length: testsPerFile }, (_, test) => file * testsPerFile + test + 1);
  const tests = Array.from({ length: files }, (_, file) => [`cart-${file}.${extension}`, print(quantities(file))]);
  return { files: { "cart.ts": CART, ...Object.fromEntries(tests) }, tests: files * testsPerFile };
}
