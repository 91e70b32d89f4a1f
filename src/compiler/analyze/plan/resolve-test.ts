import type { Around, Code, Hook, Story, To } from "../../parse/syntax";
import { allCode, claimed } from "../../parse/walk";
import type { Needs } from "./needs";
import { type Definition, type Place, type Placed, type Snippet, snippet } from "../model/outline";
import type { Resolved, Test } from "../model/plan";

/** What the blocks around a test give it. */
export interface Surroundings {
  subject?: Snippet;
  hooks: Placed<Hook>[];
  arounds: Placed<Around>[];
  /** The bindings that set a member. */
  members: Definition[];
}

export type TestCode = Pick<Test, "hooks" | "arounds" | "subject" | "code">;

/** Resolves all that a test runs but its variables, which `needs` then knows. */
export function resolveTest(item: To | Story | undefined, place: Place, outer: Surroundings, needs: Needs): TestCode {
  for (const member of outer.members) needs.addMember(member);
  const arounds = outer.arounds.map((hook) => ({
    item: hook.item,
    code: needs.resolveAround(snippet(hook.item.code, hook.place)),
  }));
  const hooks = outer.hooks.map((hook) => ({
    item: hook.item,
    body: needs.resolve(snippet(hook.item.body, hook.place)),
  }));
  const code = new Map<Code, Resolved>();
  const add = (each: Code, seesSubject: boolean): unknown =>
    code.set(each, needs.resolve(snippet(each, place), { seesSubject }));
  if (item?.kind === "story") {
    add(item.body, false);
    for (const step of item.body.steps ?? []) for (const each of step.code) add(each, each !== step.subject);
    return { hooks, arounds, code };
  }
  for (const each of item ? allCode(claimed(item)) : []) add(each, true);
  return { hooks, arounds, code, subject: outer.subject && needs.resolve(outer.subject, { isSubject: true }) };
}
