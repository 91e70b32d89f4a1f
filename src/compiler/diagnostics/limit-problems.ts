// LE5xxx: the spec is more than the compiler takes.
import { MAX_TESTS } from "../../language/vocabulary";
import { MAX_CHAIN, MAX_GENERATED_BYTES, MAX_NESTING, MAX_SPEC_BYTES } from "../limits";
import type { Problem } from "./diagnostic";

const megabytes = (bytes: number): string => `${bytes / 1024 / 1024} MB`;

export const specTooLarge = (): Problem => ({
  code: 5001,
  message: `This spec is larger than ${megabytes(MAX_SPEC_BYTES)}.`,
  fix: "Split it, or move its data to a file that it imports.",
});

export const nestedTooDeep = (): Problem => ({
  code: 5002,
  message: `This is nested more than ${MAX_NESTING} levels deep.`,
  fix: "Flatten the nesting: give inner parts names of their own, or build the value in a loop.",
});

export const chainTooLong = (): Problem => ({
  code: 5003,
  message: `This chain has more than ${MAX_CHAIN} links, which nest inside each other.`,
  fix: "Split it into several statements, or use a loop.",
});

export const tooManyTests = (): Problem => ({
  code: 5004,
  message: `This spec has more than ${MAX_TESTS.toLocaleString("en-US")} tests.`,
  fix: "Split it into several files.",
});

export const generatedTooLarge = (): Problem => ({
  code: 5005,
  message: `This spec would become more than ${megabytes(MAX_GENERATED_BYTES)} of code, as each test has its own copy of the variables and hooks that it uses.`,
  fix: "Move large values and long hooks into functions, use a table, or split the file.",
});
