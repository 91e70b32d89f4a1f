import type { JestEnvironment } from "@jest/environment";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript accepts no other constructor as a mixin's base
type EnvironmentClass = new (...args: any[]) => JestEnvironment;

/** Gives any Jest environment the clock modes. */
export function withLetsExpect<Base extends EnvironmentClass>(base: Base): Base {
  return class LetsExpectEnvironment extends base {};
}
