// The text parses, but can't mean what it seems to. LE2xxx: variables. LE3xxx: blocks and assertions. LE4xxx: shared blocks.
import { type Problem, quote } from "./diagnostic";

const orElse = (meant: string | undefined, otherwise: string): string =>
  meant ? `Did you mean \`${meant}\`?` : otherwise;

export const variableInPlainCode = (name: string): Problem => ({
  code: 2001,
  message: `\`${name}\` is made afresh for each test, but this code runs once, outside any test.`,
  fix: `Make this code per test too (\`let helper = () => ...\`), or declare \`${name}\` with \`var\` or \`const\` if the tests share it.`,
});

export const variableInPlainTest = (name: string, callee: string): Problem => ({
  code: 2001,
  message: `\`${name}\` is a variable of the spec's own tests, which a plain \`${callee}\` can't read.`,
  fix: 'Make this test a story, with the same body: `story "its title" { ... }`.',
});

export const variableInPlainHook = (name: string, callee: string, hook: string): Problem => ({
  code: 2001,
  message: `\`${name}\` is a variable of the spec's own tests, which a plain \`${callee}\` can't read.`,
  fix: `Write \`${hook} { ... }\` with the same body.`,
});

export const variableInSetUpForAll = (name: string, callee: string): Problem => ({
  code: 2001,
  message: `\`${name}\` is made afresh for each test, but \`${callee}\` runs once, outside any test.`,
  fix: `For a value that the tests share, write \`once ${name} = await ...\`, or \`once using\` to dispose of it after the last test.`,
});

export const onceInPlainCode = (name: string, what = "This code"): Problem => ({
  code: 2009,
  message: `${what} runs outside the spec's own tests, so it can't read \`${name}\`, which the first test that needs it makes.`,
  fix: `Read it in a \`story\`, a \`let\`, a hook or another \`once\`, or declare \`${name}\` with \`const\`. To clean it up, write \`once using\`.`,
});

export const variableInOnce = (name: string): Problem => ({
  code: 2010,
  message: `\`${name}\` is made afresh for each test, but a \`once\` value is made once for all of them.`,
  fix: `Declare \`${name}\` with \`once\` or \`const\`, or make this value a \`let\`. A table's row and a shared block's parameter are per test too.`,
});

export const assignedOnce = (name: string): Problem => ({
  code: 2011,
  message: `\`${name}\` is a \`once\` value, which all its tests share, so it can't be assigned.`,
  fix: `Override it for some tests with \`when(${name} = ...)\`, or declare it with \`let\`.`,
});

export const variableInAround = (name: string): Problem => ({
  code: 2012,
  message: `\`around\` can't use \`${name}\`: variables are made inside its \`run()\`.`,
  fix: `Declare it with \`once\`, or with no value (\`let ${name};\`) and assign it in this hook. \`before\` and \`after\` can read every variable.`,
});

export const memberOfNoValue = (name: string): Problem => ({
  code: 2013,
  message: `\`${name}\` has no value yet when its member would be set.`,
  fix: `Give \`${name}\` its value where it is declared, or set the member in a \`before\` block.`,
});

export const variableBeforeTests = (name: string, what: string): Problem => ({
  code: 2002,
  message: `${what} is read when the file loads, so it can't use the per-test variable \`${name}\`.`,
  fix:
    what === "A title"
      ? `Give \`${name}\` its values in a table of this \`when\`, as in \`${name} of [1]\`, or declare it with \`const\`.`
      : `Declare \`${name}\` with \`const\`. A table's row and a shared block's parameter are per test too.`,
});

export const cycle = (names: string[]): Problem => ({
  code: 2003,
  message: `These variables form a cycle: ${(names.length > 20 ? [...names.slice(0, 19), "…"] : names).join(" → ")} → ${names[0]}.`,
  fix: "Give one of them a value that does not need the others.",
});

export const definedTwice = (name: string): Problem => ({
  code: 2004,
  message: `\`${name}\` is defined twice in this block.`,
  fix: `Remove or rename one, or override it in an inner block: \`when(${name} = ...)\`.`,
});

export const unreadBinding = (name: string, meant: string | undefined): Problem => ({
  code: 2005,
  message: `No test under this \`when\` reads \`${name}\`, so it would change nothing.`,
  fix: orElse(
    meant,
    `Use it or remove it. Outer variables and hooks see it only if \`${name}\` is not a \`const\` or an import to them.`,
  ),
});

export const unreadSetUp = (name: string, keyword: string): Problem => ({
  code: 2006,
  message: `No test reads \`${name}\`, so this call would never run.`,
  fix: `Write \`${keyword}! ${name} = ...\` to run it for every test, or move the call into a \`before { ... }\`.`,
});

export const unreadOnce = (name: string): Problem => ({
  code: 2006,
  message: `No test reads \`${name}\`, so this call would never run.`,
  fix: `Read it where the tests need it, as in \`before { void ${name} }\`, or move the call into Jest's \`beforeAll\`.`,
});

export const readBeforeAssigned = (name: string): Problem => ({
  code: 2007,
  message: `\`${name}\` has no value yet: variables are made before any \`before\` block can assign it.`,
  fix: `Give it its value where it is declared, as in \`let ${name} = await connect()\`, assign it in an \`around\`, or read it inside a function.`,
});

export const patternWithoutValue = (): Problem => ({
  code: 2008,
  message: "A pattern needs a value to take apart.",
  fix: "Add `= value`, or declare each name alone.",
});

export const noSubject = (sharedBlock?: string): Problem => ({
  code: 3001,
  message: sharedBlock
    ? `A \`to\` in \`${sharedBlock}\` takes its subject from here, and there is none.`
    : "This `to` has no subject.",
  fix: "Put it inside an `expect(value) { ... }`.",
});

export const mockInsideBlock = (call: string): Problem => ({
  code: 3002,
  message: `\`${call}\` acts on the whole file, so it can't stand inside a block.`,
  fix: "Move it to the top level. For one block, use `jest.spyOn` or `jest.doMock` in a `before`.",
});

export const moduleSyntaxInsideBlock = (): Problem => ({
  code: 3003,
  message: "An `import` or `export` can't stand inside a block.",
  fix: "Move it to the top level of the file.",
});

export const awaitOutsideTest = (): Problem => ({
  code: 3004,
  message: "This code runs while Jest collects the tests, where it can't `await`.",
  fix: "Await in the value of a `let`, in `before` or in `beforeAll`. Only the top level of a native ES module can await.",
});

export const unknownMode = (name: string, known: string[], meant: string | undefined): Problem => ({
  code: 3005,
  message: `\`#${name}\` is not a mode. The modes are ${known.map((mode) => `\`#${mode}\``).join(", ")}.`,
  fix: orElse(meant && `#${meant}`, "Use one of them."),
});

export const badModeArguments = (name: string, forms: string): Problem => ({
  code: 3006,
  message: `\`#${name}\` can't take these arguments.`,
  fix: `Write ${forms}.`,
});

export const modeSetTwice = (setting: string): Problem => ({
  code: 3007,
  message: `This block sets ${setting} twice.`,
  fix: "Keep one mode, or move the other into an inner block.",
});

export const panicOfFunction = (): Problem => ({
  code: 3008,
  message: "This function is never called, so it can't throw.",
  fix: "Write the call itself, as in `expect(parse(text)) to panic`.",
});

export const effectOfFunction = (): Problem => ({
  code: 3008,
  message: "This function is never called, so it has no effect to check.",
  fix: "Write the call itself, as in `expect(list.push(1)) to change(list.length)`.",
});

export const readingOfFunction = (word: string): Problem => ({
  code: 3008,
  message: `This function is never called: \`${word}\` would compare two functions.`,
  fix: `Write the value itself, as in \`${word}(list.length)\`. It is read before and after the subject.`,
});

export const misplacedWildcard = (): Problem => ({
  code: 3009,
  message: "`_` means anything only as a part of the pattern itself, and `..._` only at the end.",
  fix: "Use `_` in objects, arrays, `Ok`, `Err` and `Some`. For an instance, write the class alone, or its keys: `{ x: _ }`.",
});

export const negatedInlineSnapshot = (word: string): Problem => ({
  code: 3010,
  message: "An inline snapshot has no `not_` form.",
  fix: `Write \`${word}\`, or \`not_equal(...)\`.`,
});

export const emptyTable = (): Problem => ({
  code: 3011,
  message: "This table has no rows, so its tests would never run.",
  fix: "Add a row.",
});

export const misspelledAssertion = (word: string, meant: string): Problem => ({
  code: 3012,
  message: `${quote(word)} is not an assertion.`,
  fix: `Did you mean \`${meant}\`?`,
});

export const eventuallyAmongOthers = (): Problem => ({
  code: 3013,
  message: "This `eventually` evaluates the subject again for each try, so it has to be the test's only assertion.",
  fix: 'Put all the assertions inside it, as in `to "title" eventually { ... }`, or write `make(value) eventually ...`.',
});

export const eventuallyWithNothingToRead = (outer: string): Problem => ({
  code: 3013,
  message: `Directly under \`${outer}\`, \`eventually\` would look at the same value in each try.`,
  fix: `Put \`have(path)\` or \`make(value)\` right before \`eventually\`, so that each try reads the value again.`,
});

export const insideEventually = (word: string): Problem => ({
  code: 3014,
  message: `\`${word}\` can't stand inside \`eventually\`, which would repeat it for each try.`,
  fix: `In a story, wait in one step with \`eventually\`, and use \`${word}\` in another.`,
});

export const unknownSharedBlock = (name: string, where: string, meant: string | undefined): Problem => ({
  code: 4001,
  message: `There is no shared block \`${name}\`${where}.`,
  fix: orElse(
    meant,
    `Define it with \`shared ${name} { ... }\`, or import it from a \`*.shared.lets\` file that has \`export shared ${name}\`.`,
  ),
});

export const wrongArgumentCount = (signature: string, wanted: string, given: number): Problem => ({
  code: 4002,
  message: `${quote(signature)} takes ${wanted}, but gets ${given}.`,
  fix: "Give one argument for each parameter.",
});

export const includesItself = (names: string[]): Problem => ({
  code: 4003,
  message: `The shared block \`${names[0]}\` includes itself: ${[...names, names[0]].join(" → ")}.`,
  fix: "Move what the blocks have in common into a block of its own.",
});

export const itemOutsideSharedBlock = (): Problem => ({
  code: 4004,
  message: "A `*.shared.lets` file runs no tests, so this would be lost outside a shared block.",
  fix: "Move it into a `shared name { ... }`. For a value that several blocks use, write `const`.",
});

export const misplacedExport = (): Problem => ({
  code: 4005,
  message: "Only the top level of a `*.shared.lets` file can export a shared block.",
  fix: "Move the block there, or leave `export` out.",
});
