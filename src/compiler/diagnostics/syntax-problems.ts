// LE1xxx: the text does not follow the grammar.
import { type Problem, quote } from "./diagnostic";

export const typescriptSyntax = (message: string): Problem => ({
  code: 1001,
  message: `${message.replace(/\.$/, "")}.`,
  fix: "Mend the TypeScript at this place.",
});

export const unexpected = (wanted: string, found: string): Problem => ({
  code: 1002,
  message: `Expected ${wanted}, but found ${found}.`,
  fix: `Write ${wanted} here, or look for a slip just before this place.`,
});

export const unclosed = (what: string, closer: string): Problem => ({
  code: 1003,
  message: `This ${what} is never closed.`,
  fix: `Add the closing ${closer}.`,
});

export const bareExpect = (): Problem => ({
  code: 1004,
  message: "This `expect` asserts nothing.",
  fix: "Follow it with `to` and an assertion, as in `expect(total) to equal(3)`.",
});

export const missingBody = (head: string): Problem => ({
  code: 1005,
  message: `${quote(head)} has no body.`,
  fix: "Follow it with `to`, `expect`, `when` or `story`, or with a block in braces.",
});

export const missingAssertion = (after: string): Problem => ({
  code: 1006,
  message: `An assertion has to follow ${quote(after)}.`,
  fix: `Add one, as in \`${after}${after.endsWith("(") ? "equal(1))" : " equal(1)"}\`.`,
});

export const emptyGroup = (): Problem => ({
  code: 1007,
  message: "These braces hold no assertion, so the test could not fail.",
  fix: 'Add an assertion, or write `todo "what to test"`.',
});

export const strayAfterAssertion = (assertion: string, stray: string): Problem => ({
  code: 1008,
  message: `${quote(stray)} looks like a part of the assertion before it, but is not.`,
  fix: `Put the assertions in braces: \`${assertion}\`. If it is a statement of its own, put a \`;\` before it, or give it a line that is not indented further.`,
});

export const indentedWithoutBraces = (head: string): Problem => ({
  code: 1009,
  message: `This is indented under ${quote(head)}, which has no braces and so holds one item only.`,
  fix: `Add the braces: \`${head} { ... }\`.`,
});

export const mistypedObject = (): Problem => ({
  code: 1010,
  message: "This opens like an object, but is not one.",
  fix: "Separate the properties with commas, as in `{ a: 1, b: 2 }`.",
});

export const missingTo = (assertion: string): Problem => ({
  code: 1011,
  message: `${quote(assertion)} is an assertion, but no \`to\` stands before it.`,
  fix: `Write \`to ${assertion}\`, or put several assertions in braces: \`to { ..., ${assertion} }\`.`,
});

export const misspelled = (word: string, meant: string): Problem => ({
  code: 1012,
  message: `${quote(word)} is not a word of the language.`,
  fix: `Did you mean \`${meant}\`?`,
});

export const notABinding = (name: string): Problem => ({
  code: 1013,
  message: "`when` sets variables; it does not test a condition.",
  fix: `Write \`when(${name} = value)\`, or give the block a name: \`when "it is empty"\`.`,
});

export const outsideChange = (word: string): Problem => ({
  code: 1014,
  message: `\`${word}\` belongs inside a \`change\`.`,
  fix: "Write `to change(value) { from(1), to(2) }`.",
});

export const rustSyntax = (rust: string, fix: string): Problem => ({
  code: 1015,
  message: `\`${rust}\` is Rust, and a spec is TypeScript.`,
  fix,
});

export const RUST_VECTOR = rustSyntax("vec![]", "Write an array: `[1, 2]`.");

export const builtInAsTitle = (word: string): Problem => ({
  code: 1016,
  message: `\`${word}\` needs an argument, so it can't be the title of a test.`,
  fix: `Write \`${word}(...)\`, or make the title a string: \`to "${word}" { ... }\`.`,
});

export const stepOutsideStory = (): Problem => ({
  code: 1017,
  message: "`expect(...) to ...` can't stand inside a hook, a function, a loop or other TypeScript.",
  fix: "Move it into a `story`, repeat it with a table (`when(n of [1, 2])`), or use Jest's `expect(x).toEqual(y)`.",
});

export const testInTypeScript = (): Problem => ({
  code: 1017,
  message: "`to` can't stand inside a hook, a function, an `if` or other TypeScript.",
  fix: "Move it out. `skip(condition) to ...` runs a test conditionally, and `when(n of [1, 2])` repeats one.",
});

export const strayMarker = (marker: string): Problem => ({
  code: 1018,
  message: `\`${marker}\` marks nothing.`,
  fix: "Put it before `expect`, `when`, `to` or `story`, on the same line.",
});

export const missingValue = (): Problem => ({
  code: 1019,
  message: "A `let!`, a `using` or a `once` needs a value.",
  fix: "Add `= value`.",
});

export const notTheLanguage = (message: string, fix: string): Problem => ({ code: 1020, message, fix });

export const unappliedAssertion = (word: string): Problem => ({
  code: 1011,
  message: `\`${word}\` is an assertion, but no \`to\` stands before it, so it checks nothing.`,
  fix: `Write \`expect(value) to ${word} ...\`, or put several assertions in braces: \`to { ..., ${word} ... }\`.`,
});

export const twoWordsInLet = (first: string, second: string, hasValue: boolean): Problem => ({
  code: 1021,
  message: `\`${second}\` stands right after the variable ${quote(first)}, so it would be no variable.`,
  fix:
    first === "async" || first === "await"
      ? `Leave \`${first}\` out. Any value may await: \`let ${second} = await ...\`.`
      : hasValue
        ? "Put a comma between two variables."
        : `Write \`let ${second} = ...\`. A type follows the name, after a colon, and a comma parts two variables.`,
});

export const aroundParameter = (): Problem => ({
  code: 1022,
  message: "`around` takes one parameter: the function that runs the test.",
  fix: "Write `around(run) { await run() }`.",
});
