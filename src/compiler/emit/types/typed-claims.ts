// In: a subject and its claim. Out: statements in which the type of each value flows on to the next assertion.
// `expect(rows) to have(length) equal(1)` becomes:
//   { const $value0__ = { value: rows }.value;
//     { const $value1__ = $lets.having($value0__, "length")!.length; $lets.onLiteral($value1__).equal(1); } }
import { builtInNamed } from "../../../language/built-ins";
import { isPrelude, type Resolved, type Test } from "../../analyze/model/plan";
import { literal } from "../code-writer";
import { calleeName } from "../../inspect/facts";
import type {
  Assertion,
  Call,
  Change,
  ChangePart,
  Claim,
  Code,
  Eventually,
  Have,
  PanicWith,
  Make,
  Quantifier,
  Unwrap,
} from "../../parse/syntax";
import { claimed, isCode, allCode, innerAssertions } from "../../parse/walk";
import type { Span } from "../../source";
import { ClaimValues } from "./claim-values";
import { UNKNOWN_TYPE } from "./copies";
import { isLiteral, TypedCalls } from "./typed-calls";
import type { TypedWriter } from "./typed-writer";

const ASSIGNS = /[^=!<>]=[^=>]/;

export class TypedClaims {
  private readonly values: ClaimValues;
  private readonly calls: TypedCalls;

  constructor(
    private readonly w: TypedWriter,
    private readonly test: Test,
  ) {
    this.values = new ClaimValues(w, test);
    this.calls = new TypedCalls(w, this.values);
  }

  /** A block that nobody uses here has no `subject`. */
  write(subject: Resolved | undefined, claim: Claim | undefined): void {
    const { w } = this;
    const assertions = claim ? claimed(claim) : [];
    this.values.judgedKey = subject ? w.copies.typeKeyOf(subject) : UNKNOWN_TYPE;
    w.write("{ ");
    if (!subject) w.write(`const ${this.values.nameAt(0)} = ${w.lets}.unchecked; `);
    else if (this.narrowsReading(subject, assertions)) this.values.declareApart(subject);
    else this.values.declare(0, subject, subject.facts.node?.type === "Identifier");
    const seesSubject = this.mentionsSubject(assertions);
    if (seesSubject) w.write(`{ const subject = ${this.values.nameAt(0)}; `);
    for (const assertion of assertions) this.assertion(assertion, 0, false);
    w.write(seesSubject ? "} }" : "}");
  }

  private mentionsSubject(assertions: Assertion[]): boolean {
    const { item, code } = this.test;
    const all =
      item?.kind === "story" ? allCode(assertions).map((each) => this.values.resolved(each)) : [...code.values()];
    return all.some(({ targets }) => targets.includes("subject"));
  }

  /** A `change` is also read before the subject, so what the subject assigns must not narrow the reading's type. */
  private narrowsReading({ code, place }: Resolved, assertions: Assertion[]): boolean {
    const hasChange = (each: Assertion): boolean => each.kind === "change" || innerAssertions(each).some(hasChange);
    return this.test.item?.kind === "to" && ASSIGNS.test(place.unit.source.slice(code)) && assertions.some(hasChange);
  }

  /** `$lets.on(value).word`, so that the word has a hover and completions. */
  private member(word: Span, depth: number): TypedWriter {
    const { w } = this;
    return w.write(`${w.lets}.on(${this.values.nameAt(depth)}).`).word(() => w.copy(this.test.place.unit.source, word));
  }

  private assertion(assertion: Assertion, depth: number, inChange: boolean): void {
    switch (assertion.kind) {
      case "group":
        return assertion.assertions.forEach((each) => this.assertion(each, depth, inChange));
      case "call":
        return this.calls.call(assertion, depth, inChange);
      case "part":
        return this.part(assertion, depth);
      case "missing":
        return this.calls.missing(assertion, depth, inChange);
      case "unwrap":
      case "quantifier":
        return this.inside(assertion, depth);
      case "eventually":
        return this.eventually(assertion, depth, inChange);
      case "panic_with":
        return this.panicWith(assertion, depth);
      case "have":
        return this.have(assertion, depth);
      case "make":
      case "change":
      case "not_change":
        return this.otherValue(assertion, depth);
    }
  }

  /** `be_ok_and A` becomes `{ const $value1__ = $lets.on($value0__).be_ok_and($value0__); A }`. */
  private inside(assertion: Unwrap | Quantifier, depth: number): void {
    const { w } = this;
    w.write("{ ");
    this.values.words(assertion, () => {
      w.write(`const ${this.values.nameAt(depth + 1)} = `);
      this.member(assertion.word, depth);
      this.values.judged(depth, assertion.word).write("; ");
    });
    this.assertion(assertion.assertion, depth + 1, false);
    w.write("} ");
  }

  /** Each try judges a value of the same type. */
  private eventually(eventually: Eventually, depth: number, inChange: boolean): void {
    const { w } = this;
    const { milliseconds, assertion } = eventually;
    this.values.words(eventually, () => this.keyword(eventually));
    if (milliseconds) w.write(`${w.lets}.timeout(`).valueCopy(this.values.resolved(milliseconds)).write("); ");
    this.assertion(assertion, depth, inChange);
  }

  /** Anything can be thrown, so `A` judges a value that has no type. */
  private panicWith(panicWith: PanicWith, depth: number): void {
    const { w } = this;
    this.values.words(panicWith, () => this.keyword(panicWith));
    w.write(`{ const ${this.values.nameAt(depth + 1)} = ${w.lets}.unchecked; `);
    this.assertion(panicWith.assertion, depth + 1, false);
    w.write("} ");
  }

  private have(have: Have, depth: number): void {
    this.w.write("{ ");
    this.values.words(have, () => {
      this.keyword(have);
      this.path(have, depth);
    });
    this.assertion(have.assertion, depth + 1, false);
    this.w.write("} ");
  }

  /** `make(x) A` becomes `{ const $value1__ = x; A }`, and so does `change(x) A`. */
  private otherValue(assertion: Make | Change, depth: number): void {
    const { w } = this;
    const value = this.values.resolved(assertion.value);
    const isChange = assertion.kind === "change";
    w.write("{ ");
    this.values.words(assertion, () => {
      this.keyword(assertion);
      this.values.declare(depth + 1, value, assertion.kind !== "make");
    });
    // Made once for all of its parts, since a generic call is dear.
    if (isChange && assertion.assertion)
      w.write(
        `const ${this.values.partsAt(depth + 1)} = ${w.lets}.onChangeLiteral(${this.values.nameAt(depth + 1)}); `,
      );
    const outer = this.values.judgedKey;
    this.values.judgedKey = w.copies.typeKeyOf(value);
    if (assertion.assertion) this.assertion(assertion.assertion, depth + 1, isChange);
    this.values.judgedKey = outer;
    w.write("} ");
  }

  /** Gives the word that opens an assertion its hover. */
  private keyword({ kind, start }: Have | Make | Change | Eventually | PanicWith): void {
    const { w } = this;
    const word = { start, end: start + kind.length };
    if (w.forEditor)
      w.write(`${w.lets}.assertions.`)
        .word(() => w.copy(this.test.place.unit.source, word))
        .write("; ");
  }

  /** A path through something absent fails the test, so it need not be guarded. */
  private path({ path, awaited }: Have, depth: number): void {
    const { w } = this;
    const { unit } = this.test.place;
    const steps = path.filter((segment) => segment.kind !== "non-null");
    const opening = `${w.lets}.having(`.repeat(steps.filter(({ kind }) => kind !== "call").length);
    w.write(`const ${this.values.nameAt(depth + 1)} = ${awaited ? "await " : ""}`);
    w.blame(opening + this.values.nameAt(depth), unit, path[0] ?? { start: 0, end: 0 });
    let isOptional = false;
    for (const segment of steps) {
      isOptional ||= segment.optional;
      const access = isOptional ? "?." : "!";
      switch (segment.kind) {
        case "property":
          w.write(`, ${literal(segment.name.text)})${isOptional ? "?." : "!."}`);
          w.place(unit.source, segment.name).write(segment.name.text ? "" : " _");
          break;
        case "index":
          w.write(`, "")${access}[`);
          this.argument(segment.index).write("]");
          break;
        case "call":
          w.write(access);
          this.argument(segment.arguments);
          break;
      }
    }
    w.write("; ");
  }

  private argument(code: Code): TypedWriter {
    const resolved = this.values.resolved(code);
    this.w.copyOf(resolved, () => this.w.code(resolved), this.values.judgedKey);
    return this.w;
  }

  private part(part: ChangePart, depth: number): void {
    const { w } = this;
    const { word, argument } = part;
    const value = isCode(argument) ? this.values.resolved(argument) : undefined;
    const assertion = isCode(argument) ? value && asAssertion(value) : argument;
    const node = value?.facts.node;
    const isFunction = assertion || node?.type === "ArrowFunctionExpression" || node?.type === "FunctionExpression";
    const reading = this.values.nameAt(depth);
    const owner = isLiteral(node)
      ? this.values.partsAt(depth)
      : `${w.lets}.${isFunction ? "onChangeWith" : "onChange"}(${reading})`;
    this.values.words(part, () => w.write(`${owner}.`).word(() => w.copy(this.test.place.unit.source, word)));
    if (assertion) {
      w.write(
        `; { const ${this.values.nameAt(depth + 1)} = ${word.text === "by" ? `${w.lets}.distance(${reading})` : reading}; `,
      );
      this.assertion(assertion, depth + 1, false);
      w.write("} ");
    } else if (value) {
      w.write("(").copyOf(value, () => w.value(value, { isExpected: true }), this.values.judgedKey);
      w.write("); ");
    }
  }
}

/** The argument of `from`, `to` or `by` as an assertion, if it names one of ours or what can only be one of Jest's. */
function asAssertion({ code, facts, targets }: Resolved): Call | undefined {
  const { node } = facts;
  const text = node && (node.type === "Identifier" ? node : calleeName(node))?.value;
  if (!text || facts.references[0]?.start !== 0) return undefined;
  const isAssertion = isPrelude(targets[0])
    ? builtInNamed(text)?.judges === "value"
    : targets[0] === "global" && /^(not_)?(be|have|contain|match|throw|strict)(_|$)/.test(text);
  if (!isAssertion) return undefined;
  const { start, end } = code;
  const word = { start, end: start + text.length, text };
  const calls = node.type === "Identifier" ? [] : [{ start: word.end, end }];
  return { kind: "call", start, end, word, dotted: false, calls, code };
}
