import fc from "fast-check";
import { Project } from "../support/project";

const AWKWARD = [
  "`",
  "${",
  "\\",
  "\n",
  "\n\n",
  "\r",
  "\r\n",
  "\t",
  "  ",
  "\0",
  "\u2028",
  "\uFEFF",
  "\uFFFD",
  "\ud800",
  "😀",
  "*/",
  "}",
  '"',
  "$&",
];
const text = fc.string({ unit: fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: "binary", maxLength: 2 })) });

test("any text survives as an inline snapshot", async () => {
  const isLong = process.env.LETS_EXPECT_LONG !== undefined;
  const values = fc.sample(
    fc.oneof(text, fc.array(text), fc.dictionary(text, text)),
    isLong ? 5000 : { numRuns: 200, seed: 20261 },
  );
  const tests = values.map((_, index) => `  expect(values[${index}]) to match_inline_snapshot\n`).join("");
  const spec = `import values from "./values.json";\n\nwhen "indented" {\n${tests}}\n`;
  const project = new Project({
    "values.json": JSON.stringify(values),
    "lf.lets": spec,
    "crlf.lets": spec.replaceAll("\n", "\r\n"),
  });
  expect((await project.jest(["--ci=false"])).output).toContain(`${2 * values.length} written`);
  const second = await project.jest(["--ci"]);
  expect(second.tests.flatMap(({ failureMessages }) => failureMessages)).toEqual([]);
  expect(second.output).toContain(`Snapshots:   ${2 * values.length} passed`);
});
