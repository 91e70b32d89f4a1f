// Snapshots are keyed by titles. A change to this file's snapshot breaks every user who has one.
import { Project } from "../support/project";
import { misjudged } from "./results";

const SPEC = `
let a = 1, b = 2, userId = 3, list = [1], f = (...values: unknown[]) => values, user = { userId };
shared positive(_bound) { to be_some }

expect(a + b) when(a = 25, mut b: number = 2.1) to be_some
expect(a /* dropped */   +
  b) { to be_some  to be_some  to be_some }
expect(f(/* dropped */ a, b /* dropped */)) as the_call when "it is \\"odd\\" 100%s" to "hold \\\`\${x}\\\`" be_some
expect(mut list.push(a)) to { be_some, change(list.length) { from(1), to(2) } }
expect([user.userId, f(a, b), list[0], await a, !a, -a]) to have(length) equal(6)
expect(["x", true, [], {}, null, 1234567, 0.05, 100, /x/, () => 1, new Set(), a ? b : a, user?.userId]) to be_some { not_be_none }
expect(a - b * a / b % a === a || a !== b && a < b || a > b) to be_true
expect({ a += 1; a *= 2; a = b }) to match_pattern!(1 | 2)
expect(list) to { all(be_some_and equal(1)), make(a) not_equal(b), not_change(a) }
expect(f) to not_throw(/x/)
expect("${"long ".repeat(30)}") to be_some
expect(a) to behave_like positive(0)
when(n of [1, 1, -2.5], text = "x") expect(n + text) to be_some
when(n = 1, text = "x") expect(n + text) to be_some
when([word, shape] of [["two words", { a: [1] }]]) expect([word, shape]) to be_some
when(n of [1, 2]) as rows expect(n) to be_some
story checks_out {}
story "Checks out" {}
`;

test.each(["source", "identifiers"])("titles in the %s style", async (style) => {
  const run = await new Project({ "spec.lets": `#names(${style})${SPEC}` }).jest();
  expect(misjudged(run)).toEqual([]);
  expect(run.tests.map(({ fullName }) => fullName).join("\n")).toMatchSnapshot();
});
