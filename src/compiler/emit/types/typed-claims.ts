// In: `expect(rows) to have(length) equal(1)`. Out: statements in which the type of each value flows on:
//   { const $value0 = { value: rows }.value; { const $value1 = $lets.having($value0, "length")!.length; $lets.on($value1).equal(1)($value1); } }
import { asIdentifier } from "../../../language/titles";
import { BARE_ASSERTIONS, isOneOf, negatedBuiltIn, VALUE_ASSERTIONS } from "../../../language/vocabulary";
import { headOf } from "../../analyze/names/assertion-head";
import { isPrelude, type Resolved, type Test } from "../../analyze/model/plan";
import { type Edit, literal } from "../code-writer";
import { calleeName, type Node } from "../../inspect/facts";
import type { Assertion, Call, ChangePart, Claim, Code, Have } from "../../parse/syntax";
import { claimed, isCode, allCode } from "../../parse/walk";
import type { Span } from "../../source";
import type { Shape } from "./shapes";
import { isEmpty, type TypedWriter } from "./typed-writer";

const NO_SHAPE: Shape = { id: -1, isFromUser: false };

export class TypedClaims {
  private shape = NO_SHAPE;

  constructor(
    private readonly w: TypedWriter,
    private readonly test: Test,
    /** An expression for Jest's own `expect`. */
    private readonly jestExpect: () => string,
    private readonly topLevelNames: Set<string>,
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

  /** Long enough that TypeScript does not suggest it for a mistyped `value`. */
  private value(depth: number): string {
    return this.w.names.own(`value${depth}__`);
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
      ? ["{ value: ", " }.value"]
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
    // Made once for all of its parts, since a generic call is dear.
    if (assertion.kind === "change" && assertion.assertion)
      w.write(`const ${this.value(depth + 1)}parts = ${w.lets}.onChangeLiteral(${this.value(depth + 1)}); `);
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
    const steps = path.filter((segment) => segment.kind !== "non-null");
    const opening = `${w.lets}.having(`.repeat(steps.filter(({ kind }) => kind !== "call").length);
    w.write(`const ${this.value(depth + 1)} = ${awaited ? "await " : ""}`);
    w.blame(opening + this.value(depth), unit, path[0] ?? { start: 0, end: 0 });
    let isOptional = false;
    for (const segment of steps) {
      isOptional ||= segment.optional;
      if (segment.kind !== "call") w.write(`, ${literal(segment.kind === "property" ? segment.name.text : "")})`);
      w.write(isOptional ? "?." : segment.kind === "property" ? "!." : "!");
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
    const own = [...this.topLevelNames].filter((name) =>
      typed ? name !== typed && name.startsWith(typed) : /^[a-z]+_/.test(name),
    );
    return own.length > 0 ? `${lets}.withOwn(${known})(${own.map(literal).join(", ")})` : known;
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
        if (inChange) w.write(`${w.lets}.holdsOfChange(${value})(`).code(code).write(")");
        else w.write(`${w.lets}.holds(`).code(code).write("(").blame(value, code.place.unit, word).write("))");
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
      const typed = head === "jest" && call.calls.length === 0 ? word.text : undefined;
      w.write(
        `${isPlain ? `${w.lets}.${hasLiteral ? "onLiteral" : "on"}(${this.value(depth)})` : this.anyAssertion(depth, inChange, typed)}.`,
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
    const assertion = isCode(argument) ? value && asAssertion(value) : argument;
    const node = value?.facts.node;
    const isFunction = assertion || node?.type === "ArrowFunctionExpression" || node?.type === "FunctionExpression";
    const reading = this.value(depth);
    const owner = isLiteral(node)
      ? `${reading}parts`
      : `${w.lets}.${isFunction ? "onChangeWith" : "onChange"}(${reading})`;
    this.words(part, () => w.write(`${owner}.`).copy(this.test.place.unit.source, word));
    if (assertion) {
      w.write(
        `; { const ${this.value(depth + 1)} = ${word.text === "by" ? `${w.lets}.distance(${reading})` : reading}; `,
      );
      this.assertion(assertion, depth + 1, false);
      w.write("} ");
    } else if (value) {
      w.write("(").copyOf(value, () => w.value(value, { isExpected: true }), this.shape);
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
    ? isOneOf(VALUE_ASSERTIONS, negatedBuiltIn(text) ?? text)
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
