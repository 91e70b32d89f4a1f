// Finds the tests that can share one body. They make the same variables in the same order and have the same hooks, and
// differ only in the values of plain variables, the subject and the assertions.
import type { PlannedVariable, Resolved, Test } from "../../analyze/model/plan";
import { unwrapped } from "../../inspect/facts";
import { MappedText } from "../../mapped-text";
import { CodeWriter } from "../code-writer";
import { ClaimWriter } from "./claims";
import type { Output } from "./output";
import { isAsync } from "./waiting";

/** One test of a shared body. Equal keys stand for the same text from the same place. */
export interface Case {
  test: Test;
  /** One for each of its variables. Only those that `mayDiffer` have one. */
  valueKeys: (string | undefined)[];
  subjectKey: string;
}

/** Keeps a function small enough that running one test of it stays cheap. */
const MOST_CASES = 256;

export function groupAlike(out: Output, tests: Test[]): Case[][] {
  const keys = new Keys(out);
  const groups: Case[][] = [];
  const open = new Map<string, Case[]>();
  for (const test of tests) {
    out.w.names.enterTest(test);
    const key = keys.ofBody(test);
    let group = open.get(key);
    if (!group || group.length === MOST_CASES) {
      group = [];
      groups.push(group);
      open.set(key, group);
    }
    const valueKeys = test.variables.map((each) => (mayDiffer(each) ? keys.ofCode(each.value) : undefined));
    group.push({ test, valueKeys, subjectKey: keys.ofSubject(test) });
  }
  return groups;
}

/** A function or a class takes the name of its variable only if it is the whole of the value. */
function mayDiffer({ definition: { origin, member }, pattern, value }: PlannedVariable): boolean {
  const { node } = pattern.facts;
  return (
    (origin === "let" || origin === "when" || origin === "parameter") &&
    !member &&
    node?.type === "VariableDeclaration" &&
    node.declarations[0]?.id.type === "Identifier" &&
    value?.facts.node !== undefined &&
    !/(Function|Class)Expression$/.test(unwrapped(value.facts.node).type)
  );
}

/** Call `enterTest` of the names before asking about a test. */
class Keys {
  private readonly ids = new Map<object, number>();

  constructor(private readonly out: Output) {}

  ofBody(test: Test): string {
    const { w, places } = this.out;
    let key = `${test.item?.kind} ${test.strict} ${isAsync(test, new ClaimWriter(w, places, test))}`;
    for (const variable of test.variables) {
      const { definition, pattern, value, visible, stage } = variable;
      key += `\n${stage}`;
      for (const each of definition.variables)
        key += ` ${each.name}:${w.names.of(each.name, each)}:${visible.includes(each)}`;
      if (!mayDiffer(variable)) key += ` ${this.ofCode(pattern)} = ${this.ofCode(value)}`;
    }
    for (const { code } of test.arounds) key += `\n${this.ofCode(code)}`;
    for (const { body } of test.hooks) key += `\n${this.ofCode(body)}`;
    return key;
  }

  ofCode(resolved: Resolved | undefined): string {
    if (!resolved) return "";
    let key = `${this.idOf(resolved.place)}@${resolved.code.start}`;
    for (const target of resolved.targets) {
      if (typeof target === "string") key += `,${target}`;
      else
        key += target.kind === "variable" ? `,=${this.out.w.names.of(target.name, target)}` : `,${this.idOf(target)}`;
    }
    return key;
  }

  /** How a subject is written also depends on what is asserted of it. */
  ofSubject(test: Test): string {
    const { item, subject } = test;
    if (item?.kind !== "to" || !subject) return "";
    const draft = new CodeWriter(new MappedText(), this.out.w.names);
    new ClaimWriter(draft, this.out.places, test).subject(item, subject);
    return `${this.idOf(subject.place)}@${subject.code.start} ${draft.out.text}`;
  }

  private idOf(thing: object): number {
    const id = this.ids.get(thing) ?? this.ids.size;
    this.ids.set(thing, id);
    return id;
  }
}
