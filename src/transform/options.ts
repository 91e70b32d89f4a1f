import { inspect } from "node:util";

export interface LetsExpectOptions {
  /** How tests are titled: by their source text (the default), or with the Rust crate's identifiers. */
  names?: "source" | "identifiers";
  /** The real milliseconds for which a peer in another process may hold the paused clock. */
  ioHoldLimit?: number;
}

export function readNames(value: unknown = "source"): "source" | "identifiers" {
  if (value === "source" || value === "identifiers") return value;
  throw new Error(`lets-expect: the option names must be "source" or "identifiers", not ${inspect(value)}.`);
}
