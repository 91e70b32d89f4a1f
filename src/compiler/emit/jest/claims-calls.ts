// In: an assertion that is TypeScript, such as `equal(n)` or `contain(2)`. Out: the code that makes it.
// V8 compiles each function at its first call, which is most of what a test costs. So a constant gets none.
import { builtInNamed } from "../../../language/built-ins";
import type { Resolved, Test } from "../../analyze/model/plan";
import type { Head } from "../../analyze/names/assertion-head";
import { isKnownGlobal } from "../../globals";
import { calleeName, isConstant, type Node } from "../../inspect/facts";
import type { Call } from "../../parse/syntax";
import { type CodeWriter, type Edit, literal } from "../code-writer";
import { inlineSnapshotEdits } from "../inline-snapshots";
import type { ThunkWriter } from "./claims-thunks";

export class CallWriter {
  constructor(
    private readonly w: CodeWriter,
    private readonly thunks: ThunkWriter,
    private readonly test: Test,
  ) {}

  assertion(call: Call, code: Resolved, head: Head): void {
    const { w } = this;
    const { text } = call.word;
    const isPanic = head === "panic" && text === "panic";
    // An inline snapshot needs a frame in the spec.
    const isSnapshot = /snapshot/i.test(text);
    const constants = head === "custom" || isSnapshot ? undefined : constantArguments(code);
    if (head === "jest" && (constants || (call.calls.length === 0 && !isSnapshot))) {
      w.write(`${w.lets}.matcher(${literal(text)}${constants ? ", [" : ""}`);
      this.list(code, constants ?? []).write(constants ? "])" : ")");
    } else if (head !== "custom" && head !== "jest" && isAlwaysMade(call, constants)) {
      w.code(code);
    } else if (constants || (isPanic && call.calls.length === 0)) {
      w.write(`${w.lets}.calling(`);
      if (isPanic) w.write(`${w.lets}.panics`);
      else w.code(code, { part: { start: 0, end: text.length } });
      w.write(constants?.length ? ", " : "");
      this.list(code, constants ?? []).write(")");
    } else this.thunks.thunk([code], () => this.expression(call, code, head));
  }

  /** The argument of `from`, `to` or `by`: a value or an assertion. */
  argument(value: Resolved): void {
    const { w } = this;
    const { node, references } = value.facts;
    if (node && node.type !== "ObjectExpression" && isConstant(node)) return void w.code(value);
    const [first] = references;
    const isName = node?.type === "Identifier" || (node !== undefined && calleeName(node) !== undefined);
    const mayBeMatcher = isName && first?.start === 0 && value.targets[0] === "global" && !isKnownGlobal(first.name);
    const head = mayBeMatcher ? [this.namedEdit(first.name, 0, node.type !== "Identifier")] : [];
    const edits = [...head, ...this.emptinessEdits(value)];
    this.thunks.thunk([value], () => w.value(value, { edits, isExpected: true }));
  }

  private expression(call: Call, code: Resolved, head: Head): void {
    const { w } = this;
    const { text } = call.word;
    const { node, spanOf } = code.facts;
    const edits = this.emptinessEdits(code);
    if (head === "jest") {
      const own = inlineSnapshotEdits(w, call) ?? [this.namedEdit(text, 0, call.calls.length > 0)];
      w.code(code, { edits: [...own, ...edits] });
    } else if (head === "panic" && text === "panic") {
      w.code(code, { edits: [{ start: 0, end: text.length, text: `${w.lets}.panics` }] });
    } else if (node?.type === "MemberExpression") {
      w.write(`${w.lets}.method(`)
        .code(code)
        .write(", ")
        .code(code, { part: spanOf(node.object) })
        .write(")");
    } else if (head === "custom" && this.test.strict && node && isCallWithoutArguments(node) && calleeName(node)) {
      w.write(`(${w.lets}.withoutArguments(`).code(code, { part: { start: 0, end: text.length } });
      w.write(`, ${literal(text)}), `)
        .code(code)
        .write(")");
    } else w.code(code, { edits });
  }

  private list(code: Resolved, nodes: Node[]): CodeWriter {
    nodes.forEach((node, index) => this.w.write(index > 0 ? ", " : "").code(code, { part: code.facts.spanOf(node) }));
    return this.w;
  }

  /** `be_empty` gives way to a matcher, so it is found at run time. This lets it stand in a pattern too. */
  private emptinessEdits({ facts, targets }: Resolved): Edit[] {
    return facts.references.flatMap(({ name, start, shorthand, meaning, arguments: given }, index) => {
      const isOurs = /^(not_)?be_empty$/.test(name) && targets[index] === "global" && meaning === "value";
      return isOurs && start > 0 && !shorthand ? [this.namedEdit(name, start, given !== undefined)] : [];
    });
  }

  private namedEdit(word: string, start: number, isCalled: boolean): Edit {
    return { start, end: start + word.length, text: `${this.w.lets}.named(${literal(word)}, ${isCalled})` };
  }
}

const isCallWithoutArguments = (node: Node): boolean => node.type === "CallExpression" && node.arguments.length === 0;

/** The arguments of `name(...)`, if all of them are constants. */
function constantArguments({ facts: { node } }: Resolved): Node[] | undefined {
  if (node?.type !== "CallExpression" || !calleeName(node)) return undefined;
  const areConstant = node.arguments.every(
    ({ spread, expression }) => !spread && (isConstant(expression) || expression.type === "RegExpLiteral"),
  );
  return areConstant ? node.arguments.map(({ expression }) => expression) : undefined;
}

/** Making this built-in can't fail, so it need not wait for its turn. */
function isAlwaysMade({ word, calls }: Call, constants: Node[] | undefined): boolean {
  if (calls.length === 0) return builtInNamed(word.text)?.takes === "nothing";
  return constants?.length === 1 && (word.text === "equal" || word.text === "not_equal");
}
