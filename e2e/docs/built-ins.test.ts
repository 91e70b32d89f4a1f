import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BUILT_INS } from "../../src/language/built-ins";
import { CHECKOUT } from "../support/project";

const manual = readFileSync(join(CHECKOUT, "docs", "assertions.md"), "utf8");

test.each(Object.keys(BUILT_INS))("the manual describes %s", (name) => {
  expect(manual).toMatch(new RegExp(`\`${name}\\b`));
});
