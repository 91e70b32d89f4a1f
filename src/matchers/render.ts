import { jestTools } from "./jest-tools";
import { Misuse, onlyMetNothing, type Outcome } from "./outcome";
import { indent } from "./print";

/** The tree of an outcome: a line for each assertion, and under each that failed, why. */
export function renderOutcome(outcome: Outcome): string {
  const { EXPECTED_COLOR, RECEIVED_COLOR } = jestTools().utils;
  const labels: string[] = [];
  const reasons: string[] = [];
  let last = outcome;
  for (let link: Outcome | undefined = outcome; link; link = link.isChain ? link.children?.[0] : undefined) {
    if (link.label) labels.push(link.label);
    if (link.status !== "pass" && link.explain) reasons.push(link.explain());
    last = link;
  }
  const below = [...reasons, ...(last.children ?? []).map(renderOutcome)].filter(Boolean).join("\n");
  if (labels.length === 0) return below;
  const line = `${outcome.status === "pass" ? EXPECTED_COLOR("✓") : RECEIVED_COLOR("✗")} ${labels.join(" ")}`;
  return below ? `${line}\n${indent(below, 4)}` : line;
}

/** For a caller that can't return an outcome: throws one that is no verdict. */
export function requireVerdict(outcome: Outcome): void {
  if (outcome.status === "misuse")
    throw Object.assign(new Misuse(renderOutcome(outcome)), { metNothing: onlyMetNothing(outcome) });
  const thrown = thrownIn(outcome);
  if (thrown) throw thrown.error;
}

function thrownIn({ status, thrown, children = [] }: Outcome): Outcome["thrown"] {
  return status === "error" ? (thrown ?? children.map(thrownIn).find(Boolean)) : undefined;
}
