import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import type { Options } from "prettier";
import { CHECKOUT } from "../support/project";
import { format } from "./format";
import { specs, styles } from "./generated-specs";
import { meaningOf } from "./meaning";

async function expectFaithfulAndStable(text: string, options: Options) {
  const isTsx = options.parser === "letsx";
  const formatted = await format(text, options);
  expect(meaningOf(formatted, isTsx)).toEqual(meaningOf(text, isTsx));
  expect(await format(formatted, options)).toBe(formatted);
}

test("a generated spec keeps its meaning and its comments, and a second pass changes nothing", async () => {
  const property = fc.asyncProperty(specs, styles, async (text, style) => {
    fc.pre(meaningOf(text, false) !== undefined);
    await expectFaithfulAndStable(text, style);
  });
  await fc.assert(property, { seed: 1, numRuns: 300, maxSkipsPerRun: 1 });
});

function specsIn(folder: string): string[] {
  return readdirSync(join(CHECKOUT, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return /^(\.|node_modules$|dist$)/.test(entry.name) ? [] : specsIn(path);
    return /\.letsx?$/.test(entry.name) ? [path] : [];
  });
}

test.each(specsIn("."))("so does %s, in a style far from its own", async (path) => {
  const text = readFileSync(join(CHECKOUT, path), "utf8");
  const parser = path.endsWith("x") ? "letsx" : "lets";
  const style = { parser, semi: false, singleQuote: true, useTabs: true, trailingComma: "none" } as const;
  if (meaningOf(text, parser === "letsx")) await expectFaithfulAndStable(text, style);
  else await expect(format(text, style)).rejects.toThrow(SyntaxError);
});
