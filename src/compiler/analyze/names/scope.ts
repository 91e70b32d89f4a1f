// Decides what each name means, for the tests of the block that the planner is in.
import { negatedBuiltIn, PRELUDE, PRELUDE_TYPES } from "../../../language/vocabulary";
import { isKnownGlobal } from "../../globals";
import type { Reference } from "../../inspect/facts";
import {
  type Block,
  type Definition,
  isBinding,
  isWithin,
  type Place,
  type PlainName,
  type Snippet,
  type Variable,
} from "../model/outline";
import { isVariable, type Referent } from "../model/plan";

const PRELUDE_NAMES = new Set(PRELUDE);

export interface Role {
  /** The definition whose value this is. */
  owner?: Definition;
  /** A subject belongs to its tests, so every variable of theirs reaches it. */
  isSubject?: boolean;
  /** An assertion, where `subject` has a meaning. */
  seesSubject?: boolean;
}

export class Scope {
  /** For each name, its definitions from the outermost to the innermost. */
  private readonly variables = new Map<string, Variable[]>();
  private readonly ranks = new Map<Variable, number>();
  /** For each name, the plain declarations that the generated code has in scope here. */
  private readonly plainNames = new Map<string, PlainName[]>();

  enter(block: Block): void {
    for (const { variables } of block.definitions) {
      for (const variable of variables) {
        variable.previous = this.innermost(variable.name);
        this.ranks.set(variable, stackOf(this.variables, variable.name).push(variable) - 1);
      }
    }
    const taken = new Set<string>();
    for (const plain of block.plainNames) {
      // Wrappers and includes have no scope of their own in the generated code.
      if (taken.has(plain.name)) plain.mustBeRenamed = true;
      taken.add(plain.name);
      stackOf(this.plainNames, plain.name).push(plain);
    }
  }

  leave(block: Block): void {
    for (const { variables } of block.definitions) for (const { name } of variables) this.variables.get(name)?.pop();
    for (const { name } of block.plainNames) this.plainNames.get(name)?.pop();
  }

  innermost(name: string): Variable | undefined {
    return this.variables.get(name)?.at(-1);
  }

  /** The variable or the declaration that a name would mean in a test at `place`. It changes nothing. */
  meaningOf(name: string, place: Place): Referent {
    return this.innermost(name) ?? lookUp({ name, meaning: "value" }, { place }) ?? "global";
  }

  /** The per-test names in scope. */
  names(): string[] {
    return [...this.variables].flatMap(([name, stack]) => (stack.length > 0 ? [name] : []));
  }

  /** Notes that a test reads the name of `variable`, and so does not ignore the definitions that it overrides. */
  markRead(variable: Variable): void {
    const stack = this.variables.get(variable.name) ?? [];
    for (let rank = this.ranks.get(variable) ?? -1, each; (each = stack[rank]) && !each.isRead; rank--)
      each.isRead = true;
  }

  /** For code that a test runs. */
  resolve(reference: Reference, snippet: Snippet, { owner, isSubject, seesSubject }: Role): Referent {
    const { name } = reference;
    const lexical = lookUp(reference, snippet);
    if (reference.meaning === "type") return this.unbound(reference, snippet, lexical);

    const stack = this.variables.get(name) ?? [];
    const own = owner?.origin === "parameter" ? undefined : owner?.variables.find((each) => each.name === name);
    let count = own ? (this.ranks.get(own) ?? 0) : stack.length;
    const { argumentOf } = snippet;
    for (let each; argumentOf && (each = stack[count - 1]) && isWithin(each.definition.place, argumentOf);) count -= 1;

    // A member's value can't read the variable that drops it.
    const isDropping = (each: Variable | undefined): boolean =>
      owner?.member !== undefined &&
      name === owner.pattern.facts.references[0]?.name &&
      count > 1 &&
      each !== undefined &&
      each.definition.place.depth > owner.place.depth;
    while (isDropping(stack[count - 1])) count -= 1;
    const variable = stack[count - 1];
    if (variable && (!lexical || stack.slice(0, count).some((each) => overrides(each, lexical, snippet, isSubject)))) {
      return variable;
    }
    if (own && !lexical && reference.inFunction) return own;
    if (seesSubject && name === "subject" && !lexical) return "subject";
    return this.unbound(reference, snippet, lexical);
  }

  /** What a member's binding sets a member of. Undefined if an inner `when` overrides that whole variable. */
  rootOf(member: Definition, reference: Reference): Referent | undefined {
    const found = this.resolve(reference, member.pattern, {});
    if (!isVariable(found)) return found;
    const isLater = ({ definition }: Variable): boolean =>
      definition.place.depth > member.place.depth || (isBinding(definition) && definition.order > member.order);
    let root = found;
    while (root.previous && isLater(root)) root = root.previous;
    return isLater(root) && isBinding(root.definition) ? undefined : root;
  }

  /** For code that runs once. A variable here is a mistake, which the caller reports. */
  resolveAtLoad(reference: Reference, snippet: Snippet, ignored?: Definition): Referent {
    const lexical = lookUp(reference, snippet);
    const variable = this.variables.get(reference.name)?.findLast((each) => each.definition !== ignored);
    const isNearer = variable && (!lexical || variable.definition.place.depth > placeOf(lexical).depth);
    const isOverridden =
      isNearer &&
      reference.meaning === "value" &&
      (!lexical || !snippet.place.use || isWithin(variable.definition.place, snippet.place.use));
    return isOverridden ? variable : this.unbound(reference, snippet, lexical);
  }

  private unbound(reference: Reference, snippet: Snippet, lexical: PlainName | Variable | undefined): Referent {
    const { name, meaning } = reference;
    if (lexical?.kind === "variable") return lexical;
    const isOurs = meaning === "type" ? PRELUDE_TYPES.includes(name) : PRELUDE_NAMES.has(name) || negatedBuiltIn(name);
    if (!lexical && isOurs) return "prelude";
    // The code now stands in inner blocks, whose declarations must not catch this name.
    const stack = this.plainNames.get(name) ?? [];
    if (lexical && snippet.place.unit.isForeign && !lexical.place.parent) return lexical;
    for (let index = stack.length - 1, each; (each = stack[index]) && each !== lexical; index--) {
      if (each.place.parent && (each.isValue || meaning === "type")) each.mustBeRenamed = true;
    }
    return lexical ?? "global";
  }
}

/** The nearest plain declaration or parameter of a name, where the snippet is written. */
function lookUp(
  { name, meaning }: Pick<Reference, "name" | "meaning">,
  { place, headOf }: Pick<Snippet, "place" | "headOf">,
): PlainName | Variable | undefined {
  const declaredAt = (at: Place): PlainName | Variable | undefined => {
    const found = at.names.get(name);
    const fits = meaning === "type" ? found?.kind === "plain" : found?.kind === "variable" || found?.isValue;
    return fits ? found : undefined;
  };
  for (let at: Place | undefined = place; at; at = at.parent) {
    const found = declaredAt(at);
    if (found) return found;
  }
  // `expect(double(2)) { function double... }`: with no other meaning, a head can use what its own braces declare.
  const inside = headOf && declaredAt(headOf);
  return inside && !isKnownGlobal(name) ? inside : undefined;
}

/** Whether `variable` makes a name per test for a snippet to which it would otherwise mean `lexical`. */
function overrides(variable: Variable, lexical: PlainName | Variable, snippet: Snippet, isSubject = false): boolean {
  const declaredAt = placeOf(lexical);
  const definedAt = variable.definition.place;
  // What a shared block declares is private to it, and what it leaves free is first its user's.
  if (declaredAt.use && !isWithin(definedAt, declaredAt.use)) return false;
  if (declaredAt.use !== snippet.place.use && !declaredAt.use) return true;
  if (definedAt.depth < declaredAt.depth) return false;
  return isSubject || lexical.kind === "variable" || definedAt.depth <= (snippet.headOf ?? snippet.place).depth;
}

function placeOf(name: PlainName | Variable): Place {
  return name.kind === "plain" ? name.place : name.definition.place;
}

function stackOf<T>(stacks: Map<string, T[]>, name: string): T[] {
  const stack = stacks.get(name) ?? [];
  stacks.set(name, stack);
  return stack;
}
