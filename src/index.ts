export type { Result } from "./language/result";
