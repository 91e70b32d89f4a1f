// Measures how soon errors follow a keystroke in a large spec, for docs/types.md.
// Usage: npm run bench:editor [-- --tests 500 --keystrokes 10]
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { languageServer, tsserver } from "./servers.mjs";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
const SERVERS = { "typescript-5": tsserver, typescript: tsserver, "typescript-7": languageServer };
const { values } = parseArgs({
  options: { tests: { type: "string", default: "500" }, keystrokes: { type: "string", default: "10" } },
});

const CART = `export interface Line { sku: string; quantity: number; price: number }
export class Cart {
  lines: Line[] = [];
  get total(): number { return this.lines.length * 3 }
  add(sku: string, quantity: number): Line { return { sku, quantity, price: 3 } }
}`;

const test = (n) => `
  when(quantity = ${n}) to "add a line" {
    equal({ sku: "tea", quantity: ${n}, price: 3 }),
    have(quantity) equal(${n}),
    change(cart.total) { from(3), to(${3 + 3 * n}) },
  }`;

/** Each keystroke makes the name in the last line longer. It is never a member, so there is always one error. */
const spec = (keystrokes) => `import { Cart } from "./cart";

let cart = new Cart();
before { cart.add("milk", 1) }

expect(cart.add("tea", quantity)) {${Array.from({ length: values.tests - 1 }, (_, n) => test(n)).join("\n")}
}
expect(cart.${name(keystrokes)}) to be_some
`;
const name = (keystrokes) => `z${"z".repeat(keystrokes)}`;

function writeProject(root) {
  const compilerOptions = { strict: true, module: "preserve", target: "es2022", types: ["jest"], skipLibCheck: true };
  const tsconfig = {
    compilerOptions: { ...compilerOptions, noEmit: true, plugins: [{ name: "lets-expect/typescript-plugin" }] },
    contentMappers: [{ package: "lets-expect" }],
  };
  mkdirSync(join(root, "node_modules"));
  symlinkSync(CHECKOUT, join(root, "node_modules", "lets-expect"), "junction");
  symlinkSync(join(CHECKOUT, "node_modules", "@types"), join(root, "node_modules", "@types"), "junction");
  const files = { "tsconfig.json": JSON.stringify(tsconfig), "cart.ts": CART, "cart.lets": spec(0) };
  for (const [file, text] of Object.entries(files)) writeFileSync(join(root, file), text);
}

async function measure(server) {
  const times = [];
  for (let keystrokes = 0; keystrokes <= values.keystrokes; keystrokes++) {
    const text = spec(keystrokes);
    const start = performance.now();
    const errors = await server.errorsOf(text);
    times.push(performance.now() - start);
    if (errors.length !== 1 || !errors[0].includes(`'${name(keystrokes)}'`))
      throw new Error(`Expected one error, about ${name(keystrokes)}, but got: ${errors.join("\n")}`);
  }
  const [opening, ...typing] = times.map(Math.round);
  typing.sort((a, b) => a - b);
  return { "opening (ms)": opening, "keystroke, median": typing[typing.length >> 1], slowest: typing.at(-1) };
}

const root = realpathSync(mkdtempSync(join(tmpdir(), "lets-expect-bench-")));
try {
  writeProject(root);
  const rows = {};
  for (const [alias, start] of Object.entries(SERVERS)) {
    const server = await start(join(CHECKOUT, "node_modules", alias), root, join(root, "cart.lets"));
    try {
      rows[`TypeScript ${server.version}`] = await measure(server);
    } finally {
      await server.stop();
    }
  }
  console.log(`${values.tests} tests, Node ${process.version}, ${availableParallelism()} x ${cpus()[0].model}`);
  console.table(rows);
} finally {
  rmSync(root, { recursive: true, force: true });
}
