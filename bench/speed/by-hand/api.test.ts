import { serve } from "./api";
import { Cart } from "./cart";

let cart: Cart;
let log: jest.Mock;
let server: Awaited<ReturnType<typeof serve>>;

beforeEach(async () => {
  cart = new Cart();
  log = jest.fn();
  server = await serve(cart, log);
});
afterEach(() => server[Symbol.asyncDispose]());

const post = (sku: string) => fetch(`${server.url}/lines?sku=${sku}&quantity=2`, { method: "POST" });

test("adds a line", async () => {
  const response = await post("tea");
  expect(response.status).toBe(201);
  expect(await response.json()).toMatchObject({ line: { sku: "tea" }, total: 900 });
  expect(cart.total).toBe(900);
});

test("refuses what we do not sell", async () => {
  expect((await post("coffee")).status).toBe(422);
  expect(log).toHaveBeenCalledWith("We do not sell coffee");
  expect(cart).toEqual(new Cart());
});
