// An assertion that is a name or a call. Ours and Jest's are members, which gives them hovers and completions:
// `be_between(1, 2)` becomes `$lets.onLiteral($value0__).be_between(1, 2)($value0__)`, and a custom `be_even` becomes
// `$lets.holds(be_even($value0__))`.
import { builtInNamed } from "../../../language/built-ins";
import { asIdentifier } from "../../../language/titles";
import { negatedBuiltIn } from "../../../language/vocabulary";
import { headOf } from "../../analyze/names/assertion-head";
import { isKnownGlobal } from "../../globals";
import type { Node } from "../../inspect/facts";
import type { Call } from "../../parse/syntax";
import type { Span } from "../../source";
import { type Edit, literal } from "../code-writer";
import type { ClaimValues } from "./claim-values";
import type { TypedWriter } from "./typed-writer";

/** The one argument against which a promise may be judged. */
const EXPECTS_PROMISE = /^\w+!?\(\s*expect\.any\(\s*Promise\s*\)/;

export class TypedCalls {
  constructor(
    private readonly w: TypedWriter,
    private readonly values: ClaimValues,
  ) {}

  missing(span: Span, depth: number, inChange: boolean): void {
    const { w } = this;
    this.values.words(span, () =>
      w.write(`${this.anyAssertion(depth, inChange, "")}.`).place(this.values.test.place.unit.source, span),
    );
    w.write(" _; ");
  }

  /** `typed` may be the start of a custom assertion's name, so an editor offers the names that go on from it. */
  private anyAssertion(depth: number, inChange: boolean, typed?: string): string {
    const { lets, forEditor } = this.w;
    const value = this.values.nameAt(depth);
    const known = inChange
      ? `${lets}.onChange(${value})`
      : `${lets}.withJest(${value}, ${this.jestExpect()}(${value}))`;
    if (!forEditor || typed === undefined) return known;
    const own = [
      ...this.w.plan.topLevelNames,
      ...(depth === 0 && this.values.test.item?.kind === "to" ? ["behave_like"] : []),
    ].filter((name) => (typed ? name !== typed && name.startsWith(typed) : /^[a-z]+_/.test(name)));
    return own.length > 0 ? `${lets}.withOwn(${known})(${own.map(literal).join(", ")})` : known;
  }

  call(call: Call, depth: number, inChange: boolean): void {
    const { w } = this;
    const code = this.values.resolved(call.code);
    const { word } = call;
    const head = headOf(call, code);
    const isGlobal = head === "jest" && isKnownGlobal(word.text);
    const write = (): void => {
      if (head === "custom" || isGlobal) {
        const value = this.values.nameAt(depth);
        if (inChange) w.write(`${w.lets}.holdsOfChange(${value})(`).code(code).write(")");
        else w.write(`${w.lets}.holds(`).code(code).write("(").blame(value, code.place.unit, word).write("))");
        return;
      }
      const isPlain = !inChange && head !== "jest" && !negatedBuiltIn(word.text);
      const spelling = /_|^[a-z]*$/.test(word.text) ? word.text.toLowerCase() : asIdentifier(word.text);
      const { source } = code.place.unit;
      const writeWord = (): unknown =>
        spelling === word.text ? w.copy(source, word) : w.standFor(spelling, source, word);
      const edit: Edit = { start: 0, end: word.text.length, text: () => w.word(writeWord) };
      if (w.forEditor && !isPlain && !inChange) this.explain(call, head === "jest", depth);
      // An import of a built-in is still used, though the check goes through a member of the same name.
      if (head !== "jest" && code.targets[0] !== "prelude" && code.targets[0] !== "global")
        w.write(`void ${word.text}; `);
      const hasLiteral =
        code.facts.node?.type === "CallExpression" && isLiteral(code.facts.node.arguments[0]?.expression);
      const typed = head === "jest" && call.calls.length === 0 ? word.text : undefined;
      w.write(
        `${isPlain ? `${w.lets}.${hasLiteral ? "onLiteral" : "on"}(${this.values.nameAt(depth)})` : this.anyAssertion(depth, inChange, typed)}.`,
      ).code(code, {
        edits: [edit],
      });
      const builtIn = builtInNamed(word.text);
      if (call.calls.length === 0 && builtIn?.takes !== "nothing") w.write("()");
      if ((hasLiteral && word.text === "equal") || EXPECTS_PROMISE.test(source.slice(call))) return;
      if (builtIn?.judges === "value" || head === "jest") this.values.judged(depth, word);
    };
    w.copyOf(code, write, this.values.judgedKey);
    w.write("; ");
  }

  /** A name that a mapped type made has no doc comment, so the hover also shows the member that it was made from. */
  private explain({ word }: Call, isJests: boolean, depth: number): void {
    const { w } = this;
    const name = word.text.replace(/^not_/, "");
    const owner = isJests ? this.jestExpect() : `${w.lets}.on`;
    const member = isJests ? `to_${name}`.replace(/_(.)/g, (_, first: string) => first.toUpperCase()) : name;
    if (w.out.view?.role !== "code" || word.text === "be_empty") return;
    w.write(`${owner}(${this.values.nameAt(depth)}).`);
    w.viewing(this.values.test.place, { silenced: "all", role: "explanation" }, () =>
      w.standFor(member, this.values.test.place.unit.source, word),
    );
    w.write("; ");
  }

  /** An expression for Jest's own `expect`. */
  private jestExpect(): string {
    const { options, plan, lets } = this.w;
    if (options.jestTypes === undefined || plan.topLevelNames.has("expect")) return "expect";
    return `(${lets}.unchecked as typeof import(${literal(options.jestTypes)})).expect`;
  }
}

export function isLiteral(node: Node | undefined): boolean {
  return node !== undefined && /Literal$|^(Array|Object|Unary)Expression$/.test(node.type);
}
