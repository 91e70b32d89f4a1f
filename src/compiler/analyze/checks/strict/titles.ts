// `to be_sorted { ... }` reads as an assertion, but the word is only a title.
import { ASSERTION_WORDS, looseSpelling } from "../../../../language/vocabulary";
import type { Problem } from "../../../diagnostics/diagnostic";
import { assertionAsTitle, negationAsTitle, prefixAsTitle } from "../../../diagnostics/strict-problems";
import { calleeName, type Node, unwrapped } from "../../../inspect/facts";
import type { PlainName, Variable } from "../../model/outline";
import type { Referent, Resolved } from "../../model/plan";
import { NAMED_LIKE_AN_ASSERTION } from "./statements";

/** Jest's own. Those that `expect.extend` adds are known only when the test runs. */
const JEST_MATCHERS = new Set(
  `be be_close_to be_defined be_empty be_falsy be_greater_than be_greater_than_or_equal be_instance_of be_less_than
  be_less_than_or_equal be_nan be_null be_truthy be_undefined contain contain_equal equal have_been_called
  have_been_called_times have_been_called_with have_been_last_called_with have_been_nth_called_with
  have_last_returned_with have_length have_nth_returned_with have_property have_returned have_returned_times
  have_returned_with match match_inline_snapshot match_object match_snapshot strict_equal throw
  throw_error_matching_inline_snapshot throw_error_matching_snapshot`
    .split(/\s+/)
    .map(looseSpelling),
);

/** `referent` is what the title would mean as a name. */
export function titleProblem(title: string, referent: Referent, subject: Resolved | undefined): Problem | undefined {
  if (title === "not" || title === "never") return negationAsTitle(title);
  if (title === "eventually" || title === "panic_with") return prefixAsTitle(title);
  if (JEST_MATCHERS.has(looseSpelling(title.replace(/^not_/, "")))) return assertionAsTitle(title);
  // In `expect(add(1, 2)) to add { ... }` it names what is under test.
  if (typeof referent === "string" || subject?.targets.includes(referent)) return undefined;
  return mayBeAssertion(referent) ? assertionAsTitle(title) : undefined;
}

function mayBeAssertion(referent: Variable | PlainName): boolean {
  if (NAMED_LIKE_AN_ASSERTION.test(referent.name)) return true;
  if (referent.kind === "variable") return givesAssertion(referent.definition.value?.facts.node);
  const node = referent.node?.type === "ExportDeclaration" ? referent.node.declaration : referent.node;
  if (node?.type !== "VariableDeclaration")
    return node?.type === "ImportDeclaration" || node?.type === "FunctionDeclaration";
  return node.declarations.some(
    ({ id, init }) => id.type === "Identifier" && id.value === referent.name && givesAssertion(init),
  );
}

function givesAssertion(value: Node | undefined): boolean {
  if (!value) return false;
  const node = unwrapped(value);
  if (node.type === "ArrowFunctionExpression" || node.type === "FunctionExpression") return true;
  const name = (node.type === "Identifier" ? node : calleeName(node))?.value ?? "";
  return ASSERTION_WORDS.includes(name) || NAMED_LIKE_AN_ASSERTION.test(name);
}
