import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { compileTypes } from "../../src/compiler/compile-types";
import { CompileError } from "../../src/compiler/diagnostics/render";
import { Source } from "../../src/compiler/source";
import { check, errorsOf, javaScriptOf, OPTIONS, resultsOf } from "./harness";

const SPECS = ["stories", "tables", "typescript", "variables"].map((name) =>
  readFileSync(join(__dirname, "..", "language", "specs", `${name}.lets`), "utf8"),
);
const FRAGMENTS = [
  ..."{ } ( ) [ ] < > ` ' \" / \\ , ; : . ! ? = => # @ & | _ ... ${ /* // é 😀 \ud800 \u2028 \0 \n".split(" "),
  ..."to when expect let story as of mut await have change from include shared skip using before return import class"
    .split(" ")
    .map((word) => ` ${word} `),
];

const mutation = fc.record({
  at: fc.nat(),
  cut: fc.nat(12),
  put: fc.option(fc.constantFrom(...FRAGMENTS), { nil: "" }),
});
const mutated = fc
  .tuple(fc.constantFrom(...SPECS), fc.array(mutation, { minLength: 1, maxLength: 3 }))
  .map(([spec, mutations]) =>
    mutations.reduce(
      (text, { at, cut, put }) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut),
      spec,
    ),
  );

test("a mutated spec compiles to valid JavaScript, or gives one of our errors with a span inside the file", () => {
  check(
    fc.property(mutated, (text) => {
      const errors = errorsOf(text);
      for (const { span } of errors)
        expect(0 <= span.start && span.start <= span.end && span.end <= text.length).toBe(true);
      if (errors.length > 0) return;
      try {
        new Function(javaScriptOf(text));
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
      }
    }),
    400,
  );
});

test("the editor's view of a mutated spec keeps its pieces in order, and true to the text", () => {
  const options = {
    ...OPTIONS,
    specTypes: "types",
    specifierOf: () => "shared",
    hasJestGlobals: true,
    forEditor: true,
  };
  check(
    fc.property(mutated, (text) => {
      const typed = compileTypes(new Source("/spec.lets", text), options).text;
      const isWrong = typed.pieces.some(({ at, length, start, end, verbatim }, index) => {
        const isTrue = !verbatim || typed.text.slice(at, at + length) === text.slice(start, end);
        return !isTrue || start > end || end > text.length || at + length > (typed.pieces[index + 1]?.at ?? Infinity);
      });
      expect(isWrong).toBe(false);
    }),
    200,
  );
});

test("any string survives as a title", () => {
  const hostile = fc.constantFrom(...FRAGMENTS, "%s", "$&", "</script>", "\r", "\u2029", "\t");
  check(
    fc.property(fc.string({ unit: fc.oneof(hostile, fc.string({ unit: "binary", maxLength: 2 })) }), (title) => {
      const name = JSON.stringify(title);
      const [first, second] = resultsOf(
        `expect(${name}) as ${name} when ${name} to ${name} equal(${name})\nstory ${name} {}`,
      );
      expect([first.passed, ...first.titles, ...second.titles]).toEqual([
        true,
        ...["expect", "when", "to", "story"].map((word) => `${word} ${title}`),
      ]);
    }),
    200,
  );
});

// `·` is a space that has to stay on its line, and `¶` one that may be a line break. `˙` is where there is none.
const SPACED = `let¶n¶=¶1˙;¶let¶list¶=¶[˙n˙,¶2˙]˙;¶before¶{¶note(˙n˙)¶}
expect(˙list.push(˙n˙)˙)¶{¶when(˙n¶=¶n¶+¶1˙)¶{¶to¶{¶equal(˙3˙)˙,¶change(˙list.length˙)¶{¶from(˙2˙)˙,¶to(˙4˙)¶}¶}¶}
when(˙n¶of¶[˙5˙,¶6˙]˙)¶{¶to¶make(˙list˙)¶have(˙length˙)¶equal(˙3˙)·to¶change(˙list.length˙)·by(˙1˙)¶}¶}
story¶s¶{¶expect(˙n˙)¶to¶match_pattern!(˙1¶|¶2˙)¶}`;

test("comments and harmless white space change no result and no title", () => {
  const plain = resultsOf(SPACED.replace(/[·¶]/g, " ").replaceAll("˙", ""));
  expect(plain.map(({ passed }) => passed)).toEqual([false, true, true, true, true, true]);
  const inLine = [" ", "\t ", "\u00a0", " /* to { */ "];
  const gaps = { "˙": ["", "/* ) */"], "·": inLine, "¶": [...inLine, "\n", "\r\n", ' // "}\n', "\n/*\n*/\n"] };
  check(
    fc.property(fc.infiniteStream(fc.nat()), (picks) => {
      const pick = (among: string[]) => among[picks.next().value % among.length];
      expect(resultsOf(SPACED.replace(/[˙·¶]/g, (gap) => pick(gaps[gap as keyof typeof gaps])))).toEqual(plain);
    }),
    100,
  );
});
