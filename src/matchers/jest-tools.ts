// Jest has already loaded jest-diff, pretty-format and @jest/expect-utils for its own matchers. Borrowing those copies
// costs a test file nothing, follows Jest's colours, and is safe from `automock` and from a user's `jest.mock("chalk")`.

export type Tester = (a: unknown, b: unknown, testers: Tester[]) => boolean | undefined;
type Paint = (text: string) => string;

export interface JestTools {
  equals(a: unknown, b: unknown, testers: Tester[]): boolean;
  /** The live list that `expect.addEqualityTesters` adds to. */
  customTesters: Tester[];
  expand?: boolean;
  utils: {
    iterableEquality: Tester;
    stringify(value: unknown, maxDepth?: number, maxWidth?: number): string;
    /** jest-diff, as `toEqual` calls it. */
    printDiffOrStringify(expected: unknown, received: unknown, a: string, b: string, expand: boolean): string;
    EXPECTED_COLOR: Paint;
    RECEIVED_COLOR: Paint;
    DIM_COLOR: Paint;
  };
}

type JestGlobals = typeof import("@jest/globals");

let globals: JestGlobals | undefined;
let tools: JestTools | undefined;

/** Required late, so that `lets-expect` can be imported outside Jest. */
function jestGlobals(): JestGlobals {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (globals ??= require("@jest/globals") as JestGlobals);
}

export const getExpect = (): JestGlobals["expect"] => jestGlobals().expect;
export const getJest = (): JestGlobals["jest"] => jestGlobals().jest;

export function jestTools(): JestTools {
  // This is the `this` of every `expect.extend` matcher, reached without adding one.
  return (tools ??= (getExpect().anything() as unknown as { getMatcherContext(): JestTools }).getMatcherContext());
}
