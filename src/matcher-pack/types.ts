type Outcome<R, T, Read> = T extends () => PromiseLike<unknown>
  ? Promise<void>
  : Read extends PromiseLike<unknown>
    ? Promise<void>
    : R;

/** A value, an asymmetric matcher, or an assertion such as `be_greater_than(0)`. */
type Wanted<Value> = Value | { asymmetricMatch(other: unknown): boolean } | ((value: Value) => unknown);

export interface LetsExpectMatchers<R, T> {
  /** Holds of a Result that is Ok, and with an argument only if its value equals that. */
  toBeOk(value?: unknown): R;
  /** Holds of a Result that is Err, and with an argument only if its error equals that. */
  toBeErr(error?: unknown): R;
  /** Holds of anything but `null`, `undefined` and an Option's None, and with an argument only if it equals that. */
  toBeSome(value?: unknown): R;
  /** Holds of `null`, `undefined` and an Option's None. */
  toBeNone(): R;
  /** Holds if the value fits the pattern: some keys of an object, an exact array, a regex, a class, a built-in assertion. */
  toMatchPattern(pattern: unknown): R;
  /** Holds if the value lies from `low` to `high`, both included. */
  toBeBetween(low: number | bigint, high: number | bigint): R;
  toBeBetween(low: string, high: string): R;
  toBeBetween(low: Date, high: Date): R;
  /** Calls the action between two readings, which have to differ as `parts` says. Await it if either is async. */
  toChange<Read>(
    reading: () => Read,
    parts?: {
      from?: Wanted<Awaited<Read>>;
      to?: Wanted<Awaited<Read>>;
      by?: Wanted<Awaited<Read> extends bigint ? bigint : number>;
    },
  ): Outcome<R, T, Read>;
}
