// Resolves the code that runs once, as the file loads: plain statements, tables, conditions and modes.
import * as problems from "../../diagnostics/meaning-problems";
import { isKnownGlobal } from "../../globals";
import type { Block, Definition, Snippet } from "../model/outline";
import { isVariable, type Resolved } from "../model/plan";
import type { Reporter } from "../model/reporter";
import type { Scope } from "./scope";

/** Globals of jsdom that people also name variables after. The compiler runs outside it and can't see them. */
const BROWSER_GLOBALS = new Set(
  "window document location history navigator screen name event status origin parent top self open close length".split(
    " ",
  ),
);

export interface LoadTimeOptions {
  /** How an error names this code. Absent for a plain statement. */
  what?: string;
  /** The table that this is a part of, whose own names it can't mean. */
  table?: Definition;
  mayAwait?: boolean;
  /** The block that it stands in. */
  block: Block;
}

export function resolveAtLoad(snippet: Snippet, options: LoadTimeOptions, scope: Scope, reporter: Reporter): Resolved {
  const { what, table, mayAwait, block } = options;
  const { code, facts, place } = snippet;
  const declared = new Set(facts.declarations.map(({ name }) => name));
  const targets = facts.references.map((reference) => {
    const { name } = reference;
    if (code.kind === "pattern" && declared.has(name)) return "global";
    const target = scope.resolveAtLoad(reference, snippet, table);
    const isUnknown = target === "global" && reference.meaning === "value" && !isKnownGlobal(name);
    if (!isVariable(target) && !(isUnknown && !BROWSER_GLOBALS.has(name) && innerVariables(block).has(name)))
      return target;
    reporter.inside(
      snippet,
      reference,
      what ? problems.variableBeforeTests(name, what) : problems.variableInPlainCode(name),
    );
    if (isVariable(target)) scope.markRead(target);
    return "global";
  });
  if (facts.awaits && !mayAwait) {
    const start = Math.max(0, place.unit.source.slice(code).search(/\bawait\b/));
    reporter.inside(snippet, { start, end: start + "await".length }, problems.awaitOutsideTest());
  }
  return { code, facts, place, targets };
}

const JEST_GLOBALS = /^(jest|expect|test|it|describe|require|module|exports)$/;
const variablesBeneath = new WeakMap<Block, Set<string>>();

function innerVariables(block: Block): Set<string> {
  const known = variablesBeneath.get(block);
  if (known) return known;
  const names = new Set<string>();
  const collect = ({ definitions, children }: Block): void => {
    for (const { variables } of definitions)
      for (const { name } of variables) if (!JEST_GLOBALS.test(name)) names.add(name);
    for (const child of children) if (child.kind === "block") collect(child);
  };
  collect(block);
  variablesBeneath.set(block, names);
  return names;
}
