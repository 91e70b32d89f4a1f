import { bareExpect, notTheLanguage } from "../diagnostics/syntax-problems";
import { parseClaim } from "./assertion";
import type { Cursor } from "./cursor";
import { parseSubject } from "./heads";
import { checkAfterAssertion } from "./layout";
import type { Claim, Code, Step } from "./syntax";
import { continuesExpression } from "./typescript/expressions";
import { skimBlock } from "./typescript/statements";
import { itemWord } from "./words";

const BLOCK_IN_STORY = notTheLanguage(
  "In a story an `expect` is one step, and opens no block.",
  "Write `expect(value) to { first, second }`.",
);

/** TypeScript, with `expect(value) to assertion` wherever a statement or an arrow's body can stand. */
export function parseStoryBody(c: Cursor): Code {
  const steps: Step[] = [];
  c.story = { steps, readStep: (isStatement) => readStep(c, steps, isStatement) };
  const body = c.readCode("body", skimBlock);
  c.story = undefined;
  body.steps = steps;
  // A step is written anew, with all its brackets.
  body.repairs &&= body.repairs.filter(
    ({ at, text }) => !steps.some(({ start, end }) => start < at && at <= end) || (text === "}" && at === body.end),
  );
  return body;
}

function readStep(c: Cursor, steps: Step[], isStatement: boolean): boolean {
  if (!c.at("expect") || itemWord(c) !== "expect") return false;
  const { start, code, story } = c;
  const goBack = c.checkpoint();
  c.code = [];
  c.story = undefined;
  const subject = parseSubject(c);
  if (!subject || (itemWord(c) !== "to" && (continuesExpression(c) || !isStatement))) {
    goBack();
    return false;
  }
  if (c.at("{") && !c.onNewLine) c.fail(BLOCK_IN_STORY, c.spanFrom(start));
  const claim = c.eat("to") ? parseClaim(c) : reportNoClaim(c, start);
  const step: Step = { start, ...subject, ...claim, end: c.previousEnd, isStatement, code: c.code };
  Object.assign(c, { code, story });
  if (isStatement) {
    if (!c.at("else") && !c.at("case")) checkAfterAssertion(c, step, step.assertion);
    if (c.eat(";")) step.end = c.previousEnd;
  }
  steps.push(step);
  return true;
}

function reportNoClaim(c: Cursor, start: number): Claim {
  c.report(bareExpect(), c.spanFrom(start));
  return { assertion: { kind: "missing", start: c.previousEnd, end: c.previousEnd } };
}
