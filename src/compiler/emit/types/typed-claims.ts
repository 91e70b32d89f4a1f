// In: a subject and its claim. Out: statements in which the type of each value flows on to the next assertion.
// `expect(rows) to have(length) equal(1)` becomes:
//   { const $value0__ = { value: rows }.value;
//     { const $value1__ = $lets.having($value0__, "length")!.length; $lets.onLiteral($value1__).equal(1); } }
import { builtInNamed } from "../../../language/built-ins";
import { asIdentifier } from "../../../language/titles";
import { negatedBuiltIn } from "../../../language/vocabulary";
import { headOf } from "../../analyze/names/assertion-head";
import { isPrelude, type Resolved, type Test } from "../../analyze/model/plan";
import { type Edit, literal } from "../code-writer";
import { isKnownGlobal } from "../../globals";
import { calleeName, type Node } from "../../inspect/facts";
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
import { type TypeKey, UNKNOWN_TYPE } from "./copies";
import { isEmpty, type TypedWriter } from "./typed-writer";

/** The one argument against which a promise may be judged. */
const EXPECTS_PROMISE = /^\w+!?\(\s*expect\.any\(\s*Promise\s*\)/;

const ASSIGNS = /[^=!<>]=[^=>]/;
/** Such a value needs no widening, which costs the checker an object type. */
const HAS_DECLARED_TYPE = /^(Call|New)Expression$/;

export class TypedClaims {
  /** Of the value that the current assertion judges. */
  private judgedKey: TypeKey = UNKNOWN_TYPE;

  constructor(
    private readonly w: TypedWriter,
    private readonly test: Test,
  ) {}

  /** A block that nobody uses here has no `subject`. */
  write(subject: Resolved | undefined, claim: Claim | undefined): void {
    const { w } = this;
    const assertions = claim ? claimed(claim) : [];
    this.judgedKey = subject ? w.copies.typeKeyOf(subject) : UNKNOWN_TYPE;
    w.write("{ ");
    if (!subject) w.write(`const ${this.value(0)} = ${w.lets}.unchecked; `);
    else if (this.narrowsReading(subject, assertions)) this.declareApart(subject);
    else this.declare(0, subject, subject.facts.node?.type === "Identifier");
    const seesSubject = this.mentionsSubject(assertions);
    if (seesSubject) w.write(`{ const subject = ${this.value(0)}; `);
    for (const assertion of assertions) this.assertion(assertion, 0, false);
    w.write(seesSubject ? "} }" : "}");
  }

  private mentionsSubject(assertions: Assertion[]): boolean {
    const { item, code } = this.test;
    const all = item?.kind === "story" ? allCode(assertions).map((each) => this.resolved(each)) : [...code.values()];
    return all.some(({ targets }) => targets.includes("subject"));
  }

  /** A `change` is also read before the subject, so what the subject assigns must not narrow the reading's type. */
  private narrowsReading({ code, place }: Resolved, assertions: Assertion[]): boolean {
    const hasChange = (each: Assertion): boolean => each.kind === "change" || innerAssertions(each).some(hasChange);
    return this.test.item?.kind === "to" && ASSIGNS.test(place.unit.source.slice(code)) && assertions.some(hasChange);
  }

  private declareApart(subject: Resolved): void {
    const { w } = this;
    const opening = subject.facts.awaits ? `await ${w.lets}.read(async` : `${w.lets}.read(`;
    w.write(`const ${this.value(0)} = (${opening} () => ({ value: `)
      .valueCopy(subject)
      .write(" }))).value; ");
  }

  /** An expression for Jest's own `expect`. */
  private jestExpect(): string {
    const { options, plan, lets } = this.w;
    if (options.jestTypes === undefined || plan.topLevelNames.has("expect")) return "expect";
    return `(${lets}.unchecked as typeof import(${literal(options.jestTypes)})).expect`;
  }

  /** Long enough that TypeScript does not suggest it for a mistyped `value`. */
  private value(depth: number): string {
    return this.w.names.own(`value${depth}__`);
  }

  private parts(depth: number): string {
    return this.w.names.own(`value${depth}__parts`);
  }

  private resolved(code: Code): Resolved {
    return this.test.code.get(code) as Resolved;
  }

  /** Each form widens a literal. A function also forgets what a story's code has narrowed a variable to. */
  private declare(depth: number, value: Resolved, mayHaveChanged: boolean): void {
    const { w } = this;
    const { item, code } = this.test;
    const story = mayHaveChanged && item?.kind === "story" && !value.facts.awaits ? code.get(item.body) : undefined;
    const [open, close] = !story
      ? HAS_DECLARED_TYPE.test(value.facts.node?.type ?? "")
        ? ["", ""]
        : ["{ value: ", " }.value"]
      : namesEvolving(value.facts.node, story.facts.node)
        ? [`${w.lets}.guarded({ value: `, " }.value)"]
        : [`${w.lets}.read(() => (`, "))"];
    w.write(`const ${this.value(depth)} = ${open}`)
      .valueCopy(value)
      .write(`${close}; `);
  }

  /** Writes the language's own words, which are no TypeScript of the user's, as this copy of `span`. */
  private words(span: Span, write: () => unknown): void {
    const { w, test } = this;
    w.viewing(test.place, w.copies.viewOfWords(span, test.place, this.judgedKey), write);
  }

  /** `$lets.on(value).word`, so that the word has a hover and completions. */
  private member(word: Span, depth: number): TypedWriter {
    const { w } = this;
    return w.write(`${w.lets}.on(${this.value(depth)}).`).word(() => w.copy(this.test.place.unit.source, word));
  }

  private judged(depth: number, word: Span): TypedWriter {
    return this.w.write("(").blame(this.value(depth), this.test.place.unit, word).write(")");
  }

  private assertion(assertion: Assertion, depth: number, inChange: boolean): void {
    switch (assertion.kind) {
      case "group":
        return assertion.assertions.forEach((each) => this.assertion(each, depth, inChange));
      case "call":
        return this.call(assertion, depth, inChange);
      case "part":
        return this.part(assertion, depth);
      case "missing":
        return this.missing(assertion, depth, inChange);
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
    this.words(assertion, () => {
      w.write(`const ${this.value(depth + 1)} = `);
      this.member(assertion.word, depth);
      this.judged(depth, assertion.word).write("; ");
    });
    this.assertion(assertion.assertion, depth + 1, false);
    w.write("} ");
  }

  /** Each try judges a value of the same type. */
  private eventually(eventually: Eventually, depth: number, inChange: boolean): void {
    const { w } = this;
    const { milliseconds, assertion } = eventually;
    this.words(eventually, () => this.keyword(eventually, depth));
    if (milliseconds) w.write(`${w.lets}.timeout(`).valueCopy(this.resolved(milliseconds)).write("); ");
    this.assertion(assertion, depth, inChange);
  }

  /** Anything can be thrown, so `A` judges a value that has no type. */
  private panicWith(panicWith: PanicWith, depth: number): void {
    const { w } = this;
    this.words(panicWith, () => this.keyword(panicWith, depth));
    w.write(`{ const ${this.value(depth + 1)} = ${w.lets}.unchecked; `);
    this.assertion(panicWith.assertion, depth + 1, false);
    w.write("} ");
  }

  private have(have: Have, depth: number): void {
    this.w.write("{ ");
    this.words(have, () => {
      this.keyword(have, depth);
      this.path(have, depth);
    });
    this.assertion(have.assertion, depth + 1, false);
    this.w.write("} ");
  }

  /** `make(x) A` becomes `{ const $value1__ = x; A }`, and so does `change(x) A`. */
  private otherValue(assertion: Make | Change, depth: number): void {
    const { w } = this;
    const value = this.resolved(assertion.value);
    const isChange = assertion.kind === "change";
    w.write("{ ");
    this.words(assertion, () => {
      this.keyword(assertion, depth);
      this.declare(depth + 1, value, assertion.kind !== "make");
    });
    // Made once for all of its parts, since a generic call is dear.
    if (isChange && assertion.assertion)
      w.write(`const ${this.parts(depth + 1)} = ${w.lets}.onChangeLiteral(${this.value(depth + 1)}); `);
    const outer = this.judgedKey;
    this.judgedKey = w.copies.typeKeyOf(value);
    if (assertion.assertion) this.assertion(assertion.assertion, depth + 1, isChange);
    this.judgedKey = outer;
    w.write("} ");
  }

  /** Gives the word that opens an assertion its hover. */
  private keyword({ kind, start }: Have | Make | Change | Eventually | PanicWith, depth: number): void {
    if (this.w.forEditor) this.member({ start, end: start + kind.length }, depth).write("; ");
  }

  /** A path through something absent fails the test, so it need not be guarded. */
  private path({ path, awaited }: Have, depth: number): void {
    const { w } = this;
    const { unit } = this.test.place;
    const steps = path.filter((segment) => segment.kind !== "non-null");
    const opening = `${w.lets}.having(`.repeat(steps.filter(({ kind }) => kind !== "call").length);
    w.write(`const ${this.value(depth + 1)} = ${awaited ? "await " : ""}`);
    w.blame(opening + this.value(depth), unit, path[0] ?? { start: 0, end: 0 });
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
    const resolved = this.resolved(code);
    this.w.copyOf(resolved, () => this.w.code(resolved), this.judgedKey);
    return this.w;
  }

  private missing(span: Span, depth: number, inChange: boolean): void {
    const { w } = this;
    this.words(span, () =>
      w.write(`${this.anyAssertion(depth, inChange, "")}.`).place(this.test.place.unit.source, span),
    );
    w.write(" _; ");
  }

  /** `typed` may be the start of a custom assertion's name, so an editor offers the names that go on from it. */
  private anyAssertion(depth: number, inChange: boolean, typed?: string): string {
    const { lets, forEditor } = this.w;
    const value = this.value(depth);
    const known = inChange
      ? `${lets}.onChange(${value})`
      : `${lets}.withJest(${value}, ${this.jestExpect()}(${value}))`;
    if (!forEditor || typed === undefined) return known;
    const own = [
      ...this.w.plan.topLevelNames,
      ...(depth === 0 && this.test.item?.kind === "to" ? ["behave_like"] : []),
    ].filter((name) => (typed ? name !== typed && name.startsWith(typed) : /^[a-z]+_/.test(name)));
    return own.length > 0 ? `${lets}.withOwn(${known})(${own.map(literal).join(", ")})` : known;
  }

  private call(call: Call, depth: number, inChange: boolean): void {
    const { w } = this;
    const code = this.resolved(call.code);
    const { word } = call;
    const head = headOf(call, code);
    const isGlobal = head === "jest" && isKnownGlobal(word.text);
    const write = (): void => {
      if (head === "custom" || isGlobal) {
        const value = this.value(depth);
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
        `${isPlain ? `${w.lets}.${hasLiteral ? "onLiteral" : "on"}(${this.value(depth)})` : this.anyAssertion(depth, inChange, typed)}.`,
      ).code(code, {
        edits: [edit],
      });
      const builtIn = builtInNamed(word.text);
      if (call.calls.length === 0 && builtIn?.takes !== "nothing") w.write("()");
      if ((hasLiteral && word.text === "equal") || EXPECTS_PROMISE.test(source.slice(call))) return;
      if (builtIn?.judges === "value" || head === "jest") this.judged(depth, word);
    };
    w.copyOf(code, write, this.judgedKey);
    w.write("; ");
  }

  /** A name that a mapped type made has no doc comment, so the hover also shows the member that it was made from. */
  private explain({ word }: Call, isJests: boolean, depth: number): void {
    const { w } = this;
    const name = word.text.replace(/^not_/, "");
    const owner = isJests ? this.jestExpect() : `${w.lets}.on`;
    const member = isJests ? `to_${name}`.replace(/_(.)/g, (_, first: string) => first.toUpperCase()) : name;
    if (w.out.view?.role !== "code" || word.text === "be_empty") return;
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
    const assertion = isCode(argument) ? value && asAssertion(value) : argument;
    const node = value?.facts.node;
    const isFunction = assertion || node?.type === "ArrowFunctionExpression" || node?.type === "FunctionExpression";
    const reading = this.value(depth);
    const owner = isLiteral(node)
      ? this.parts(depth)
      : `${w.lets}.${isFunction ? "onChangeWith" : "onChange"}(${reading})`;
    this.words(part, () => w.write(`${owner}.`).word(() => w.copy(this.test.place.unit.source, word)));
    if (assertion) {
      w.write(
        `; { const ${this.value(depth + 1)} = ${word.text === "by" ? `${w.lets}.distance(${reading})` : reading}; `,
      );
      this.assertion(assertion, depth + 1, false);
      w.write("} ");
    } else if (value) {
      w.write("(").copyOf(value, () => w.value(value, { isExpected: true }), this.judgedKey);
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

/** Whether `node` names a story's `let x;` or `const x = []`, whose type TypeScript knows only outside functions. */
function namesEvolving(node: Node | undefined, story: Node | undefined): boolean {
  if (node?.type !== "Identifier" || !story || !("stmts" in story)) return false;
  return story.stmts
    .flatMap((statement) => (statement.type === "VariableDeclaration" ? statement.declarations : []))
    .some(
      ({ id, init }) =>
        id.type === "Identifier" &&
        id.value === node.value &&
        !("typeAnnotation" in id && id.typeAnnotation) &&
        (!init || isEmpty(init)),
    );
}

function isLiteral(node: Node | undefined): boolean {
  return node !== undefined && /Literal$|^(Array|Object|Unary)Expression$/.test(node.type);
}
