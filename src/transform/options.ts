import { inspect } from "node:util";

export interface LetsExpectOptions {
  /** How tests are titled: by their source text (the default), or with the Rust crate's identifiers. */
  names?: "source" | "identifiers";
  /** Also refuses specs that are legal but may pass by accident. It is off by default. */
  strict?: boolean;
  /** Whether the environment spares Jest work that it would repeat. It is on by default. */
  speedups?: boolean;
  /** The real milliseconds for which a peer in another process may hold the paused clock. */
  ioHoldLimit?: number;
}

interface Rule {
  accepts(value: unknown): boolean;
  wanted: string;
}

const BOOLEAN: Rule = { accepts: (value) => typeof value === "boolean", wanted: "true or false" };

const RULES: Record<keyof LetsExpectOptions, Rule> = {
  names: { accepts: (value) => value === "source" || value === "identifiers", wanted: `"source" or "identifiers"` },
  strict: BOOLEAN,
  speedups: BOOLEAN,
  ioHoldLimit: { accepts: (value) => typeof value === "number" && value > 0, wanted: "milliseconds above 0" },
};

export const OPTION_NAMES = Object.keys(RULES);

/** Throws if one of our options has a bad value. Other keys pass, since `testEnvironmentOptions` holds Jest's too. */
export function readOptions(options: object): LetsExpectOptions {
  for (const [name, { accepts, wanted }] of Object.entries(RULES)) {
    const value: unknown = Reflect.get(options, name);
    if (value === undefined || accepts(value)) continue;
    throw new Error(`lets-expect: the option ${name} must be ${wanted}, not ${inspect(value)}.`);
  }
  return options;
}
