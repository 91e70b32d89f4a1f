// In: `expect(rows) to have(length) equal(1)`. Out: statements in which the type of each value flows on:
//   { const $value0 = { value: rows }.value; { const $value1 = $value0!.length; $lets.on($value1).equal(1)($value1); } }
import { asIdentifier } from "../../language/titles";
import { BARE_ASSERTIONS, isOneOf, negatedBuiltIn, VALUE_ASSERTIONS } from "../../language/vocabulary";
import { headOf } from "../analyze/assertion-head";
import { allCode } from "../analyze/check-assertions";
import type { Resolved, Test } from "../analyze/plan";
import type { Edit } from "../emit/code-writer";
import { calleeName, type Node } from "../inspect/facts";
import {
  type Assertion,
  type Call,
  type ChangePart,
  type Claim,
  claimed,
  type Code,
  type Have,
  isCode,
} from "../parse/syntax";
import type { Span } from "../source";
import type { Shape } from "./shapes";
import type { TypedWriter } from "./typed-writer";

const NO_SHAPE: Shape = { id: -1, isFromUser: false };

export class TypedClaims {
  private shape = NO_SHAPE;

  constructor(
    private readonly w: TypedWriter,
    private readonly test: Test,
    /** An expression for Jest's own `expect`. */
    private readonly jestExpect: () => string,
  ) {}

  /** A block that nobody uses here has no `subject`. */
  write(subject: Resolved | undefined, claim: Claim | undefined): void {
    const { w } = this;
    const assertions = claim ? claimed(claim) : [];
    this.shape = subject ? w.shapes.of(subject) : NO_SHAPE;
    w.write("{ ");
    if (subject) this.declare(0, subject, subject.facts.node?.type === "Identifier");
    else w.write(`const ${this.value(0)} = ${w.lets}.unchecked; `);
    const seesSubject = allCode(assertions).some((code) => this.resolved(code).targets.includes("subject"));
    w.write(seesSubject ? `{ const subject = ${this.value(0)}; ` : "{ ");
    for (const assertion of assertions) this.assertion(assertion, 0, false);
    w.write("} }");
  }

  private value(depth: number): string {
    return this.w.names.own(`value${depth}`);
  }

  private resolved(code: Code): Resolved {
    return this.test.code.get(code) as Resolved;
  }

  /** Both forms widen a literal. A function also forgets what a story's code has narrowed a variable to. */
  private declare(depth: number, value: Resolved, mayHaveChanged: boolean): void {
    const { w } = this;
    const [open, close] =
      mayHaveChanged && this.test.item?.kind === "story" && !value.facts.awaits
        ? [`${w.lets}.read(() => (`, "))"]
        : ["{ value: ", " }.value"];
    w.write(`const ${this.value(depth)} = ${open}`)
      .valueCopy(value)
      .write(`${close}; `);
  }

  /** Writes the language's own words, which are no TypeScript of the user's, as this copy of `span`. */
  private words(span: Span, write: () => unknown): void {
    const { w, test } = this;
    w.viewing(test.place, w.shapes.viewOfWords(span, test.place, this.shape), write);
  }

  /** `$lets.on(value).word`, so that the word has a hover and completions. */
  private member(word: Span, depth: number): TypedWriter {
    return this.w.write(`${this.w.lets}.on(${this.value(depth)}).`).copy(this.test.place.unit.source, word);
  }

  private judged(depth: number, word: Span): TypedWriter {
    return this.w.write("(").blame(this.value(depth), this.test.place.unit, word).write(")");
  }

  private assertion(assertion: Assertion, depth: number, inChange: boolean): void {
    const { w } = this;
    if (assertion.kind === "group")
      return assertion.assertions.forEach((each) => this.assertion(each, depth, inChange));
    if (assertion.kind === "call") return this.call(assertion, depth, inChange);
    if (assertion.kind === "part") return this.part(assertion, depth);
    if (assertion.kind === "missing") return this.missing(assertion, depth, inChange);

    const word =
      "word" in assertion ? assertion.word : { start: assertion.start, end: assertion.start + assertion.kind.length };
    w.write("{ ");
    this.words(assertion, () => {
      if (assertion.kind === "unwrap" || assertion.kind === "quantifier") {
        w.write(`const ${this.value(depth + 1)} = `);
        this.member(word, depth);
        return this.judged(depth, word).write("; ");
      }
      if (w.forEditor) this.member(word, depth).write("; ");
      if (assertion.kind === "have") this.path(assertion, depth);
      else this.declare(depth + 1, this.resolved(assertion.value), assertion.kind !== "make");
    });
    const outer = this.shape;
    if ("value" in assertion) this.shape = w.shapes.of(this.resolved(assertion.value));
    if (assertion.assertion) this.assertion(assertion.assertion, depth + 1, assertion.kind === "change");
    this.shape = outer;
    w.write("} ");
  }

  /** A path through something absent fails the test, so it need not be guarded. */
  private path({ path, awaited }: Have, depth: number): void {
    const { w } = this;
    const { unit } = this.test.place;
    w.write(`const ${this.value(depth + 1)} = ${awaited ? "await " : ""}`).blame(
      this.value(depth),
      unit,
      path[0] ?? { start: 0, end: 0 },
    );
    for (const segment of path) {
      if (segment.kind === "non-null") continue;
      w.write(segment.optional ? "?." : segment.kind === "property" ? "!." : "!");
      if (segment.kind === "property") w.place(unit.source, segment.name).write(segment.name.text ? "" : " _");
      else {
        const code = this.resolved(segment.kind === "index" ? segment.index : segment.arguments);
        w.write(segment.kind === "index" ? "[" : "").copyOf(code, () => w.code(code), this.shape);
        w.write(segment.kind === "index" ? "]" : "");
      }
    }
    w.write("; ");
  }

  private missing(span: Span, depth: number, inChange: boolean): void {
    const { w } = this;
    this.words(span, () => w.write(`${this.anyAssertion(depth, inChange)}.`).place(this.test.place.unit.source, span));
    w.write(" _; ");
  }

  private anyAssertion(depth: number, inChange: boolean): string {
    const value = this.value(depth);
    return inChange
      ? `${this.w.lets}.onChange(${value})`
      : `${this.w.lets}.withJest(${value}, ${this.jestExpect()}(${value}))`;
  }

  private call(call: Call, depth: number, inChange: boolean): void {
    const { w } = this;
    const code = this.resolved(call.code);
    const { word } = call;
    const head = headOf(call, code);
    const isGlobal = head === "jest" && word.text in globalThis;
    const write = (): void => {
      if (head === "custom" || isGlobal) {
        const value = this.value(depth);
        w.write(`${w.lets}.holds(`)
          .code(code)
          .write("(")
          .blame(value, code.place.unit, word)
          .write(inChange ? `, ${value}))` : "))");
        return;
      }
      const isPlain = !inChange && head !== "jest" && !negatedBuiltIn(word.text);
      const spelling = /_|^[a-z]*$/.test(word.text) ? word.text.toLowerCase() : asIdentifier(word.text);
      const edit: Edit = { start: 0, end: word.text.length, text: spelling === word.text ? undefined : spelling };
      if (w.forEditor && !isPlain && !inChange) this.explain(call, head === "jest", depth);
      // An import of a built-in is still used, though the check goes through a member of the same name.
      if (head !== "jest" && code.targets[0] !== "prelude" && code.targets[0] !== "global")
        w.write(`void ${word.text}; `);
      const hasLiteral =
        code.facts.node?.type === "CallExpression" && isLiteral(code.facts.node.arguments[0]?.expression);
      w.write(
        `${isPlain ? `${w.lets}.${hasLiteral ? "onLiteral" : "on"}(${this.value(depth)})` : this.anyAssertion(depth, inChange)}.`,
      ).code(code, {
        edits: [edit],
      });
      const standsAlone = isOneOf(BARE_ASSERTIONS, negatedBuiltIn(word.text) ?? word.text) || word.text === "not_panic";
      if (call.calls.length === 0 && !standsAlone) w.write("()");
      if (hasLiteral && word.text === "equal") return;
      if (isOneOf(VALUE_ASSERTIONS, negatedBuiltIn(word.text) ?? word.text) || head === "jest")
        this.judged(depth, word);
    };
    w.copyOf(code, write, this.shape);
    w.write("; ");
  }

  /** A name that a mapped type made has no doc comment, so the hover also shows the member that it was made from. */
  private explain({ word }: Call, isJests: boolean, depth: number): void {
    const { w } = this;
    const name = word.text.replace(/^not_/, "");
    const owner = isJests ? this.jestExpect() : `${w.lets}.on`;
    const member = isJests ? `to_${name}`.replace(/_(.)/g, (_, first: string) => first.toUpperCase()) : name;
    if (w.out.view?.role !== "code") return;
    w.write(`${owner}(${this.value(depth)}).`);
    w.viewing(this.test.place, { silenced: "all", role: "explanation" }, () =>
      w.standFor(member, this.test.place.unit.source, word),
    );
    w.write("; ");
  }

  private part(part: ChangePart, depth: number): void {
    const { w } = this;
    const { word, argument } = part;
    const value = isCode(argument) ? this.resolved(argument) : undefined;
    const node = value?.facts.node;
    const isFunction = !value || node?.type === "ArrowFunctionExpression" || node?.type === "FunctionExpression";
    this.words(part, () =>
      w
        .write(
          `${w.lets}.${isFunction ? "onChangeWith" : isLiteral(node) ? "onChangeLiteral" : "onChange"}(${this.value(depth)}).`,
        )
        .copy(this.test.place.unit.source, word),
    );
    if (!isCode(argument)) {
      w.write(
        `; { const ${this.value(depth + 1)} = ${word.text === "by" ? `${w.lets}.unchecked` : this.value(depth)}; `,
      );
      this.assertion(argument, depth + 1, false);
      return void w.write("} ");
    }
    if (!value) return;
    const name = node && (node.type === "Identifier" ? node : calleeName(node))?.value;
    // It may be one of Jest's matchers, which is no name in scope.
    const mayBeMatcher =
      name && value.targets[0] === "global" && /^(not_)?(be|have|contain|match|throw|strict)(_|$)/.test(name);
    const edits = mayBeMatcher ? [{ start: 0, end: name.length, text: `${w.lets}.unchecked` }] : [];
    w.write("(").copyOf(value, () => w.value(value, { edits, isExpected: true }), this.shape);
    w.write("); ");
  }
}

function isLiteral(node: Node | undefined): boolean {
  return node !== undefined && /Literal$|^(Array|Object|Unary)Expression$/.test(node.type);
}
