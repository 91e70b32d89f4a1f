// The values that a claim judges. The subject is at depth 0, and each assertion that goes into a value adds one.
import type { Resolved, Test } from "../../analyze/model/plan";
import type { Node } from "../../inspect/facts";
import type { Code } from "../../parse/syntax";
import type { Span } from "../../source";
import { type TypeKey, UNKNOWN_TYPE } from "./copies";
import { isEmpty, type TypedWriter } from "./typed-writer";

/** Such a value needs no widening, which costs the checker an object type. */
const HAS_DECLARED_TYPE = /^(Call|New)Expression$/;

export class ClaimValues {
  /** Of the value that the current assertion judges. */
  judgedKey: TypeKey = UNKNOWN_TYPE;

  constructor(
    private readonly w: TypedWriter,
    readonly test: Test,
  ) {}

  /** Long enough that TypeScript does not suggest it for a mistyped `value`. */
  nameAt(depth: number): string {
    return this.w.names.own(`value${depth}__`);
  }

  partsAt(depth: number): string {
    return this.w.names.own(`value${depth}__parts`);
  }

  resolved(code: Code): Resolved {
    return this.test.code.get(code) as Resolved;
  }

  /** Each form widens a literal. A function also forgets what a story's code has narrowed a variable to. */
  declare(depth: number, value: Resolved, mayHaveChanged: boolean): void {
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
    w.write(`const ${this.nameAt(depth)} = ${open}`)
      .valueCopy(value)
      .write(`${close}; `);
  }

  /** Writes the language's own words, which are no TypeScript of the user's, as this copy of `span`. */
  words(span: Span, write: () => unknown): void {
    const { w, test } = this;
    w.viewing(test.place, w.copies.viewOfWords(span, test.place, this.judgedKey), write);
  }

  declareApart(subject: Resolved): void {
    const { w } = this;
    const opening = subject.facts.awaits ? `await ${w.lets}.read(async` : `${w.lets}.read(`;
    w.write(`const ${this.nameAt(0)} = (${opening} () => ({ value: `)
      .valueCopy(subject)
      .write(" }))).value; ");
  }

  judged(depth: number, word: Span): TypedWriter {
    return this.w.write("(").blame(this.nameAt(depth), this.test.place.unit, word).write(")");
  }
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
