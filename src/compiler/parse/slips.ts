// Slips that the grammar can only call unexpected. Each is known by its look, once the parser has refused it.
import type { Diagnostic, Problem } from "../diagnostics/diagnostic";
import { notTheLanguage, rustSyntax } from "../diagnostics/syntax-problems";

const TEXT = `"[^"]*"|'[^']*'`;
const slip = (pattern: string, explain: (...parts: string[]) => Problem): [RegExp, typeof explain] => [
  new RegExp(pattern, "g"),
  explain,
];

const SLIPS = [
  slip(String.raw`\b(when|story)\((${TEXT})\)\s*\S?`, (word, title) =>
    notTheLanguage("A name stands without parentheses.", `Write \`${word} ${title}\`.`),
  ),
  slip(String.raw`\bwhen (${TEXT}|\w+) ?\((.*?)\)(?= *(?:$|\{|to |expect\(|when\b|story ))`, (title, bindings) =>
    notTheLanguage(
      "The title of a `when` follows its variables, after `as`.",
      `Write \`when(${bindings}) as ${title}\`.`,
    ),
  ),
  slip(String.raw`\b(?:around(?:_?[eE]ach)?(?: async)?|around_?[eE]ach\(\w*\))\s*\{`, () =>
    notTheLanguage("`around` names the function that runs the test.", "Write `around(run) { await run() }`."),
  ),
  slip(String.raw`\b(?:once (?:const|let|var)|once!|const once|let once) (\w+) =`, (name) =>
    notTheLanguage("`once` declares its name itself, and is always lazy.", `Write \`once ${name} = ...\`.`),
  ),
  slip(String.raw`\b(before|after)_?[aA]ll\s*\{`, (word) =>
    notTheLanguage(
      "The language has no hook that runs once.",
      `Write \`once using server = await start()\`, or Jest's \`${word}All(async () => { ... })\`.`,
    ),
  ),
  slip(String.raw`\bwhen\((?:let|const|var) (\w+ (?:=|of))`, (binding) =>
    notTheLanguage("`when` declares its variables itself.", `Write \`when(${binding} ...)\`.`),
  ),
  slip(String.raw`\bwhen\(([\w$.]*\(.*?\))(\.[\w$.]+ (?:=|of)) .*`, (object, rest) =>
    notTheLanguage(
      "The path of a member starts at a name, and holds no call or cast.",
      `Name the object first, as in \`const target = ${object}\`, and write \`when(target${rest} ...)\`.`,
    ),
  ),
  slip(String.raw`\bwhen\((\w+) in\b`, (name) =>
    notTheLanguage("A table takes its rows with `of`.", `Write \`when(${name} of rows)\`.`),
  ),
  slip(String.raw`\bwhen (\w+ (?:=|of)) `, (binding) =>
    notTheLanguage("The variables of a `when` stand in parentheses.", `Write \`when(${binding} ...)\`.`),
  ),
  slip(String.raw`\b(before|after)(?:_?[eE]ach| async)\s*\{`, (word) =>
    notTheLanguage(
      "A hook is one word and a block.",
      `Write \`${word} { ... }\`. It runs for each test, and may await.`,
    ),
  ),
  slip(String.raw`(?:^\s*|\bexpect\(.*\) )(?:not_to|to_not|not to|should_not) (\w+)`, (word) =>
    notTheLanguage("The assertion is negated, not the `to`.", `Write \`to not_${word}\`.`),
  ),
  slip(String.raw`\)\.to (\w+)`, (word) => notTheLanguage("No dot stands before `to`.", `Write \`) to ${word}\`.`)),
  slip(String.raw`\bchange\(.*\)\.(from|to|by)\(`, () =>
    notTheLanguage("The parts of a change are not methods.", "Write `change(value) { from(1), to(2) }`."),
  ),
  slip(String.raw`\bto (change|not_change) \{`, (word) =>
    notTheLanguage("What changes stands in parentheses.", `Write \`${word}(value)\`.`),
  ),
  slip(String.raw`\bhave\((?:\.|["'])([\w.]+)`, (path) =>
    notTheLanguage("`have` takes a bare path.", `Write \`have(${path})\`, or \`have(["any key"])\`.`),
  ),
  slip(String.raw`\b(all|any)\((?:\([^()]*\)|\w+) =>`, (word) =>
    notTheLanguage(
      `\`${word}\` takes an assertion, and a function is one only by name.`,
      `Write \`${word}(be_greater_than(0))\`, or name it: \`const be_even = (n: number) => n % 2 === 0\`.`,
    ),
  ),
  slip(String.raw`\bto (resolves|rejects)[. ]\w`, (word) =>
    notTheLanguage(
      `There is no \`${word}\`: the subject awaits.`,
      `Write \`expect(await promise) to ${word === "resolves" ? "equal(1)" : "panic"}\`.`,
    ),
  ),
  slip(String.raw`#\[\w`, () =>
    rustSyntax("#[...]", "Write a mode, such as `#tokio_test`, or a marker, such as `skip`."),
  ),
  slip(String.raw`# (\w+)`, (mode) =>
    notTheLanguage("No space stands after `#`.", `Write \`#${mode}\`. A comment starts with \`//\`.`),
  ),
];

const JSX = slip(String.raw`(?:[(=,:?]|=>|return|^)\s*<[A-Za-z>].*(?:</[\w.]*>|/>)`, () =>
  notTheLanguage("JSX needs a `.letsx` file.", "Rename this file."),
);

/** The errors that say only where the parser gave up. */
const VAGUE = new Set([1002, 1003, 1004, 1005, 1006, 1008, 1012, 1013, 1016, 1021]);
const LONGEST_LINE = 500;

export function withSlipExplained(found: Diagnostic): Diagnostic {
  const { source, span } = found;
  const { line, column } = source.position(span.start);
  const text = source.line(line);
  if (!VAGUE.has(found.code) || text.length > LONGEST_LINE) return found;
  for (const [pattern, explain] of source.path.endsWith("x") ? SLIPS : [...SLIPS, JSX]) {
    const match = [...text.matchAll(pattern)].find(
      ({ index, 0: whole }) => index < column && column <= index + whole.length,
    );
    if (match) return { ...found, ...explain(...match.slice(1)) };
  }
  return found;
}
