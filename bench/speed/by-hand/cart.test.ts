import { Cart } from "./cart";

let cart: Cart;
beforeEach(() => {
  cart = new Cart();
});

describe("cart.add", () => {
  test("adds a line", () => {
    expect(cart.lines).toHaveLength(0);
    const before = cart.total;
    expect(cart.add("tea", 2)).toEqual({ ok: true, value: { sku: "tea", quantity: 2 } });
    expect(cart.lines).toHaveLength(1);
    expect(cart.total - before).toBe(900);
  });

  test("adds to a line that is there", () => {
    cart.add("tea", 1);
    expect(cart.add("tea", 2)).toMatchObject({ ok: true, value: { quantity: 3 } });
    expect(cart.lines).toHaveLength(1);
  });

  test("refuses a quantity of 0", () => {
    expect(cart.add("tea", 0)).toMatchObject({ ok: false, error: { message: "Quantity must be positive" } });
    expect(cart).toEqual(new Cart());
  });

  test("refuses what we do not sell", () => {
    expect(cart.add("coffee", 2)).toMatchObject({ ok: false, error: { message: expect.stringContaining("coffee") } });
  });
});

describe("cart.find", () => {
  test("finds nothing at first", () => {
    expect(cart.find("tea")).toBeUndefined();
  });

  test("finds what was added", () => {
    cart.add("tea", 1);
    expect(cart.find("tea")?.quantity).toBe(1);
  });
});

test("a shopper thinks again", () => {
  cart.add("kettle", 1);
  cart.add("tea", 1);
  expect(cart.total).toBe(4350);
  cart.remove("kettle");
  expect(cart.total).toBe(450);
  for (const line of cart.lines) expect(line.sku).toBe("tea");
});
