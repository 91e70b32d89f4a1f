import { shippingCost } from "./shipping";

describe("shippingCost", () => {
  test.each([
    [999, 300],
    [1000, 400],
    [20_000, 2300],
  ])("%i grams cost %i", (grams, cost) => {
    expect(shippingCost(1000, grams, "home")).toBe(cost);
  });

  describe.each(["home", "abroad"] as const)("%s", (zone) => {
    test.each([1, 1234])("%i grams cost whole euros", (grams) => {
      expect(shippingCost(1000, grams, zone) % 100).toBe(0);
    });
  });

  test("is free at home from 5000", () => {
    expect(shippingCost(5000, 500, "home")).toBe(0);
  });

  test("is never free abroad", () => {
    expect(shippingCost(5000, 500, "abroad")).toBeGreaterThan(0);
  });

  test("refuses what is too heavy", () => {
    expect(() => shippingCost(1000, 20_001, "home")).toThrow(RangeError);
  });
});
