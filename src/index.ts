// `lets-expect`: the built-ins, for helper modules. src/matchers/index.ts is the list.
export type { Result } from "./language/result";
export * from "./matchers";
