// In: a story. Out: its text, with a call in place of each step.
import type { Resolved } from "../../analyze/model/plan";
import { shownText } from "../../analyze/titles/source-text";
import type { Step, Story } from "../../parse/syntax";
import { type Edit, insert, literal } from "../code-writer";
import { standForLine } from "./breakpoints";
import type { ClaimWriter } from "./claims";
import type { Output } from "./output";
import { stepMayWait, storyWaits } from "./waiting";

export function writeStory(out: Output, story: Story, claims: ClaimWriter): void {
  const { w } = out;
  const body = claims.resolved(story.body);
  const { source } = body.place.unit;
  const steps = story.body.steps ?? [];
  const name = w.names.own("story");
  const edits = steps.map((step): Edit => {
    const span = { start: step.start - story.body.start, end: step.end - story.body.start };
    return { ...span, text: () => writeStep(out, step, body, claims) };
  });
  const [enter, leave] = [` ${name}.enter(); try { `, ` } finally { ${name}.leave(); } `];
  for (const { start, end } of body.facts.asyncBodies) {
    const isBlock = source.text[story.body.start + start] === "{";
    if (isBlock) edits.push(insert(start + 1, enter), insert(end - 1, leave));
    else edits.push(insert(start, `{${enter}return `), insert(end, `${leave}}`));
  }
  const opening = `${steps.length > 0 ? `const ${name} = ` : ""}${out.run}.story(${steps.length > 0});`;
  standForLine(w.line(), opening, source, story.head.start);
  writeStatements(out, body, storyWaits(story, claims), edits);
}

/** A hook or a story stands in the test as a block, unless it has a `var` or a `return`. */
export function writeStatements(out: Output, body: Resolved, isAsync: boolean, edits: Edit[] = []): void {
  if (!body.facts.needsFunction) return void out.w.line().code(body, { edits });
  out
    .start(body, isAsync ? "await (async () => " : "(() => ")
    .code(body, { edits })
    .write(")();");
}

function writeStep({ w, places }: Output, step: Step, { facts, place }: Resolved, claims: ClaimWriter): void {
  const isAwaited = facts.callbacks?.get(step)?.isAsync !== false && stepMayWait(step, claims);
  const name =
    step.name && !step.nameAssertion ? ` ${step.name.text}${step.assertion.kind === "group" ? "" : ":"}` : "";
  const label = literal(`expect(${shownText(place.unit.file, step.subject)}) to${name}`);
  const story = w.names.own("story");
  w.standFor(`${isAwaited ? `await ${story}.step` : `${story}.stepNow`}(${label}, `, place.unit.source, step);
  claims.subject(step, claims.resolved(step.subject));
  w.write(", ");
  claims.claim(step);
  w.write(`${places.argument(place, step.start)})${step.isStatement ? ";" : ""}`);
}
