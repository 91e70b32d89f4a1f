export type Zone = "home" | "abroad";

const FREE_FROM = 5000;

/** In cents, for goods of that total and weight. */
export function shippingCost(total: number, grams: number, zone: Zone): number {
  if (grams > 20_000) throw new RangeError("Too heavy to post");
  if (zone === "home" && total >= FREE_FROM) return 0;
  return (zone === "home" ? 300 : 900) + 100 * Math.floor(grams / 1000);
}
