// Which parts of a test may have to wait. A test in which none does is written with no `async`.
import type { Resolved, Test } from "../../analyze/model/plan";
import type { Hook, Step, Story } from "../../parse/syntax";
import { claimed } from "../../parse/walk";
import type { ClaimWriter } from "./claims";

export type HooksByKind = Record<Hook["kind"], Test["hooks"]>;

/** A new kind of hook is a type error here, until it has a list and is written. */
export function hooksByKind({ hooks }: Test): HooksByKind {
  const byKind: HooksByKind = { before: [], after: [] };
  for (const hook of hooks) byKind[hook.item.kind].push(hook);
  return byKind;
}

/** A hook that returns a promise is waited for, as in Jest. */
export function waits({ facts }: Resolved): boolean {
  return facts.awaits || facts.returned.length > 0;
}

export function stepMayWait(step: Step, claims: ClaimWriter): boolean {
  return claims.resolved(step.subject).facts.awaits || claimed(step).some((each) => claims.mayWait(each));
}

export function storyWaits(story: Story, claims: ClaimWriter): boolean {
  const body = claims.resolved(story.body);
  const isAwaited = (step: Step): boolean => !body.facts.callbacks?.has(step) && stepMayWait(step, claims);
  return waits(body) || (story.body.steps ?? []).some(isAwaited);
}

/** Whether the function that makes its variables has an `await` of its own. */
export function isAsync(test: Test, claims: ClaimWriter): boolean {
  const { item, variables, hooks } = test;
  return (
    variables.some(({ stage, pattern, value }) => stage === "test" && (pattern.facts.awaits || value?.facts.awaits)) ||
    hooks.some((hook) => hook.item.kind === "before" && waits(hook.body)) ||
    (item?.kind === "story" && storyWaits(item, claims))
  );
}

/** How often Jest's time limit can come for it: once for its body, and once for each clean-up that may hang. */
export function mostTimeouts(test: Test, claims: ClaimWriter): number {
  const { item, subject, clock, arounds, variables } = test;
  const bodyMayWait =
    clock !== undefined ||
    arounds.length > 0 ||
    subject?.facts.awaits === true ||
    variables.some(({ stage }) => stage === "once") ||
    isAsync(test, claims) ||
    (item?.kind === "to" && claimed(item).some((assertion) => claims.mayWait(assertion)));
  const afters = hooksByKind(test).after.filter(({ body }) => waits(body));
  const disposals = variables.filter(({ definition }) => definition.origin === "await using");
  return Number(bodyMayWait) + afters.length + disposals.length + arounds.length;
}
