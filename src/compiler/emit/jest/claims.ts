// In: the assertions of a `to` or a step. Out: the calls that build their tree (src/runtime/claims.ts).
import { builtInNamed } from "../../../language/built-ins";
import { isOneOf, VALUE_ASSERTIONS } from "../../../language/vocabulary";
import type { Resolved, Test } from "../../analyze/model/plan";
import { headOf } from "../../analyze/names/assertion-head";
import { shownText } from "../../analyze/titles/source-text";
import { calleeName } from "../../inspect/facts";
import type * as syntax from "../../parse/syntax";
import { claimed, innerAssertions, isCode, ownCode } from "../../parse/walk";
import type { Span } from "../../source";
import { type CodeWriter, literal } from "../code-writer";
import { CallWriter } from "./claims-calls";
import { ThunkWriter } from "./claims-thunks";
import type { Places } from "./places";

export class ClaimWriter {
  private readonly thunks: ThunkWriter;
  private readonly calls: CallWriter;

  constructor(
    private readonly w: CodeWriter,
    private readonly places: Places,
    private readonly test: Test,
  ) {
    this.thunks = new ThunkWriter(w, test);
    this.calls = new CallWriter(w, this.thunks, test);
  }

  claim(claim: syntax.Claim): void {
    const { w } = this;
    const { name, nameAssertion, assertion } = claim;
    const mayBeAssertion = this.test.strict && name && !name.quoted && !nameAssertion;
    if (mayBeAssertion) w.write(`${w.lets}.titled(${literal(name.text)}, `);
    if (assertion.kind === "group") this.group(claimed(claim));
    else this.assertion(assertion);
    if (mayBeAssertion) w.write(`${this.places.argument(this.test.place, name.start)})`);
  }

  subject(claim: syntax.Claim, subject: Resolved): void {
    this.thunks.subject(claim, subject);
  }

  resolved(code: syntax.Code): Resolved {
    return this.thunks.resolved(code);
  }

  /** Only a built-in is known not to return a promise. */
  mayWait(assertion: syntax.Assertion): boolean {
    if (ownCode(assertion).some((code) => this.resolved(code).facts.awaits)) return true;
    switch (assertion.kind) {
      case "call": {
        const head = headOf(assertion, this.resolved(assertion.code));
        return head === "custom" || head === "jest" || builtInNamed(assertion.word.text)?.mayWait === true;
      }
      case "eventually":
        return true;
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
      case "panic_with":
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
        this.open("make", assertion, `${this.label(assertion.head)}, `);
        this.thunks.value(this.resolved(assertion.value));
        this.inner(assertion.assertion);
        break;
      case "change":
      case "not_change":
        this.open(assertion.kind === "change" ? "change" : "notChange", assertion, `${this.label(assertion.head)}, `);
        this.thunks.reading(this.resolved(assertion.value));
        if (assertion.kind === "change") this.inner(assertion.assertion);
        break;
      case "eventually":
        this.open("eventually", assertion, `${this.label(assertion.head)}, `);
        if (assertion.milliseconds) this.thunks.value(this.resolved(assertion.milliseconds));
        else this.w.write("undefined");
        this.inner(assertion.assertion);
        break;
      case "panic_with":
        this.open("panicWith", assertion, "");
        this.assertion(assertion.assertion);
        break;
      case "missing":
        break;
    }
    this.w.write(`${this.places.argument(this.test.place, assertion.start)})`);
  }

  private label(span: Span): string {
    return literal(shownText(this.test.place.unit.file, span));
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
      this.thunks.thunk(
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
    this.open(value.targets.includes("subject") ? "latePart" : "part", part, start);
    this.calls.argument(value);
  }

  private call(call: syntax.Call): void {
    const code = this.resolved(call.code);
    const head = headOf(call, code);
    const { text } = call.word;
    if (head === "reading-panic") return this.open("readingPanic", call, literal(text));
    const maker = head === "panic" ? "aboutPanic" : head === "jest" && text === "throw" ? "aboutThrow" : "is";
    this.open(maker, call, `${this.label(call)}, `);
    this.calls.assertion(call, code, head);
  }
}

/** The argument of `from`, `to` or `by` may be a value or an assertion. */
function mayBeCustomAssertion({ facts: { node, references } }: Resolved): boolean {
  if (node && isOneOf(VALUE_ASSERTIONS, calleeName(node)?.value ?? "")) return false;
  return references.length > 0 || !node || !/Literal$|^(Array|Object|Unary)Expression$/.test(node.type);
}
