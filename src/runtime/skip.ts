import { isThenable } from "../matchers/work";

/** The condition of `skip(...)`. A function or a promise would always skip. */
export function skips(condition: unknown): boolean {
  if (typeof condition !== "function" && !isThenable(condition)) return Boolean(condition);
  const problem = typeof condition === "function" ? "a function. Call it." : "a Promise. It can't wait for one.";
  const error = new Error(`The condition of \`skip\` is ${problem}`);
  Error.captureStackTrace(error, skips);
  throw error;
}
