import { noSubject } from "../diagnostics/meaning-problems";
import { claimed, type Code, type Hook, type Story, type To } from "../parse/syntax";
import { allCode, checkClaim, checkCode } from "./check-assertions";
import type { Needs } from "./needs";
import { type Place, type Placed, type Snippet, snippet } from "./outline";
import type { Resolved, Test } from "./plan";
import type { Reporter } from "./reporter";

/** What the blocks around a test give it. */
export interface Surroundings {
  subject?: Snippet;
  hooks: Placed<Hook>[];
}

export type TestCode = Pick<Test, "hooks" | "subject" | "code">;

/** Resolves all that a test runs but its variables, which `needs` then knows. */
export function resolveTest(item: To | Story | undefined, place: Place, around: Surroundings, needs: Needs): TestCode {
  const hooks = around.hooks.map((hook) => ({
    item: hook.item,
    body: needs.resolve(snippet(hook.item.body, hook.place)),
  }));
  const code = new Map<Code, Resolved>();
  const add = (each: Code, seesSubject: boolean): unknown =>
    code.set(each, needs.resolve(snippet(each, place), { seesSubject }));
  if (item?.kind === "story") {
    add(item.body, false);
    for (const step of item.body.steps ?? []) for (const each of step.code) add(each, each !== step.subject);
    return { hooks, code };
  }
  for (const each of item ? allCode(claimed(item)) : []) add(each, true);
  return { hooks, code, subject: around.subject && needs.resolve(around.subject, { isSubject: true }) };
}

/** `checked` holds the ranges that an earlier test has shown to be sound. */
export function checkTest(
  { item, place, variables, hooks, subject, code }: Test,
  checked: Set<Code>,
  reporter: Reporter,
): void {
  const all = [
    ...variables.flatMap(({ pattern, value }) => [pattern, value]),
    ...hooks.map(({ body }) => body),
    subject,
    ...code.values(),
  ];
  for (const resolved of all) {
    if (resolved && !checked.has(resolved.code)) checkCode(resolved, reporter);
    if (resolved) checked.add(resolved.code);
  }
  if (item?.kind === "story") {
    for (const step of item.body.steps ?? []) checkClaim(step, code.get(step.subject), code, reporter);
  } else if (item) {
    checkClaim(item, subject, code, reporter);
    if (!subject) reportNoSubject(item, place, reporter);
  }
}

/** In a shared block, the mistake is the outermost user's. A block that has no user needs no subject. */
function reportNoSubject(item: To, place: Place, reporter: Reporter): void {
  let { use } = place;
  while (use?.place.use) use = use.place.use;
  if (!use) reporter.at(place, item.head, noSubject());
  else if (use.item) reporter.at(use.place, use.item.name, noSubject(use.shared.name.text));
}
