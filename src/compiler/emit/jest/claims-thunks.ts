// In: an expression of a test's subject or assertions. Out: a function that evaluates it when its turn comes.
import { mayBeUncalled } from "../../analyze/checks/uncalled";
import type { Resolved, Test } from "../../analyze/model/plan";
import { type Node, unwrapped } from "../../inspect/facts";
import type { ast } from "../../inspect/swc/parse";
import type { Claim, Code } from "../../parse/syntax";
import { allCode, outermost } from "../../parse/walk";
import { type CodeWriter, literal } from "../code-writer";

export class ThunkWriter {
  constructor(
    private readonly w: CodeWriter,
    private readonly test: Test,
  ) {}

  resolved(code: Code): Resolved {
    return this.test.code.get(code) as Resolved;
  }

  /** `pieces` are all the user's code that `writeValue` writes. */
  thunk(pieces: Resolved[], writeValue: () => void, parameter?: string): void {
    const { w } = this;
    const seesSubject = pieces.some(({ targets }) => targets.includes("subject"));
    const parameters = [parameter, seesSubject ? "{ subject }" : undefined].filter(Boolean).join(", ");
    const awaits = pieces.some(({ facts }) => facts.awaits);
    const opensWithBrace = pieces.some((piece) => piece.code.kind === "expression" && textOf(piece).startsWith("{"));
    w.write(
      awaits ? `${w.lets}.awaiting(async (${parameters}) => [` : `(${parameters}) => ${opensWithBrace ? "(" : ""}`,
    );
    writeValue();
    w.write(awaits ? "])" : opensWithBrace ? ")" : "");
  }

  subject(claim: Claim, subject: Resolved): void {
    const { w, test } = this;
    if (!mayBeUncalled(claim, subject, test.code) && !(test.strict && this.needsEffect(claim, subject)))
      return this.value(subject);
    this.thunk([subject], () => w.write(`${w.lets}.effectOf(`).value(subject).write(")"));
  }

  /** Under `strict`, `cart.isEmpty` becomes `$lets.onlyNamed(() => cart.isEmpty)`. */
  value(value: Resolved): void {
    const { w } = this;
    const naming = this.test.strict ? namingOf(value) : undefined;
    if (naming) w.write(`${w.lets}.onlyNamed(`);
    this.thunk([value], () => w.value(value));
    if (naming) w.write(naming === "bound" ? ', "bound")' : ")");
  }

  /** Under `strict`, `cart.size` becomes `$lets.withMembers(..., () => [[cart, "size"]])`. */
  reading(value: Resolved): void {
    const { w } = this;
    const { node, spanOf } = value.facts;
    const direct = node && memberOf(node);
    const members = !node || !this.test.strict ? [] : direct ? [direct] : innerMembers(node);
    if (members.length === 0) return this.value(value);
    w.write(`${w.lets}.withMembers(`);
    this.value(value);
    w.write(", ");
    this.thunk([value], () => {
      w.write("[");
      for (const { object, property } of members) {
        w.write("[")
          .code(value, { part: spanOf(object) })
          .write(", ");
        if (property.type === "Computed")
          w.write("(")
            .code(value, { part: spanOf(property.expression) })
            .write(")],");
        else w.write(`${literal(property.type === "Identifier" ? property.value : "")}],`);
      }
      w.write("]");
    });
    w.write(direct ? ")" : ", true)");
  }

  /** An assertion may call the subject in time for a `make`, but never for a change, which is read before any of them. */
  private needsEffect(claim: Claim, subject: Resolved): boolean {
    if (!namingOf(subject)) return false;
    const assertions = outermost(claim);
    if (assertions.some(({ kind }) => kind === "change" || kind === "not_change")) return true;
    const words = (code: Resolved): string =>
      ` ${textOf(code)
        .replace(/[^\p{L}\d_$]+/gu, " ")
        .trim()} `;
    const usesSubject = (code: Resolved): boolean =>
      code.targets.includes("subject") || words(code).includes(words(subject));
    return (
      assertions.every(({ kind }) => kind === "make") &&
      !allCode(assertions).some((code) => usesSubject(this.resolved(code)))
    );
  }
}

const textOf = ({ code, place }: Resolved): string => place.unit.source.slice(code);

/** Whether a function that this gives was left uncalled. A call that returns a function is no such slip. */
function namingOf({ facts: { node }, targets }: Resolved): "name" | "bound" | undefined {
  const bare = node && unwrapped(node);
  if (bare?.type === "Identifier") return targets[0] === "subject" ? undefined : "name";
  if (bare?.type !== "CallExpression") return bare && memberOf(bare) && "name";
  const callee = bare.callee.type === "MemberExpression" ? bare.callee.property : undefined;
  return callee?.type === "Identifier" && callee.value === "bind" ? "bound" : undefined;
}

function memberOf(node: Node): ast.MemberExpression | undefined {
  const bare = unwrapped(node);
  const base = bare.type === "OptionalChainingExpression" ? bare.base : bare;
  return base.type === "MemberExpression" && base.property.type !== "PrivateName" ? base : undefined;
}

/** The members in an array, an object, a sum, a template or the arguments of a call, whose owners can be evaluated again with no effect. */
function innerMembers(node: Node): ast.MemberExpression[] {
  const bare = unwrapped(node);
  if (bare.type === "ArrayExpression")
    return bare.elements.flatMap((each) => (each && !each.spread ? innerMembers(each.expression) : []));
  if (bare.type === "ObjectExpression")
    return bare.properties.flatMap((each) => (each.type === "KeyValueProperty" ? innerMembers(each.value) : []));
  if (bare.type === "TemplateLiteral") return bare.expressions.flatMap(innerMembers);
  if (bare.type === "BinaryExpression" && "+-*/".includes(bare.operator))
    return [bare.left, bare.right].flatMap(innerMembers);
  if (bare.type === "CallExpression") return bare.arguments.flatMap((each) => innerMembers(each.expression));
  const member = memberOf(bare);
  return member && isPlainPath(member) ? [member] : [];
}

function isPlainPath(node: Node): boolean {
  const member = memberOf(node);
  if (!member) return /^Identifier$|Literal$/.test(unwrapped(node).type);
  return isPlainPath(member.object) && (member.property.type !== "Computed" || isPlainPath(member.property.expression));
}
