// Puts all the TypeScript of a spec into one text, so that SWC is called once.
import { MappedText } from "../mapped-text";
import type { Code, Step } from "../parse/syntax";
import { RESERVED } from "../parse/typescript/expressions";
import type { Source } from "../source";

export interface Skeleton {
  text: MappedText;
  /** Where the statement of each range starts in the text. */
  starts: number[];
  /** Each step is `void[its, ranges]`, and is found here by where that starts. */
  steps: Map<number, Step>;
}

/** Its two names show how SWC marks a name that nothing declares, and one that the top level declares. */
const PROBE = "var lets_expect_declared = lets_expect_undeclared;\n";

const WRAPPERS: Record<Code["kind"], [string, string]> = {
  expression: ["(", ")"],
  assertion: ["(", ")"],
  arguments: ["(0", ")"],
  block: ["(async()=>", ")"],
  body: ["(async()=>", ")"],
  function: ["(async function", ")"],
  type: ["(0 as ", ")"],
  pattern: ["let ", "=0"],
  statement: ["", "\n"],
};

export function buildSkeleton(source: Source, ranges: Code[]): Skeleton {
  const skeleton: Skeleton = { text: new MappedText().write(PROBE), starts: [], steps: new Map() };
  for (const code of ranges) {
    skeleton.starts.push(skeleton.text.text.length);
    writeRange(skeleton, source, code);
    skeleton.text.write(";\n");
  }
  return skeleton;
}

function writeRange(skeleton: Skeleton, source: Source, code: Code): void {
  const { text } = skeleton;
  const [before, after] = WRAPPERS[code.kind];
  let { start } = code;
  const copyTo = (end: number): void => {
    for (const repair of code.repairs ?? []) {
      if (repair.at < start || repair.at > end) continue;
      text.copy(source, { start, end: repair.at }).write(repair.text);
      start = repair.at;
    }
    text.copy(source, { start, end });
  };
  text.standFor(before, source, code);
  // `throw(/x/)` is an assertion but no expression; `$hrow(/x/)` is.
  if (code.kind === "assertion" && RESERVED.has(/^[\w$]*/.exec(source.slice(code))?.[0] ?? "")) {
    text.standFor("$", source, { start, end: ++start });
  }
  for (const step of code.steps ?? []) {
    copyTo(step.start);
    skeleton.steps.set(text.text.length, step);
    text.standFor("void[", source, step);
    for (const inner of step.code) {
      writeRange(skeleton, source, inner);
      text.write(",");
    }
    text.standFor("]", source, { start: step.end - 1, end: step.end }).write(step.isStatement ? ";" : "");
    start = step.end;
  }
  copyTo(code.end);
  text.write(after);
}
