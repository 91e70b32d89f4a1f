import type { Work } from "./work";

/** Where in a spec something stands: `line:column`, after a path if it is in another file, then its places of use. */
export type Location = string | string[];

/**
 * Only a plain `fail` may be turned into a pass, by `not_` or `any`. An `error` is something thrown on the way.
 * `misuse` is an assertion that could not mean anything, and fails even under `failing`.
 */
export type Status = "pass" | "fail" | "error" | "misuse";

/** What became of an assertion, and of those inside it. */
export interface Outcome {
  status: Status;
  label?: string;
  place?: Location;
  /** Why it failed. Where it passed, why its negation would fail. */
  explain?: () => string;
  children?: Outcome[];
  /** The children are written after it, with no braces, and so share its line. */
  isChain?: boolean;
  thrown?: { error: unknown };
  /** It is misuse or an error only because it met `null` or `undefined`. Under `any`, that item just fails. */
  metNothing?: boolean;
}

/** Most assertions have their outcome at once, and then cost no generator. */
export type Judging = Outcome | Work<Outcome>;

export const isOutcome = (judging: Judging): judging is Outcome => "status" in judging;

/** What an expression gave. */
export type Reading = { value: unknown; threw?: false } | { error: unknown; threw: true };

const SEVERITY: Status[] = ["pass", "fail", "error", "misuse"];

export function worstOf(outcomes: Outcome[]): Status {
  let worst: Status = "pass";
  for (const { status } of outcomes)
    if (status !== "pass" && SEVERITY.indexOf(status) > SEVERITY.indexOf(worst)) worst = status;
  return worst;
}

export function verdict(holds: boolean, explain: () => string): Outcome {
  return { status: holds ? "pass" : "fail", explain };
}

/** The outcome of a word that only leads to the assertion after it, as `have(x)` does. */
export function chained(inner: Outcome): Outcome {
  return { status: inner.status, children: [inner], isChain: true };
}

export function misuse(message: string): Outcome {
  return { status: "misuse", explain: () => message };
}

// Each entry point is bundled alone and may be loaded twice, so our classes are known by a shared symbol.
const MISUSE = Symbol.for("lets-expect.misuse");

/** Thrown from deep inside an assertion that can't mean anything. */
export class Misuse extends Error {
  /** As in an Outcome. */
  metNothing?: boolean;

  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === "object" && value !== null && MISUSE in value;
  }

  get [MISUSE](): true {
    return true;
  }
}

/** Whether all that is worse than a failure in it comes of meeting `null` or `undefined`. */
export function onlyMetNothing({ status, metNothing, children = [] }: Outcome): boolean {
  if (status === "pass" || status === "fail") return true;
  return metNothing ?? (children.length > 0 && children.every(onlyMetNothing));
}

/** An outcome explains itself when it is printed, by which time its values may have changed. This one keeps its words. */
export function explainedNow(outcome: Outcome): Outcome {
  const text = outcome.status === "pass" ? undefined : outcome.explain?.();
  return {
    ...outcome,
    explain: text === undefined ? undefined : () => text,
    children: outcome.children?.map(explainedNow),
  };
}
