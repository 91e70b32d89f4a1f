// In: the assertions of a `to` or a step. Out: the calls that build their tree (src/runtime/claims.ts).
import { builtInNamed } from "../../../language/built-ins";
import { BARE_ASSERTIONS, isOneOf, VALUE_ASSERTIONS } from "../../../language/vocabulary";
import { headOf } from "../../analyze/names/assertion-head";
import type { Resolved, Test } from "../../analyze/model/plan";
import { shownText } from "../../analyze/titles/source-text";
import { mayBeUncalled } from "../../analyze/checks/uncalled";
import { calleeName, isConstant } from "../../inspect/facts";
import type * as syntax from "../../parse/syntax";
import { claimed, innerAssertions, isCode, ownCode } from "../../parse/walk";
import type { Span } from "../../source";
import { type CodeWriter, type Edit, literal } from "../code-writer";
import type { Places } from "./places";

export class ClaimWriter {
  constructor(
    private readonly w: CodeWriter,
    private readonly places: Places,
    private readonly test: Test,
  ) {}

  claim(claim: syntax.Claim): void {
    const isGroup = claim.assertion.kind === "group";
    if (isGroup) this.group(claimed(claim));
    else this.assertion(claim.assertion);
  }

  /** A function that runs the user's code when its turn comes. */
  later(pieces: Resolved[], writeValue: () => void, parameter?: string): void {
    const { w } = this;
    const seesSubject = pieces.some(({ targets }) => targets.includes("subject"));
    const parameters = [parameter, seesSubject ? "{ subject }" : undefined].filter(Boolean).join(", ");
    const awaits = pieces.some(({ facts }) => facts.awaits);
    const opensWithBrace = pieces.some(
      ({ code, place }) => code.kind === "expression" && place.unit.source.text[code.start] === "{",
    );
    w.write(
      awaits ? `${w.lets}.awaiting(async (${parameters}) => [` : `(${parameters}) => ${opensWithBrace ? "(" : ""}`,
    );
    writeValue();
    w.write(awaits ? "])" : opensWithBrace ? ")" : "");
  }

  subject(claim: syntax.Claim, subject: Resolved): void {
    const { w } = this;
    if (!mayBeUncalled(claim, subject, this.test.code)) return this.valueThunk(subject);
    this.later([subject], () => w.write(`${w.lets}.effectOf(`).value(subject).write(")"));
  }

  private valueThunk(value: Resolved): void {
    this.later([value], () => this.w.value(value));
  }

  resolved(code: syntax.Code): Resolved {
    return this.test.code.get(code) as Resolved;
  }

  label(span: Span): string {
    return literal(shownText(this.test.place.unit.file, span));
  }

  /** Only a built-in is known not to return a promise. */
  mayWait(assertion: syntax.Assertion): boolean {
    if (ownCode(assertion).some((code) => this.resolved(code).facts.awaits)) return true;
    switch (assertion.kind) {
      case "call": {
        const head = headOf(assertion, this.resolved(assertion.code));
        return head === "custom" || head === "jest" || builtInNamed(assertion.word.text)?.mayWait === true;
      }
      case "have":
        if (assertion.awaited) return true;
        break;
      case "part":
        if (isCode(assertion.argument)) return mayBeCustomAssertion(this.resolved(assertion.argument));
        break;
      case "group":
      case "make":
      case "change":
      case "not_change":
      case "unwrap":
      case "quantifier":
      case "missing":
        break;
    }
    return innerAssertions(assertion).some((inner) => this.mayWait(inner));
  }

  private group(assertions: syntax.Assertion[]): void {
    const { w } = this;
    w.write("[").indented(() => {
      for (const assertion of assertions) {
        w.line();
        this.assertion(assertion);
        w.write(",");
      }
    });
    w.line("]");
  }

  private assertion(assertion: syntax.Assertion): void {
    switch (assertion.kind) {
      case "group":
        return this.group(assertion.assertions);
      case "call":
        this.call(assertion);
        break;
      case "part":
        this.part(assertion);
        break;
      case "have":
        this.have(assertion);
        break;
      case "unwrap":
      case "quantifier": {
        const label = this.label(assertion.kind === "unwrap" ? assertion.word : assertion);
        this.open("inside", assertion, `${literal(assertion.word.text)}, ${label}, `);
        this.assertion(assertion.assertion);
        break;
      }
      case "make":
      case "change":
        this.open(assertion.kind, assertion, `${this.label(assertion.head)}, `);
        this.valueThunk(this.resolved(assertion.value));
        this.inner(assertion.assertion);
        break;
      case "not_change":
        this.open("notChange", assertion, `${this.label(assertion.head)}, `);
        this.valueThunk(this.resolved(assertion.value));
        break;
      case "missing":
        break;
    }
    this.w.write(`${this.places.argument(this.test.place, assertion.start)})`);
  }

  private open(name: string, span: Span, text: string): void {
    this.w.standFor(`${this.w.lets}.${name}(${text}`, this.test.place.unit.source, span);
  }

  private inner(assertion: syntax.Assertion | undefined): void {
    this.w.write(assertion ? ", " : ", undefined");
    if (assertion) this.assertion(assertion);
  }

  private have(have: syntax.Have): void {
    const { w } = this;
    const { source } = this.test.place.unit;
    const path = w.names.own("path");
    const writePath = (): void => {
      w.write(path);
      for (const segment of have.path) {
        if (segment.kind === "non-null") continue;
        w.standFor(
          `${segment.optional ? ".optional()" : ""}.${segment.kind === "call" ? "call" : "get("}`,
          source,
          segment,
        );
        if (segment.kind === "call") w.code(this.resolved(segment.arguments));
        else if (segment.kind === "index") w.code(this.resolved(segment.index)).write(")");
        else w.write(`${literal(segment.name.text)})`);
      }
    };
    this.open(have.awaited ? "haveAwaited" : "have", have, `${this.label(have.head)}, `);
    const keys = have.path.map((segment) =>
      segment.kind === "property" && !segment.optional ? literal(segment.name.text) : "",
    );
    if (!keys.includes("")) w.write(`[${keys.join(", ")}]`);
    else
      this.later(
        ownCode(have).map((code) => this.resolved(code)),
        writePath,
        path,
      );
    this.inner(have.assertion);
  }

  private part(part: syntax.ChangePart): void {
    const { argument } = part;
    const start = `${literal(part.word.text)}, ${this.label(part)}, `;
    if (!isCode(argument)) {
      this.open("partWith", part, start);
      return this.assertion(argument);
    }
    const value = this.resolved(argument);
    const { node, references } = value.facts;
    const [first] = references;
    const isName = node?.type === "Identifier" || (node !== undefined && calleeName(node) !== undefined);
    const mayBeMatcher = isName && first?.start === 0 && value.targets[0] === "global" && !(first.name in globalThis);
    const edits = mayBeMatcher ? [this.namedEdit(first.name, node.type !== "Identifier")] : [];
    this.open(value.targets.includes("subject") ? "latePart" : "part", part, start);
    if (node && node.type !== "ObjectExpression" && isConstant(node)) this.w.code(value);
    else this.later([value], () => this.w.value(value, { edits, isExpected: true }));
  }

  private call(call: syntax.Call): void {
    const { w } = this;
    const code = this.resolved(call.code);
    const head = headOf(call, code);
    const { text } = call.word;
    const isCalled = call.calls.length > 0;
    if (head === "reading-panic") return this.open("readingPanic", call, literal(text));
    this.open(head === "panic" ? "aboutPanic" : "is", call, `${this.label(call)}, `);
    if (head === "built-in" && needsNoFunction(call, code)) return void w.code(code);
    this.later([code], () => {
      const { node, spanOf } = code.facts;
      if (head === "jest") w.code(code, { edits: [this.namedEdit(text, isCalled)] });
      else if (head === "panic" && text === "panic") {
        w.code(code, { edits: [{ start: 0, end: text.length, text: `${w.lets}.panics` }] }).write(isCalled ? "" : "()");
      } else if (node?.type === "MemberExpression") {
        w.write(`${w.lets}.method(`)
          .code(code)
          .write(", ")
          .code(code, { part: spanOf(node.object) })
          .write(")");
      } else w.code(code);
    });
  }

  private namedEdit(word: string, isCalled: boolean): Edit {
    return { start: 0, end: word.length, text: `${this.w.lets}.named(${literal(word)}, ${isCalled})` };
  }
}

/** The argument of `from`, `to` or `by` may be a value or an assertion. */
function mayBeCustomAssertion({ facts: { node, references } }: Resolved): boolean {
  if (node && isOneOf(VALUE_ASSERTIONS, calleeName(node)?.value ?? "")) return false;
  return references.length > 0 || !node || !/Literal$|^(Array|Object|Unary)Expression$/.test(node.type);
}

/** V8 compiles each function when it is first called, which is most of what a test costs. So a constant gets none. */
function needsNoFunction({ word }: syntax.Call, { facts: { node } }: Resolved): boolean {
  if (node?.type !== "CallExpression") return node?.type === "Identifier" && isOneOf(BARE_ASSERTIONS, word.text);
  const [argument, extra] = node.arguments;
  const isEquality = calleeName(node) !== undefined && (word.text === "equal" || word.text === "not_equal");
  return isEquality && argument !== undefined && !argument.spread && !extra && isConstant(argument.expression);
}
