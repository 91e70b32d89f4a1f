// Past these, Node or SWC would run out of memory or stack. docs/errors.md states them.

export const MAX_SPEC_BYTES = 5 * 1024 * 1024;
export const MAX_GENERATED_BYTES = 64 * 1024 * 1024;
/** Brackets, blocks, JSX elements and assertions inside each other. */
export const MAX_NESTING = 256;
/** Nesting that needs no bracket, as in `!!x` or `a => b => c`. A bracket may cost up to three of these. */
export const MAX_RECURSION = 3 * MAX_NESTING + 32;
/** Links of one chain, as in `a.b.c` or `else if`. SWC recurses once for each. */
export const MAX_CHAIN = 2000;
