import { noSubject } from "../../diagnostics/meaning-problems";
import type { Code, To } from "../../parse/syntax";
import type { Place } from "../model/outline";
import { codeOf, type Test } from "../model/plan";
import type { Reporter } from "../model/reporter";
import { checkClaim } from "./claims";
import { checkAssignments, checkCode } from "./code";
import { checkEventually } from "./eventually";

/** `checked` holds the ranges that an earlier test has shown to be sound. */
export function checkTest(test: Test, checked: Set<Code>, reporter: Reporter): void {
  const { item, place, subject, code } = test;
  for (const resolved of codeOf(test)) {
    if (!checked.has(resolved.code)) checkCode(resolved, reporter);
    checked.add(resolved.code);
    checkAssignments(resolved, reporter);
  }
  if (item?.kind === "story") {
    for (const step of item.body.steps ?? []) {
      checkClaim(step, code.get(step.subject), code, reporter);
      checkEventually(step, place, reporter);
    }
  } else if (item) {
    checkClaim(item, subject, code, reporter);
    checkEventually(item, place, reporter);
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
