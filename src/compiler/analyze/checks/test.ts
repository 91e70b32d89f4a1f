import { noSubject } from "../../diagnostics/meaning-problems";
import type { Code, To } from "../../parse/syntax";
import type { Place } from "../model/outline";
import type { Test } from "../model/plan";
import type { Reporter } from "../model/reporter";
import { checkClaim } from "./claims";
import { checkCode } from "./code";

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
