// Suites of ordinary Jest tests, which every contender runs as they are written.
const filesOf = (count, name, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, file) => [`${name}-${file}.test.ts`, text(file)]));

const BARREL = `import * as dates from "date-fns";
import * as streams from "rxjs";

export { dates, streams };
export { z } from "zod";
export { default as arrays } from "lodash/array.js";
export { default as objects } from "lodash/object.js";
export { default as strings } from "lodash/string.js";
`;

/** Five small tests a file. The time goes into loading about 1,000 installed modules. */
export function barrelSuite(files) {
  const text = (file) => `import { arrays, dates, objects, streams, strings, z } from "./barrel";

test("chunks", () => expect(arrays.chunk([1, 2, ${file}], 2)).toEqual([[1, 2], [${file}]]));
test("picks", () => expect(objects.pick({ a: ${file}, b: 2 }, "a")).toEqual({ a: ${file} }));
test("names", () => expect(z.string().parse(strings.camelCase("line ${file}"))).toBe("line${file}"));
test("adds days", () => expect(dates.addDays(new Date(2020, 0, 1), ${file})).toEqual(new Date(2020, 0, ${file + 1})));
test("streams", async () => expect(await streams.lastValueFrom(streams.of(1, ${file}))).toBe(${file}));
`;
  return { files: { "barrel.ts": BARREL, ...filesOf(files, "barrel", text) }, tests: 5 * files };
}

const ORDERS = `import cloneDeep from "lodash/cloneDeep.js";
import { z } from "zod";

const Order = z.object({
  id: z.number().int(),
  customer: z.object({ name: z.string().min(1), tags: z.array(z.string()) }),
  lines: z.array(z.object({ sku: z.string(), quantity: z.number().int().positive(), price: z.number() })),
});

export const makeOrder = (id: number) => ({
  id,
  customer: { name: "Customer " + id, tags: ["new", "web"] },
  lines: Array.from({ length: 5 }, (_, line) => ({ sku: "sku-" + line, quantity: line + 1, price: 2.5 })),
});

export function totalOf(input: unknown): number {
  const { lines } = cloneDeep(Order.parse(input));
  return Math.round(lines.reduce((sum, line) => sum + line.quantity * line.price, 0));
}
`;

/** Ten tests a file, each of which validates and clones 300 objects. */
export function busySuite(files) {
  const text = (file) => `import { makeOrder, totalOf } from "./orders";

test.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9])("totals batch %i", (batch) => {
  let total = 0;
  for (let order = 0; order < 300; order++) total += totalOf(makeOrder(${file} + batch + order));
  expect(total).toBe(300 * 38);
});
`;
  return { files: { "orders.ts": ORDERS, ...filesOf(files, "orders", text) }, tests: 10 * files };
}
