// LE6xxx: the spec would run, but could pass by accident. Only `strict` refuses these.
import { type Problem, quote } from "./diagnostic";

export const overwrittenBinding = (name: string): Problem => ({
  code: 6001,
  message: `A \`before\` block overwrites \`${name}\` in every test under this \`when\`, so this value is never used.`,
  fix: `Move the hook's value into a \`let\`, which \`when\` can override, and take the assignment out of the hook.`,
});

export const replacedBinding = (name: string): Problem => ({
  code: 6001,
  message: `Every test under this \`when\` gets \`${name}\` from an inner \`when\` or \`let\`, so this value is never used.`,
  fix: "Remove one of the two, or add a test that uses this value.",
});

export const hiddenBinding = (name: string, sharedBlock: string): Problem => ({
  code: 6001,
  message: `The shared block \`${sharedBlock}\` defines \`${name}\` itself, which hides this value from every test.`,
  fix: `Make \`${name}\` a parameter of \`${sharedBlock}\`, or take its definition out of that block.`,
});

export const assertionAsTitle = (name: string): Problem => ({
  code: 6002,
  message: `Before braces, \`${name}\` is only the test's title, so it is not asserted.`,
  fix: `To assert it, write \`to { ${name}, ... }\`. For a title, write \`to "${name.replaceAll("_", " ")}" { ... }\`.`,
});

export const prefixAsTitle = (name: string): Problem => ({
  code: 6002,
  message: `Before braces, \`${name}\` is only the test's title, so it does nothing to the assertions in them.`,
  fix: `Put a title first: \`to "its title" ${name} { ... }\`.`,
});

export const negationAsTitle = (name: string): Problem => ({
  code: 6002,
  message: `Before braces, \`${name}\` is only the test's title, so it negates nothing.`,
  fix: "Negate each assertion with `not_`, as in `to { not_equal(1), not_be_none }`.",
});

export const digitsAsDistance = (word: string, delta: number): Problem => ({
  code: 6003,
  message: `\`${word}\` takes ${delta} for a distance, but Jest's \`toBeCloseTo\` takes it for a count of digits.`,
  fix: `Say which you mean: \`{ digits: ${delta} }\` or \`{ within: ${delta} }\`.`,
});

export const unappliedStatement = (text: string): Problem => ({
  code: 6004,
  message: `${quote(text)} looks like an assertion, but it stands alone as a statement, so its verdict is ignored.`,
  fix: "Write `expect(value) to` before it, or put it in the braces of a `to`. If it is no assertion, write `void` before it.",
});

export const emptyStory = (): Problem => ({
  code: 6005,
  message: "This story is empty, so it could not fail.",
  fix: 'Add a step, or write `todo "what to test"`.',
});

export const ignoredSubject = (sharedBlock: string): Problem => ({
  code: 6006,
  message: `No test of \`${sharedBlock}\` uses the subject of this \`to\`, so nothing is asserted of it.`,
  fix: `Put a \`to\` directly in \`${sharedBlock}\`, pass the value as an argument, or move this out of the \`expect\`.`,
});

export const mockInSharedFile = (call: string): Problem => ({
  code: 6007,
  message: `\`${call}\` in a shared file does not mock for the specs that use its blocks.`,
  fix: "Move it to the top level of each of those specs.",
});
