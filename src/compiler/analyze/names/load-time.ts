// Resolves the code that runs once, as the file loads: plain statements, tables, conditions and modes.
import type { Problem } from "../../diagnostics/diagnostic";
import * as problems from "../../diagnostics/meaning-problems";
import { isKnownGlobal } from "../../globals";
import type { Reference } from "../../inspect/facts";
import { type Block, type Definition, isOnce, type Snippet } from "../model/outline";
import { isVariable, type Referent, type Resolved } from "../model/plan";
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
  /** Whether the code around it binds this reference: a name of the row, in a pattern or a title. */
  isBound?(reference: Reference): boolean;
  mayAwait?: boolean;
  /** The block that it stands in. */
  block: Block;
}

export function resolveAtLoad(snippet: Snippet, options: LoadTimeOptions, scope: Scope, reporter: Reporter): Resolved {
  const { what, table, isBound, mayAwait, block } = options;
  const { code, facts, place } = snippet;
  const targets = facts.references.map((reference) => {
    if (isBound?.(reference)) return "global";
    const target = scope.resolveAtLoad(reference, snippet, table);
    if (!isVariable(target) && !isOnlyDefinedBeneath(reference, target, block)) return target;
    const problem =
      isVariable(target) && isOnce(target.definition)
        ? problems.onceInPlainCode(reference.name, what)
        : variableProblem(reference, snippet, what);
    reporter.inside(snippet, reference, problem);
    if (isVariable(target)) scope.markRead(target);
    return "global";
  });
  if (facts.awaits && !mayAwait) {
    const start = Math.max(0, place.unit.source.slice(code).search(/\bawait\b/));
    reporter.inside(snippet, { start, end: start + "await".length }, problems.awaitOutsideTest());
  }
  return { code, facts, place, targets };
}

/** Nothing gives the name a meaning here, but a block further in has a variable of that name. */
export function isOnlyDefinedBeneath({ name, meaning }: Reference, target: Referent, block: Block): boolean {
  const isUnknown = target === "global" && meaning === "value" && !isKnownGlobal(name) && !BROWSER_GLOBALS.has(name);
  return isUnknown && innerVariables(block).has(name);
}

const JEST_CALLS = /^([fx]?it|x?test|(before|after)(Each|All))$/;

/** Half-way through a port, the way on is the language's own test or hook, and not shared state. */
function variableProblem({ name, start }: Reference, { facts }: Snippet, what: string | undefined): Problem {
  if (what) return problems.variableBeforeTests(name, what);
  const callee = facts.references.findLast((each) => each.start < start && JEST_CALLS.test(each.name))?.name;
  if (!callee) return problems.variableInPlainCode(name);
  if (callee.endsWith("All")) return problems.variableInSetUpForAll(name, callee);
  if (callee.endsWith("Each")) return problems.variableInPlainHook(name, callee, callee.replace("Each", ""));
  return problems.variableInPlainTest(name, callee);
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
