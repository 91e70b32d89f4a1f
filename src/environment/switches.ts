import { inspect } from "node:util";
import type { JestEnvironmentConfig } from "@jest/environment";

/** Reads an option that is true or false. */
export function isSwitchedOn(config: JestEnvironmentConfig, name: "speedups" | "strict", byDefault: boolean): boolean {
  const value = config.projectConfig.testEnvironmentOptions[name] ?? byDefault;
  if (typeof value === "boolean") return value;
  throw new TypeError(`testEnvironmentOptions.${name} must be true or false, not ${inspect(value)}.`);
}
