// Writes the bodies of a block's tests at its top, one for each group of tests that are alike.
import type { Contents, Test } from "../../analyze/model/plan";
import { groupAlike } from "./likeness";
import type { Output } from "./output";
import { BodyWriter } from "./test-body";
import { testsIn } from "./tests-in";

/** A body can stand outside a block that declares nothing. It is handed the rows of the tables around it. */
export function declaresNames({ entries, onces }: Contents): boolean {
  return onces.length > 0 || entries.some(({ kind }) => kind === "statement");
}

export class SharedBodies {
  private readonly calls = new Map<Test, string>();
  private count = 0;

  constructor(
    private readonly out: Output,
    /** Is told of each test whose body has been written. */
    private readonly onWritten: (test: Test) => void,
  ) {}

  /** For the tests of `contents`, and of the blocks in it that declare nothing. */
  write(contents: Contents): void {
    const { out } = this;
    const { w } = out;
    const tests = testsIn(contents, (group) => !declaresNames(group.contents));
    for (const cases of groupAlike(out, tests)) {
      const first = cases[0]?.test;
      if (!first) continue;
      const name = w.names.own(`body${++this.count}`);
      const rows = first.variables.flatMap(({ definition }) =>
        definition.origin === "table" ? out.rowOf(definition) : [],
      );
      w.line(`const ${name} = ${w.lets}.cases(`);
      new BodyWriter(out, first, cases).write([out.run, w.names.own("case"), ...rows]);
      w.write(");");
      cases.forEach(({ test }, index) => this.calls.set(test, `${name}(${[index, ...rows].join(", ")})`));
      this.onWritten(first);
    }
  }

  /** The expression for a test's body. */
  callOf(test: Test): string | undefined {
    return this.calls.get(test);
  }
}
